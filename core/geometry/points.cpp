#include "core/geometry/points.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <vector>

#include "core/geometry/sorted_order.hpp"

namespace causet {
namespace {

// Gives each run of nearly equal null coordinates its first value. On a cylinder a ray returns after each
// period, so the runs are those of the fractional parts, and the last may continue into the first.
void merge_rays(Points& points, std::size_t which) {
  const std::size_t n = points.size();
  const bool closed = points.relation().shape == Shape::cylinder;
  const double tolerance = points.relation().tolerance;
  std::vector<double> rays(n);
  for (std::size_t i = 0; i < n; i++) {
    const double value = points.component(i, which);
    rays[i] = closed ? value - std::floor(value) : value;
  }
  std::vector<std::uint32_t> order = sorted_order(rays);
  if (closed) {
    auto last_run = order.end();
    for (double next = rays[order[0]] + 1;
         last_run != order.begin() && next - rays[last_run[-1]] <= tolerance;) {
      next = rays[*--last_run]--;
    }
    std::rotate(order.begin(), last_run, order.end());
  }
  for (std::size_t at = 1, run = 0; at < n; at++) {
    const double ray = rays[order[at]];
    if (ray - rays[order[at - 1]] > tolerance) {
      run = at;
    } else {
      double& value = points.component(order[at], which);
      value = (value - ray) + rays[order[run]];
    }
  }
}

}  // namespace

Points::Points(const Relation& relation, std::size_t n)
    : relation_(relation),
      n_(n),
      components_(components_of(relation.shape)),
      values_(round_up(n, 2 * block_points) * components_, std::numeric_limits<double>::quiet_NaN()) {}

Point Points::get(std::size_t i) const {
  Point point{};
  for (std::size_t which = 0; which < components_; which++) point[which] = component(i, which);
  return point;
}

void Points::set(std::size_t i, const Point& point) {
  for (std::size_t which = 0; which < components_; which++) component(i, which) = point[which];
}

Points Points::reordered(std::span<const std::uint32_t> order) const {
  Points result(relation_, order.size());
  for (std::size_t i = 0; i < order.size(); i++) result.set(i, get(order[i]));
  return result;
}

Points prepare_points(const Geometry& geometry, std::span<const double> coordinates) {
  double extent = 0;
  for (const double value : coordinates) {
    if (!std::isfinite(value)) throw std::invalid_argument("coordinates must be finite");
    extent = std::max(extent, std::fabs(value));
  }
  const Relation relation(geometry, extent);
  if (coordinates.size() % geometry.dim != 0) throw std::invalid_argument("each point needs dim coordinates");

  Points points(relation, coordinates.size() / geometry.dim);
  for (std::size_t i = 0; i < points.size(); i++)
    points.set(i, relation.prepare(&coordinates[i * geometry.dim]));
  if (is_2d(relation.shape) && points.size() > 0) {
    merge_rays(points, 0);
    merge_rays(points, 1);
  }
  return points;
}

}  // namespace causet
