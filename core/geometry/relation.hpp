// The causal relation of conformal time over a flat, toroidal or spherical space, and that of a 2D black
// hole.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <string_view>
#include <type_traits>

namespace causet {

enum class Space : std::uint8_t { flat, torus, sphere, black_hole };

// Takes the names of src/causal-set/basics/geometry.ts, and throws std::invalid_argument for any other.
Space space_named(std::string_view name);

struct Geometry {
  Space space;
  std::size_t dim;    // Of spacetime: 2, 3 or 4.
  double length = 0;  // The period of a torus, or the mass of a black hole.
};

// Which test applies, and what a prepared Point holds:
//   plane         the null coordinates t + x and t - x, or two with the order of those of a black hole
//   cylinder      the same in units of the circumference, on a grid where their differences are exact
//   flat, torus   t and the Cartesian coordinates, scaled by a power of two
//   sphere        t, the unit vector of the position, cos(t / 2) and sin(t / 2)
enum class Shape : std::uint8_t { plane, cylinder, flat3, flat4, torus3, torus4, sphere3, sphere4 };

constexpr bool is_2d(Shape shape) { return shape == Shape::plane || shape == Shape::cylinder; }
constexpr bool is_torus(Shape shape) { return shape == Shape::torus3 || shape == Shape::torus4; }
constexpr bool is_sphere(Shape shape) { return shape == Shape::sphere3 || shape == Shape::sphere4; }

// How many of a Point's components are in use.
constexpr std::size_t components_of(Shape shape) {
  constexpr std::array<std::size_t, 8> counts{2, 2, 3, 4, 3, 4, 6, 7};
  return counts[static_cast<std::size_t>(shape)];
}

using Point = std::array<double, 7>;

// Calls visit with the shape as a compile-time constant.
template <Shape candidate = Shape::plane, class Visit>
auto with_shape(Shape shape, Visit visit) {
  if constexpr (candidate != Shape::sphere4) {
    if (shape != candidate)
      return with_shape<static_cast<Shape>(static_cast<int>(candidate) + 1)>(shape, visit);
  }
  return visit(std::integral_constant<Shape, candidate>{});
}

// The relation among points none of whose coordinates exceeds `extent` in magnitude. It is exactly
// transitive. In 2D it only compares null coordinates. Above 2D a pair must be timelike by more than
// `tolerance`, which is over three times the test's rounding error, so two relations in a row leave a margin
// for the third.
struct Relation {
  // Throws std::invalid_argument for a bad geometry, or one whose period is lost in the rounding of `extent`.
  Relation(const Geometry& geometry, double extent);

  // From geometry.dim coordinates: time, then Cartesian coordinates, hyperspherical angles or the radius.
  Point prepare(const double* coordinates) const;
  bool precedes(const Point& earlier, const Point& later) const;

  Geometry geometry;
  Shape shape;
  double scale = 1;   // From the caller's units to those of a Point.
  double period = 0;  // This and the tolerance are in the units of a Point.
  double tolerance;

 private:
  double outgoing_ray(double t, double r) const;
};

namespace one_pair {
using Real = double;
inline Real splat(double value) { return value; }
inline unsigned less(Real a, Real b) { return a < b ? 1 : 0; }
inline Real magnitude(Real a) { return std::fabs(a); }
inline Real smaller(Real a, Real b) { return a < b ? a : b; }
inline Real larger(Real a, Real b) { return a > b ? a : b; }
#include "core/geometry/relation_test.inc"
}  // namespace one_pair

inline bool Relation::precedes(const Point& earlier, const Point& later) const {
  return with_shape(shape, [&](auto known) {
    return one_pair::precedes<known()>(earlier.data(), later.data(), period, tolerance) != 0;
  });
}

}  // namespace causet
