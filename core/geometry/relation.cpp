#include "core/geometry/relation.hpp"

#include <algorithm>
#include <stdexcept>

namespace causet {
namespace {

// 128 roundings of the largest coordinate: also covers coordinates that were saved with 15 digits.
constexpr double relative_tolerance = 0x1p-46;
// A cylinder's null coordinates are multiples of 2^-51 of their bound.
constexpr double grid_per_tolerance = 0x1p-5;
constexpr double max_periods = 0x1p32;

double power_of_two_above(double value) {
  int exponent = 0;
  std::frexp(value, &exponent);
  return std::ldexp(1.0, std::clamp(exponent, -1000, 1023));
}

double circumference(const Geometry& geometry) {
  return geometry.space == Space::sphere ? 2 * std::numbers::pi : geometry.length;
}

bool is_closed(const Geometry& geometry) {
  return geometry.space == Space::torus || geometry.space == Space::sphere;
}

Shape shape_of(const Geometry& geometry, double extent) {
  const bool is_3d = geometry.dim == 3;
  if (geometry.space == Space::sphere && geometry.dim > 2) return is_3d ? Shape::sphere3 : Shape::sphere4;
  // No signal between such points has the time to go around a longer period.
  const bool closed = is_closed(geometry) && circumference(geometry) / 4 <= extent;
  if (geometry.dim == 2) return closed ? Shape::cylinder : Shape::plane;
  if (closed) return is_3d ? Shape::torus3 : Shape::torus4;
  return is_3d ? Shape::flat3 : Shape::flat4;
}

}  // namespace

Space space_named(std::string_view name) {
  if (name == "flat" || name == "half-space") return Space::flat;
  if (name == "torus") return Space::torus;
  if (name == "sphere") return Space::sphere;
  if (name == "black-hole") return Space::black_hole;
  throw std::invalid_argument("space must be flat, half-space, torus, sphere or black-hole");
}

Relation::Relation(const Geometry& geometry, double extent)
    : geometry(geometry), shape(shape_of(geometry, extent)), tolerance(relative_tolerance) {
  if (geometry.dim < 2 || geometry.dim > 4) throw std::invalid_argument("dim must be 2, 3 or 4");
  if (!std::isfinite(extent)) throw std::invalid_argument("coordinates must be finite");
  const double around = circumference(geometry);
  if (is_closed(geometry) && !(around > 0 && extent / around <= max_periods)) {
    throw std::invalid_argument("the period must be positive, and no coordinate above 2^32 periods");
  }
  if (geometry.space == Space::black_hole &&
      !(geometry.dim == 2 && geometry.length > 0 && std::isfinite(geometry.length)))
    throw std::invalid_argument("a black hole needs two dimensions and a positive mass");
  if (shape == Shape::cylinder) {
    period = 1;
    tolerance *= power_of_two_above(extent / around + 0.5);
  } else if (is_sphere(shape)) {
    tolerance *= power_of_two_above(std::max(extent, 1.0));
  } else {
    scale = 1 / power_of_two_above(extent);
    if (is_torus(shape)) period = around * scale;
  }
}

// Kruskal's U = (1 - r/2M) exp((r - t)/4M) overflows in a long region. This has its order: 4M ln|U| is raised
// until it is positive, and given the sign of U. Both arguments are scaled, so they lie within 1.
double Relation::outgoing_ray(double t, double r) const {
  // Within the rounding of r, neither bound changes the order.
  const double horizon = std::clamp(2 * geometry.length * scale, 0x1p-500, 0x1p500);
  if (r == horizon) return 0;
  // |1 - r/2M| is at least 2^-53, and at least 1/2 if the horizon is far away.
  const double log_distance =
      2 * r < horizon ? std::log1p(-r / horizon) : std::log(std::fabs(horizon - r) / horizon);
  const double raised = r - t + 2 * horizon * log_distance + 3 + 76 * std::min(horizon, 2.0);
  // Back to a size whose rounding the tolerance covers.
  return (r < horizon ? raised : -raised) / 16;
}

Point Relation::prepare(const double* coordinates) const {
  const double t = coordinates[0];
  if (geometry.space == Space::black_hole)
    return {t * scale + coordinates[1] * scale, outgoing_ray(t * scale, coordinates[1] * scale)};
  if (shape == Shape::plane) return {t * scale + coordinates[1] * scale, t * scale - coordinates[1] * scale};
  if (shape == Shape::cylinder) {
    const double around = circumference(geometry);
    const double x = std::remainder(coordinates[1], around) / around;
    const double grid = tolerance * grid_per_tolerance;
    return {std::rint((t / around + x) / grid) * grid, std::rint((t / around - x) / grid) * grid};
  }
  Point point{t * scale};
  const std::size_t dim = geometry.dim;
  if (is_sphere(shape)) {
    double radius = 1;
    for (std::size_t axis = 1; axis < dim; axis++) {
      point[axis] = radius * std::cos(coordinates[axis]);
      radius *= std::sin(coordinates[axis]);
    }
    point[dim] = radius;
    point[dim + 1] = std::cos(t / 2);
    point[dim + 2] = std::sin(t / 2);
    return point;
  }
  for (std::size_t axis = 1; axis < dim; axis++) {
    const double x = coordinates[axis] * scale;
    point[axis] = is_torus(shape) ? std::remainder(x, period) : x;
  }
  return point;
}

}  // namespace causet
