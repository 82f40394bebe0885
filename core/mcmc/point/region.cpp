#include "core/mcmc/point/region.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace causet {
namespace {

// A drawn point can pass a bound by a rounding error.
constexpr double extent_slack = 1 + 1e-9;

double extent_of(const Bounds& bounds, std::size_t dim) {
  if (bounds.lower.size() != dim || bounds.upper.size() != dim) {
    throw std::invalid_argument("the bounds need dim numbers each");
  }
  double extent = 0;
  for (std::size_t axis = 0; axis < dim; ++axis) {
    if (!(bounds.lower[axis] < bounds.upper[axis])) throw std::invalid_argument("the bounds are empty");
    extent = std::max({extent, -bounds.lower[axis], bounds.upper[axis]});
  }
  return extent * extent_slack;
}

}  // namespace

Region::Region(const Geometry& geometry, Bounds bounds, ScaleLaw scale)
    : bounds_(std::move(bounds)),
      scale_(std::move(scale)),
      relation_(geometry, extent_of(bounds_, geometry.dim)) {
  if (scale_.eta.size() != scale_.a.size() || !(scale_.eta.empty() || are_knots(scale_.eta)))
    throw std::invalid_argument("a scale factor table needs increasing times, and one value for each");
  if (scale_.grid && scale_.grid->dim() != dim()) throw std::invalid_argument("a grid needs dim axes");
}

Points Region::prepare(std::span<const double> coordinates) const {
  if (coordinates.size() % dim() != 0) throw std::invalid_argument("each point needs dim coordinates");
  const double extent = extent_of(bounds_, dim());
  for (const double value : coordinates) {
    if (!(std::fabs(value) <= extent)) throw std::invalid_argument("a point lies outside the region");
  }
  Points points(relation_, coordinates.size() / dim());
  for (std::size_t i = 0; i < points.size(); ++i) points.set(i, relation_.prepare(&coordinates[i * dim()]));
  return points;
}

bool Region::contains(const Coordinates& point) const {
  const auto& [lower, upper, diamond] = bounds_;
  bool inside = true;
  double distance_squared = 0;
  for (std::size_t axis = 0; axis < dim(); ++axis) {
    inside &= point[axis] >= lower[axis] && point[axis] <= upper[axis];
    const double offset = axis == 0 ? 0 : point[axis] - (lower[axis] + upper[axis]) / 2;
    distance_squared += offset * offset;
  }
  const double radius = std::min(point[0] - lower[0], upper[0] - point[0]);
  return inside && (!diamond || distance_squared <= radius * radius);
}

void Region::wrap(Coordinates& point) const {
  const Space space = relation_.geometry.space;
  if (space != Space::torus && space != Space::sphere) return;
  for (std::size_t axis = space == Space::torus ? 1 : dim() - 1; axis < dim(); ++axis) {
    const double period = bounds_.upper[axis] - bounds_.lower[axis];
    point[axis] -= period * std::floor((point[axis] - bounds_.lower[axis]) / period);
  }
}

double Region::log_volume_ratio(const Coordinates& from, const Coordinates& to) const {
  const double of_scale = static_cast<double>(dim()) * log_scale_ratio(from, to);
  if (!is_sphere(relation_.shape)) return of_scale;
  // The volume element is sin(theta) on the 2-sphere, and sin^2(chi) sin(theta) on the 3-sphere.
  double ratio = std::sin(to[1]) / std::sin(from[1]);
  if (dim() == 4) ratio *= ratio * std::sin(to[2]) / std::sin(from[2]);
  return of_scale + std::log(std::fabs(ratio));
}

double Region::log_scale_ratio(const Coordinates& from, const Coordinates& to) const {
  if (scale_.grid) return std::log(scale_.grid->at(to) / scale_.grid->at(from));
  if (scale_.inverse_depth) return std::log(from[dim() - 1] / to[dim() - 1]);
  if (!scale_.eta.empty()) return std::log(std::fabs(tabulated_scale(to[0]) / tabulated_scale(from[0])));
  const double q = scale_.q;
  return q == 0 ? 0 : std::log(std::fabs(std::cos(q * to[0]) / std::cos(q * from[0]))) / q;
}

double Region::tabulated_scale(double eta) const {
  const auto [below, part] = KnotCell(scale_.eta, eta);
  return (1 - part) * scale_.a[below] + part * scale_.a[below + 1];
}

}  // namespace causet
