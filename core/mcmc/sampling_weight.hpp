// The weight that a chain samples with, as a function of the action alone.
#pragma once

#include <cmath>
#include <span>
#include <stdexcept>

namespace causet {

class SamplingWeight {
 public:
  // {beta} is the canonical weight. {beta_below, beta_above, first, spacing, ln W(first), ln W(first +
  // spacing), ...} is multicanonical: linear between the knots, and canonical at the two betas beyond them.
  // Keeps a view.
  explicit SamplingWeight(std::span<const double> packed) : packed_(packed) {
    const bool tabulated = packed.size() >= header + 2 && packed[3] > 0;
    if (packed.size() != 1 && !tabulated) throw std::invalid_argument("malformed sampling weight");
  }

  // ln W(action + change) - ln W(action)
  double log_ratio(double action, double change) const {
    return packed_.size() == 1 ? -packed_[0] * change : log_weight(action + change) - log_weight(action);
  }

 private:
  static constexpr std::size_t header = 4;

  double log_weight(double action) const {
    const std::span<const double> knots = packed_.subspan(header);
    const double spacing = packed_[3];
    const double place = (action - packed_[2]) / spacing;
    const auto last = static_cast<double>(knots.size() - 1);
    if (!(place > 0)) return knots.front() - packed_[0] * spacing * place;
    if (place >= last) return knots.back() - packed_[1] * spacing * (place - last);
    const auto knot = static_cast<std::size_t>(place);
    return knots[knot] + (place - static_cast<double>(knot)) * (knots[knot + 1] - knots[knot]);
  }

  std::span<const double> packed_;
};

}  // namespace causet
