#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <random>

#include "core/mcmc/metropolis.hpp"
#include "core/mcmc/pass/passing.hpp"
#include "core/mcmc/spins/spin_swaps.hpp"
#include "core/mcmc/swap/swap.hpp"
#include "core/tests/walk.hpp"

namespace causet {
namespace {

// From the definition of a link. The state is the values and then the spins.
int plain_link_sum(const std::vector<double>& state) {
  const std::size_t n = state.size() / 2;
  int sum = 0;
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      bool linked = state[i] < state[j];
      for (std::size_t k = i + 1; linked && k < j; ++k) linked = state[k] < state[i] || state[k] > state[j];
      sum += linked ? static_cast<int>(state[n + i] * state[n + j]) : 0;
    }
  }
  return sum;
}

// Passes along all four courses, each followed by moves of these kinds, which are numbered in units of n.
std::vector<double> mixed_proposals(std::size_t n, const std::vector<std::size_t>& kinds,
                                    std::mt19937_64& random) {
  std::vector<double> proposals;
  const auto add = [&](std::size_t first, double second) {
    proposals.insert(proposals.end(), {unit_from(random), static_cast<double>(first), second});
  };
  for (std::size_t course = 0; course < 4; ++course) {
    for (int turn = 0; turn < 12; ++turn) {
      const std::size_t kind = kinds[random() % kinds.size()], first = kind * n + random() % n;
      add(first, kind < 2 ? static_cast<double>(kind * n + random() % n) : unit_from(random));
    }
    for (std::size_t step = 0; step + 1 < n; ++step) {
      const std::size_t first = course % 2 * n + (course < 2 ? step : n - 1 - step);
      add(first, static_cast<double>(first) + (course < 2 ? 1 : -1));
    }
  }
  return proposals;
}

}  // namespace

TEST_CASE("with spins, every kernel gives one chain under every move, whose action is a plain recount") {
  std::mt19937_64 random(1);
  for (const std::size_t n : {2, 9, 32, 64, 65, 130, 257}) {
    std::vector<double> table(std::min<std::size_t>(n - 1, 100));
    for (double& weight : table) weight = 2 * unit_from(random) - 1;
    const FixedWeights weights(table, -0.7);
    // Two layers, so that there are twins to hop.
    std::vector<double> values(n);
    std::iota(values.rbegin(), values.rend(), 0);
    std::rotate(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(n / 2), values.end());
    Spins spins(n);
    for (std::int16_t& spin : spins) spin = random() % 2 == 0 ? 1 : -1;

    for (const bool reinserts : {false, true}) {
      const auto proposals = mixed_proposals(
          n, reinserts ? std::vector<std::size_t>{0, 2, 3, 4, 4, 5, 6} : std::vector<std::size_t>{0, 1, 5, 6},
          random);
      const std::array window{2.0 / static_cast<double>(n), 0.0, 1e-7};
      std::vector<double> first;
      for (const Kernel kernel : available_kernels()) {
        for (const bool passing : {true, reinserts}) {
          Metropolis chain(
              passing ? make_passing_evaluator(values, weights, kernel, spins)
                      : with_spins(make_swap_evaluator(values, weights, kernel), spins, weights, kernel),
              weights, 0);
          std::array<double, 2 * move_kinds> tally{};
          chain.advance(proposals, SamplingWeight(window), tally);
          const std::vector<double> state = chain.evaluator().state();
          if (first.empty()) first = state;
          CHECK(state == first);
          const std::int64_t units =
              weights.total(chain.evaluator().abundances()) + weights.coupling() * plain_link_sum(state);
          CHECK(chain.action() == weights.unit() * static_cast<double>(units));
          CHECK(tally[1] > 0);
        }
      }
    }
  }
}

}  // namespace causet
