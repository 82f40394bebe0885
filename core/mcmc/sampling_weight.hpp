// The weight that a chain samples with, as a function of the action alone.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <stdexcept>

namespace causet {

// {beta} is the canonical weight. A multicanonical ln W is linear between knots, and canonical beyond them:
//   {beta_below, beta_above, first, spacing, ln W at each knot}             has even knots;
//   {beta_below, beta_above, 0, 0, the action of each knot, ln W at each}   has any, in ascending order.
// Keeps a view.
class SamplingWeight {
 public:
  explicit SamplingWeight(std::span<const double> packed) : packed_(packed) {
    if (packed.size() == 1) return;
    const bool tabulated =
        packed.size() >= header + 2 && (packed[3] > 0 || (packed[3] == 0 && packed.size() % 2 == 0));
    if (!tabulated) throw std::invalid_argument("malformed sampling weight");
    if (packed[3] > 0) return;
    const std::size_t knots = (packed.size() - header) / 2;
    actions_ = packed.subspan(header, knots);
    logs_ = packed.subspan(header + knots);
  }

  // ln W(action + change) - ln W(action)
  double log_ratio(double action, double change) const {
    if (packed_.size() == 1) return -packed_[0] * change;
    if (actions_.empty()) return even_log_weight(action + change) - even_log_weight(action);
    if (!stretch_.holds(action)) stretch_ = stretch_at(action);
    const double next = action + change;
    return stretch_.holds(next) ? stretch_.slope * change : stretch_at(next).at(next) - stretch_.at(action);
  }

 private:
  static constexpr std::size_t header = 4;

  // Where ln W is one straight line.
  struct Stretch {
    double from = 0, to = 0, knot = 0, log = 0, slope = 0;
    bool holds(double action) const { return action >= from && action < to; }
    double at(double action) const { return log + slope * (action - knot); }
  };

  Stretch stretch_at(double action) const {
    const auto next = static_cast<std::size_t>(std::upper_bound(actions_.begin(), actions_.end(), action) -
                                               actions_.begin());
    if (next == 0) return {-HUGE_VAL, actions_.front(), actions_.front(), logs_.front(), -packed_[0]};
    const double knot = actions_[next - 1], log = logs_[next - 1];
    if (next == actions_.size()) return {knot, HUGE_VAL, knot, log, -packed_[1]};
    return {knot, actions_[next], knot, log, (logs_[next] - log) / (actions_[next] - knot)};
  }

  double even_log_weight(double action) const {
    const std::span<const double> knots = packed_.subspan(header);
    const double spacing = packed_[3];
    const double place = (action - packed_[2]) / spacing;
    const auto last = static_cast<double>(knots.size() - 1);
    if (!(place > 0)) return knots.front() - packed_[0] * spacing * place;
    if (place >= last) return knots.back() - packed_[1] * spacing * (place - last);
    const auto knot = static_cast<std::size_t>(place);
    return knots[knot] + (place - static_cast<double>(knot)) * (knots[knot + 1] - knots[knot]);
  }

  std::span<const double> packed_, actions_, logs_;
  // That of the last action, which most moves stay in. It changes no result.
  mutable Stretch stretch_;
};

}  // namespace causet
