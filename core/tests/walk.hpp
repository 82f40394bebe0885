// Takes evaluators along one random walk, and compares them with each other and with a plain count.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <random>
#include <vector>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"

namespace causet {

struct PlainCount {
  std::vector<std::uint32_t> abundances;
  std::size_t height = 1;
};

// For any labelling.
template <class Precedes>
PlainCount count_plainly(std::size_t n, Precedes precedes) {
  std::vector<std::uint8_t> related(n * n);
  std::vector<std::vector<std::size_t>> futures(n);
  for (std::size_t at = 0; at < n * n; ++at) {
    related[at] = precedes(at / n, at % n);
    if (related[at] != 0) futures[at / n].push_back(at % n);
  }
  std::vector<std::size_t> latest_first(n);
  for (std::size_t i = 0; i < n; ++i) latest_first[i] = i;
  std::ranges::sort(latest_first, {}, [&](std::size_t i) { return futures[i].size(); });

  PlainCount count{std::vector<std::uint32_t>(n - 1)};
  std::vector<std::size_t> chain(n, 1);
  for (const std::size_t i : latest_first) {
    for (const std::size_t j : futures[i]) {
      std::size_t between = 0;
      for (const std::size_t k : futures[i]) between += related[k * n + j];
      ++count.abundances[between];
      chain[i] = std::max(chain[i], chain[j] + 1);
    }
    count.height = std::max(count.height, chain[i]);
  }
  return count;
}

inline double unit_from(std::mt19937_64& random) { return static_cast<double>(random() >> 11) * 0x1p-53; }

// Of full size and no pattern, so that no wrong look-up or overflow can hide.
inline FixedWeights patternless_weights(std::size_t n, std::mt19937_64& random) {
  std::vector<double> table(n - 1);
  for (double& weight : table) weight = 2 * unit_from(random) - 1;
  return FixedWeights(table);
}

// `draw` gives a move, and `recount` the PlainCount of a state. Three possible moves in four are accepted.
template <class Draw, class Recount>
void check_walk(const std::vector<std::unique_ptr<Evaluator>>& evaluators, const FixedWeights& weights,
                int steps, std::mt19937_64& random, Draw draw, Recount recount) {
  std::vector<double> state = evaluators[0]->state();
  std::int64_t total = weights.total(evaluators[0]->abundances());
  int accepted = 0;
  for (int step = 1; step <= steps; ++step) {
    const auto move = draw();
    const Change first = evaluators[0]->propose(move.data());
    const bool accept = first.status == Change::Status::possible && random() % 4 != 0;
    for (const auto& evaluator : evaluators) {
      const Change change = evaluator->propose(move.data());
      REQUIRE((change.status == first.status && change.units == first.units));
      if (accept && step == steps / 50) state = evaluator->proposed_state();
      if (accept) evaluator->accept();
      if (accept && step == steps / 50) CHECK(evaluator->state() == state);
    }
    total += accept ? first.units : 0;
    accepted += accept ? 1 : 0;
    if (step != steps / 50 && step != steps) continue;
    state = evaluators[0]->state();
    const PlainCount expected = recount(state);
    CHECK(total == weights.total(expected.abundances));
    for (const auto& evaluator : evaluators) {
      CHECK(evaluator->state() == state);
      CHECK(evaluator->abundances() == expected.abundances);
      CHECK(evaluator->height() == expected.height);
    }
  }
  CHECK(accepted > steps / 100);
}

}  // namespace causet
