#include "core/mcmc/swap/swap.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>

#include "core/mcmc/metropolis.hpp"

namespace causet {
namespace {

std::vector<std::uint32_t> plain_abundances(const std::vector<double>& values) {
  std::vector<std::uint32_t> counts(values.size() - 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (std::size_t j = i + 1; j < values.size(); ++j) {
      if (values[i] > values[j]) continue;
      std::size_t between = 0;
      for (std::size_t k = i + 1; k < j; ++k)
        between += values[i] < values[k] && values[k] < values[j] ? 1 : 0;
      ++counts[between];
    }
  }
  return counts;
}

}  // namespace

TEST_CASE("every swap kernel follows a plain recount, from a chain to a random order") {
  std::mt19937_64 random(1);
  for (const std::size_t n : {2, 3, 31, 63, 64, 65, 127, 128, 129, 192, 193, 255, 256, 257, 330, 384}) {
    // Weights of full size and no pattern, so that no wrong look-up or overflow can hide.
    // The last size has the longest table for which large intervals may be clipped to a byte.
    std::vector<double> table(n == 384 ? 254 : n - 1);
    for (double& weight : table) weight = static_cast<double>(random() >> 11) * 0x1p-52 - 1;
    const FixedWeights weights(table);
    std::vector<double> state(n);
    std::iota(state.begin(), state.end(), 0);

    std::vector<std::unique_ptr<Evaluator>> evaluators;
    for (const Kernel kernel : available_kernels())
      evaluators.push_back(make_swap_evaluator(state, weights, kernel));
    std::int64_t total = weights.total(plain_abundances(state));
    for (int step = 1; step <= 600; ++step) {
      const std::array move{static_cast<double>(random() % (2 * n)), static_cast<double>(random() % (2 * n))};
      const Change first = evaluators[0]->propose(move.data());
      const bool accept = first.status == Change::Status::possible && random() % 4 != 0;
      for (const auto& evaluator : evaluators) {
        REQUIRE(evaluator->propose(move.data()).units == first.units);
        if (accept) state = evaluator->proposed_state();
        if (accept) evaluator->accept();
      }
      if (accept) total += first.units;
      if (step != 10 && step != 600) continue;
      const auto expected = plain_abundances(state);
      CHECK(total == weights.total(expected));
      for (const auto& evaluator : evaluators) CHECK(evaluator->abundances() == expected);
    }
  }
}

TEST_CASE("a multicanonical weight is linear between its knots and canonical beyond them") {
  const std::array packed{3.0, 0.5, 10.0, 2.0, 0.0, -4.0, -5.0};
  const SamplingWeight weight(packed);
  CHECK(weight.log_ratio(10, 1) == -2);
  CHECK(weight.log_ratio(11, 2) == -2.5);
  CHECK(weight.log_ratio(10, -1) == 3);
  CHECK(weight.log_ratio(14, 4) == -2);
  CHECK_THROWS(SamplingWeight(std::span(packed).first(5)));
}

TEST_CASE("the Metropolis test accepts exactly when the variate is below exp(-beta dS)") {
  const FixedWeights weights(std::array{1.0});
  for (const double beta : {1e-3, 0.7, 30.0}) {
    for (const double factor : {1 - 1e-9, 1 + 1e-9}) {
      Metropolis chain(make_swap_evaluator(std::array{1.0, 0.0}, weights, Kernel::scalar), weights, 0);
      std::array<double, 4> tally{};
      chain.advance(std::array{factor * std::exp(-beta), 0.0, 1.0}, SamplingWeight({&beta, 1}), tally);
      CHECK(chain.action() == (factor < 1 ? 1 : 0));
      CHECK(tally == std::array<double, 4>{1, chain.action(), 0, 0});
    }
  }
}

}  // namespace causet
