#include <doctest/doctest.h>

#include <array>
#include <random>

#include "core/mcmc/poset/poset.hpp"
#include "core/tests/walk.hpp"

namespace causet {
namespace {

// Closes the pairs by Warshall's method, and checks that they are all links.
PlainCount plain_count(std::size_t n, const std::vector<double>& pairs) {
  std::vector<std::uint8_t> related(n * n);
  for (std::size_t at = 0; at < pairs.size(); at += 2)
    related[static_cast<std::size_t>(pairs[at]) * n + static_cast<std::size_t>(pairs[at + 1])] = 1;
  for (std::size_t k = 0; k < n; ++k) {
    for (std::size_t i = 0; i < k; ++i) {
      for (std::size_t j = k + 1; j < n && related[i * n + k] != 0; ++j)
        related[i * n + j] |= related[k * n + j];
    }
  }
  PlainCount count = count_plainly(n, [&](std::size_t i, std::size_t j) { return related[i * n + j] != 0; });
  CHECK(2 * count.abundances[0] == pairs.size());
  return count;
}

}  // namespace

TEST_CASE("poset moves: counting the changes equals counting everything, from a chain and an antichain") {
  std::mt19937_64 random(1);
  for (const std::size_t n : {2, 3, 9, 63, 64, 65, 128, 129, 270}) {
    for (const bool from_chain : {false, true}) {
      std::vector<double> state;
      for (std::size_t i = 1; i < n && from_chain; ++i)
        state.insert(state.end(), {static_cast<double>(i - 1), static_cast<double>(i)});
      const FixedWeights weights = patternless_weights(n, random);
      std::vector<std::unique_ptr<Evaluator>> evaluators;
      for (const Kernel kernel : available_kernels())
        evaluators.push_back(make_poset_evaluator(n, state, weights, {Recount::changes}, kernel));
      evaluators.push_back(make_poset_evaluator(n, state, weights, {Recount::everything}, Kernel::scalar));

      // Close pairs, as few others can move in a chain.
      const auto draw = [&] {
        const std::size_t x = random() % n;
        const std::size_t y = (x + random() % (from_chain ? 5 : n)) % n;
        return std::array{static_cast<double>(random() % 2), static_cast<double>(x), static_cast<double>(y)};
      };
      const auto recount = [&](const std::vector<double>& reached) { return plain_count(n, reached); };
      check_walk(evaluators, weights, n < 100 ? 4000 : 1000, random, draw, recount);
    }
  }
}

TEST_CASE("reinsertions, among the other moves, keep a poset and its action, across the ends of words") {
  std::mt19937_64 random(2);
  for (const std::size_t n : {2, 9, 64, 65, 130}) {
    const FixedWeights weights = patternless_weights(n, random);
    std::vector<std::unique_ptr<Evaluator>> evaluators;
    for (const Kernel kernel : available_kernels())
      evaluators.push_back(make_poset_evaluator(n, {}, weights, {.reinserts = true}, kernel));
    const auto draw = [&] {
      std::vector move{static_cast<double>(random() % 3), static_cast<double>(random() % n),
                       static_cast<double>(random() % n), unit_from(random)};
      while (move.size() < evaluators[0]->move_width()) move.push_back(static_cast<double>(random() >> 32));
      return move;
    };
    check_walk(evaluators, weights, 1000, random, draw,
               [&](const std::vector<double>& reached) { return plain_count(n, reached); });
  }
}

}  // namespace causet
