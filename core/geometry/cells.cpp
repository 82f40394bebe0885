#include "core/geometry/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace causet {
namespace {

constexpr std::size_t max_axes = 5;
// The two halves of a cell are compact too, as each is the rows of a tile.
constexpr std::size_t leaf_points = block_points / 2;
// Variance in time counts this much more than in space: light cones cut fewer cells that are thin in time.
constexpr float time_weight = 3;
// Keeps a diamond's tips clear of rounding, in units of the tolerance.
constexpr double tip_margin = 1024;

// The components of a Point that are time and position.
std::size_t axes_of(Shape shape) { return components_of(shape) - (is_sphere(shape) ? 2 : 0); }

struct Entry {
  std::array<float, max_axes> place;
  std::uint32_t index;
};

std::size_t widest_axis(std::span<const Entry> entries, float first_axis_weight) {
  std::array<float, max_axes> sums{};
  std::array<float, max_axes> squares{};
  for (const Entry& entry : entries) {
    for (std::size_t axis = 0; axis < max_axes; axis++) {
      const float offset = entry.place[axis] - entries[0].place[axis];
      sums[axis] += offset;
      squares[axis] += offset * offset;
    }
  }
  for (std::size_t axis = 0; axis < max_axes; axis++) {
    squares[axis] -= sums[axis] * sums[axis] / static_cast<float>(entries.size());
  }
  squares[0] *= first_axis_weight;
  return std::max_element(squares.begin(), squares.end()) - squares.begin();
}

// A k-d tree: halves the points across their widest axis, at a cell's edge.
void split(std::span<Entry> entries, float first_axis_weight) {
  if (entries.size() <= leaf_points) return;
  const std::size_t axis = widest_axis(entries, first_axis_weight);
  const std::size_t half =
      entries.size() <= block_points ? leaf_points : round_up(entries.size() / 2, block_points);
  std::nth_element(entries.begin(), entries.begin() + static_cast<std::ptrdiff_t>(half), entries.end(),
                   [axis](const Entry& a, const Entry& b) { return a.place[axis] < b.place[axis]; });
  split(entries.first(half), first_axis_weight);
  split(entries.subspan(half), first_axis_weight);
}

std::vector<std::uint32_t> spatial_order(const Points& points) {
  std::vector<Entry> entries(points.size());
  for (std::size_t i = 0; i < entries.size(); i++) {
    entries[i].index = i;
    for (std::size_t axis = 0; axis < axes_of(points.relation().shape); axis++) {
      entries[i].place[axis] = static_cast<float>(points.component(i, axis) - points.component(0, axis));
    }
  }
  split(entries, is_2d(points.relation().shape) ? 1 : time_weight);
  std::vector<std::uint32_t> order(entries.size());
  std::transform(entries.begin(), entries.end(), order.begin(),
                 [](const Entry& entry) { return entry.index; });
  return order;
}

// On a torus this may be the long way, which only makes the diamond larger.
double distance(Shape shape, const Point& a, const Point& b) {
  double apart = 0;
  double together = 0;
  for (std::size_t axis = 1; axis < axes_of(shape); axis++) {
    apart += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    together += (a[axis] + b[axis]) * (a[axis] + b[axis]);
  }
  return is_sphere(shape) ? 2 * std::atan2(std::sqrt(apart), std::sqrt(together)) : std::sqrt(apart);
}

Point centre_of(Shape shape, std::span<const Point> cell) {
  Point centre{};
  double norm = 0;
  for (std::size_t axis = 1; axis < axes_of(shape); axis++) {
    for (const Point& point : cell) centre[axis] += point[axis] / static_cast<double>(cell.size());
    norm += centre[axis] * centre[axis];
  }
  if (!is_sphere(shape)) return centre;
  if (norm < 0.01) return cell[0];
  for (double& component : centre) component /= std::sqrt(norm);
  return centre;
}

// The top of the diamond for a sign of 1, and its bottom for -1.
Point tip_of(const Relation& relation, std::span<const Point> cell, double sign) {
  const Shape shape = relation.shape;
  const auto farthest = [&](auto reach) {
    double most = -HUGE_VAL;
    for (const Point& point : cell) most = std::max(most, reach(point));
    return sign * (most + tip_margin * relation.tolerance);
  };
  if (is_2d(shape)) {
    return {farthest([&](const Point& point) { return sign * point[0]; }),
            farthest([&](const Point& point) { return sign * point[1]; })};
  }
  Point tip = centre_of(shape, cell);
  tip[0] = farthest([&](const Point& point) { return sign * point[0] + distance(shape, tip, point); });
  if (is_sphere(shape)) {
    tip[axes_of(shape)] = std::cos(tip[0] / 2);
    tip[axes_of(shape) + 1] = std::sin(tip[0] / 2);
  }
  return tip;
}

}  // namespace

Cells::Cells(const Points& unordered)
    : points(unordered.reordered(spatial_order(unordered))),
      bottoms(points.relation(), round_up(points.size(), block_points) / block_points),
      tops(bottoms) {
  std::vector<Point> members;
  for (std::size_t cell = 0; cell < tops.size(); cell++) {
    members.clear();
    const std::size_t end = std::min((cell + 1) * block_points, points.size());
    for (std::size_t i = cell * block_points; i < end; i++) members.push_back(points.get(i));
    bottoms.set(cell, tip_of(points.relation(), members, -1));
    tops.set(cell, tip_of(points.relation(), members, 1));
  }
}

}  // namespace causet
