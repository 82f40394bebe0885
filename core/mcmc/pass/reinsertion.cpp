#include "core/mcmc/pass/reinsertion.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace causet {

void move_point(Frame& frame, std::size_t from, std::size_t to) {
  std::uint16_t *const value = frame.value.data(), *const past = frame.past.data();
  const std::uint16_t own = value[from];
  int own_past = past[from];
  for (std::size_t k = from; k < to; ++k) {
    const int above = value[k + 1] > own ? 1 : 0;
    value[k] = value[k + 1], past[k] = static_cast<std::uint16_t>(past[k + 1] - above), own_past += 1 - above;
  }
  for (std::size_t k = from; k > to; --k) {
    const int above = value[k - 1] > own ? 1 : 0;
    value[k] = value[k - 1], past[k] = static_cast<std::uint16_t>(past[k - 1] + above), own_past -= 1 - above;
  }
  value[to] = own, past[to] = static_cast<std::uint16_t>(own_past);
  if (frame.spin.empty()) return;
  std::int16_t* const spin = frame.spin.data();
  from < to ? std::rotate(spin + from, spin + from + 1, spin + to + 1)
            : std::rotate(spin + to, spin + from, spin + from + 1);
}

void Reinserter::carry(const Frame& frame, std::size_t from, std::size_t last, PassKernel& kernel,
                       const Judge& judge) {
  carrying_ = frame;
  move_point(carrying_, from, 0);
  carrying_.cut = 0, carrying_.changes = &units_[1], units_[0] = 0;
  RunningAction unused_action = judge.action;
  std::array<double, 2 * move_kinds> unused_tally{};
  kernel.advance(carrying_, std::span(steps_).first(3 * last), {judge.weight, unused_action, unused_tally});
  const auto reached = std::span(units_).first(last + 1);
  std::partial_sum(reached.begin(), reached.end(), reached.begin());
}

std::int64_t Reinserter::change(const Frame& frame, std::size_t from, std::size_t to, PassKernel& kernel,
                                const Judge& judge) {
  if (from == to) return 0;
  carry(frame, from, std::max(from, to), kernel, judge);
  return units_[to] - units_[from];
}

Reinserter::Choice Reinserter::choose(const Frame& frame, std::size_t from, double variate,
                                      PassKernel& kernel, const Judge& judge) {
  carry(frame, from, units_.size() - 1, kernel, judge);
  const std::int64_t here = units_[from];
  std::ranges::transform(units_, chances_.begin(),
                         [&](std::int64_t units) { return judge.log_ratio(units - here); });
  constexpr double log_negligible = -40;
  const double largest = std::ranges::max(chances_);
  double total = 0;
  for (double& chance : chances_)
    chance = total += chance - largest > log_negligible ? std::exp(chance - largest) : 0;
  const auto to =
      static_cast<std::size_t>(std::ranges::upper_bound(chances_, variate * total) - chances_.begin());
  // Only an overflow in the weight leaves no choice.
  return to < units_.size() ? Choice{from, to, units_[to] - here} : Choice{from, from, 0};
}

}  // namespace causet
