#include "core/mcmc/swap/swap.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <random>
#include <tuple>

#include "core/mcmc/metropolis.hpp"
#include "core/mcmc/pass/passing.hpp"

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
  for (const std::size_t n : {2, 3, 31, 63, 64, 65, 127, 128, 129, 192, 193, 255, 256, 257, 320, 330, 384}) {
    // Weights of full size and no pattern, so that no wrong look-up or overflow can hide.
    // Two sizes have the longest tables for which large intervals may be clipped to seven and to eight bits.
    std::vector<double> table(n == 384 ? 255 : n == 320 ? 127 : n - 1);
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

TEST_CASE("passes give the chain of single swaps, in every kernel, course and size of block") {
  std::mt19937_64 random(2);
  const auto unit = [&] { return static_cast<double>(random() >> 11) * 0x1p-53; };
  for (const std::size_t n :
       {2, 3, 7, 8, 9, 15, 16, 17, 32, 33, 63, 64, 65, 128, 129, 192, 193, 256, 257, 320, 321}) {
    for (const std::size_t support : {127, 128, 255, 256}) {
      if (n < support && support > 127) continue;
      std::vector<double> table(std::min(support, n - 1)), state(n), proposals;
      for (double& weight : table) weight = 2 * unit() - 1;
      const FixedWeights weights(table);
      std::iota(state.begin(), state.end(), 0);
      const auto add = [&](std::size_t first, std::size_t second) {
        proposals.insert(proposals.end(), {unit(), static_cast<double>(first), static_cast<double>(second)});
      };
      for (std::size_t pass = 0; pass < 9; ++pass) {
        const std::size_t axis = pass % 2 * n, steps = pass == 5 ? n / 2 : n - 1;
        for (std::size_t k = 0; k < steps; ++k)
          pass % 4 < 2 ? add(axis + k, axis + k + 1) : add(axis + n - 1 - k, axis + n - 2 - k);
        for (std::size_t k = 0; pass % 3 == 2 && k < n / 8; ++k) add(random() % n, random() % n);
      }
      const double beta = 0.3 / std::sqrt(static_cast<double>(n));
      const auto outcome = [&](std::unique_ptr<Evaluator> evaluator, std::size_t block) {
        Metropolis chain(std::move(evaluator), weights, 0);
        std::array<double, 4> tally{};
        for (std::span<const double> rest = proposals; !rest.empty();) {
          const std::size_t length = std::min(3 * block, rest.size());
          chain.advance(rest.first(length), SamplingWeight({&beta, 1}), tally);
          rest = rest.subspan(length);
        }
        return std::tuple(chain.evaluator().state(), chain.action(), tally);
      };
      const auto expected = outcome(make_swap_evaluator(state, weights, available_kernels().back()), 100);
      CHECK(std::get<1>(expected) ==
            weights.unit() * static_cast<double>(weights.total(plain_abundances(std::get<0>(expected)))));
      for (const Kernel kernel : available_kernels()) {
        for (const std::size_t block : {1, 37})
          CHECK(outcome(make_passing_evaluator(state, weights, kernel), block) == expected);
      }
    }
  }
}

TEST_CASE("the rough logarithm is within its margin") {
  double worst = 0;
  for (int k = 0; k < 100000; ++k)
    worst = std::max(worst, std::abs(rough_log(std::exp(-k * 1e-4)) + k * 1e-4));
  CHECK(worst < 0.0059);
}

TEST_CASE("a weight with uneven knots gives the same ratios in any order of calls") {
  const std::array packed{3.0, 0.5, 0.0, 0.0, 10.0, 11.0, 15.0, 0.0, -4.0, -5.0};
  const SamplingWeight weight(packed);
  for (int round = 0; round < 2; ++round) {
    CHECK(weight.log_ratio(10, 0.5) == -2);
    CHECK(weight.log_ratio(13, 4) == -1.5);
    CHECK(weight.log_ratio(17, -8) == 9);
    CHECK(weight.log_ratio(9, 4) == -7.5);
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
