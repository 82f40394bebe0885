// The Metropolis-Hastings test, with the running action and the tally that it keeps.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/mcmc/sampling_weight.hpp"

namespace causet {

inline constexpr std::size_t move_kinds = 2;

// For each kind of move, the number attempted and the number accepted.
using MoveTally = std::span<double, 2 * move_kinds>;

// Within 0.006 of ln(x), for a positive normal x: the exponent, and a parabola in the mantissa.
inline double rough_log(double x) {
  const auto bits = std::bit_cast<std::int64_t>(x);
  const double mantissa = 0x1p-52 * static_cast<double>(bits & ((std::int64_t{1} << 52) - 1));
  return 0.6931471805599453 *
         (static_cast<double>((bits >> 52) - 1023) + mantissa * (1.346 - 0.346 * mantissa));
}

// variate < exp(x). The rough logarithm does not wait for x, and leaves one branch that is hard to predict.
inline bool passes(double variate, double x) {
  const double lead = x - rough_log(variate);
  if (std::abs(lead) > 0.006 && variate > 0x1p-1000) [[likely]]
    return lead > 0;
  return variate < 1 + x || (variate * (1 - x) < 1 && variate < std::exp(x));
}

// The action of a state is constant + unit * units.
struct RunningAction {
  double constant, unit;
  std::int64_t units;
  double value() const { return constant + unit * static_cast<double>(units); }
};

struct Judge {
  const SamplingWeight& weight;
  RunningAction& action;
  MoveTally tally;

  [[gnu::always_inline]] double log_ratio(std::int64_t units) const {
    return weight.log_ratio(action.value(), action.unit * static_cast<double>(units));
  }
};

}  // namespace causet
