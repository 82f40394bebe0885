// A conformal factor that is linear along each axis between the knots of a grid.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace causet {

// Whether there are two knots or more, in ascending order.
bool are_knots(std::span<const double> knots);

// The knot below x, and how far x is on the way to the next. The outer cells go on beyond the ends.
struct KnotCell {
  KnotCell(std::span<const double> knots, double x);
  std::size_t below;
  double part;
};

class FactorGrid {
 public:
  // The last axis runs fastest in `values`. Throws std::invalid_argument for a malformed grid.
  FactorGrid(std::vector<std::vector<double>> axes, std::vector<double> values);

  std::size_t dim() const { return axes_.size(); }
  double at(std::span<const double> point) const;

 private:
  std::vector<std::vector<double>> axes_;
  std::vector<double> values_;
};

}  // namespace causet
