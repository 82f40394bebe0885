#include "core/mcmc/point/factor_grid.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

namespace causet {

bool are_knots(std::span<const double> knots) {
  return knots.size() > 1 && std::ranges::adjacent_find(knots, [](double first, double second) {
                               return !(first < second);
                             }) == knots.end();
}

KnotCell::KnotCell(std::span<const double> knots, double x)
    : below(std::upper_bound(knots.begin() + 1, knots.end() - 1, x) - knots.begin() - 1),
      part((x - knots[below]) / (knots[below + 1] - knots[below])) {}

FactorGrid::FactorGrid(std::vector<std::vector<double>> axes, std::vector<double> values)
    : axes_(std::move(axes)), values_(std::move(values)) {
  double nodes = 1;
  for (const std::vector<double>& knots : axes_) nodes *= static_cast<double>(knots.size());
  if (dim() > 4 || !std::ranges::all_of(axes_, are_knots) || nodes != static_cast<double>(values_.size()))
    throw std::invalid_argument("a grid needs ascending knots, and one value for each node");
}

double FactorGrid::at(std::span<const double> point) const {
  std::array<std::size_t, 16> nodes{};
  std::array<double, 16> shares{1};
  std::size_t count = 1;
  for (std::size_t axis = 0; axis < dim(); ++axis, count *= 2) {
    const KnotCell cell(axes_[axis], point[axis]);
    for (std::size_t k = 0; k < count; ++k) {
      nodes[k] = nodes[k] * axes_[axis].size() + cell.below, nodes[count + k] = nodes[k] + 1;
      shares[count + k] = shares[k] * cell.part, shares[k] *= 1 - cell.part;
    }
  }
  double sum = 0;
  for (std::size_t k = 0; k < count; ++k) sum += shares[k] * values_[nodes[k]];
  return sum;
}

}  // namespace causet
