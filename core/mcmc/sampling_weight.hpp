// The weight that a chain samples with, as a function of the action alone.
#pragma once

#include <cmath>
#include <span>
#include <stdexcept>

namespace causet {

// {beta} is the canonical weight, and {beta, centre, stiffness} multiplies it by a Gaussian window.
// A multicanonical ln W is linear between knots, and canonical beyond them:
//   {beta_below, beta_above, first, spacing, ln W at each knot}             has even knots;
//   {beta_below, beta_above, 0, 0, the action of each knot, ln W at each}   has any, in ascending order.
// Keeps a view.
class SamplingWeight {
 public:
  explicit SamplingWeight(std::span<const double> packed) : packed_(packed) {
    if (packed.size() == 1 || packed.size() == window) return;
    const bool tabulated =
        packed.size() >= header + 2 && (packed[3] > 0 || (packed[3] == 0 && packed.size() % 2 == 0));
    if (!tabulated) throw std::invalid_argument("malformed sampling weight");
    if (packed[3] > 0) return;
    const std::size_t knots = (packed.size() - header) / 2;
    actions_ = packed.subspan(header, knots);
    logs_ = packed.subspan(header + knots);
  }

  // ln W(action + change) - ln W(action). A call would make a kernel spill all its vectors at every step.
  [[gnu::always_inline]] double log_ratio(double action, double change) const {
    if (packed_.size() == 1) return -packed_[0] * change;
    if (packed_.size() == window)
      return -change * (packed_[0] + packed_[2] * (action - packed_[1] + 0.5 * change));
    if (actions_.empty()) return even_log_weight(action + change) - even_log_weight(action);
    if (!stretch_.holds(action)) stretch_ = reached_.holds(action) ? reached_ : stretch_at(action);
    const double next = action + change;
    if (stretch_.holds(next)) return stretch_.slope * change;
    if (!reached_.holds(next)) reached_ = stretch_at(next);
    return reached_.at(next) - stretch_.at(action);
  }

 private:
  static constexpr std::size_t window = 3, header = 4;

  // Where ln W is one straight line.
  struct Stretch {
    double from = 0, to = 0, knot = 0, log = 0, slope = 0;
    // The knots at or below `from`.
    std::size_t passed = 0;
    bool holds(double action) const { return action >= from && action < to; }
    double at(double action) const { return log + slope * (action - knot); }
  };

  Stretch stretch_at(double action) const {
    std::size_t next = stretch_.passed;
    while (next > 0 && action < actions_[next - 1]) --next;
    while (next < actions_.size() && action >= actions_[next]) ++next;
    if (next == 0) return {-HUGE_VAL, actions_.front(), actions_.front(), logs_.front(), -packed_[0], next};
    const double knot = actions_[next - 1], log = logs_[next - 1];
    if (next == actions_.size()) return {knot, HUGE_VAL, knot, log, -packed_[1], next};
    return {knot, actions_[next], knot, log, (logs_[next] - log) / (actions_[next] - knot), next};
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
  // That of the last action, which most moves stay in, and the last other one. They change no result.
  mutable Stretch stretch_, reached_;
};

}  // namespace causet
