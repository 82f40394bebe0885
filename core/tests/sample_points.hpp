// Random and lattice points in every geometry, for the tests.
#pragma once

#include <array>
#include <cstddef>
#include <numbers>
#include <random>
#include <vector>

#include "core/geometry/relation.hpp"

namespace causet::samples {

inline constexpr std::array<Geometry, 9> geometries{{{Space::flat, 2},
                                                     {Space::flat, 3},
                                                     {Space::flat, 4},
                                                     {Space::torus, 2, 1.6},
                                                     {Space::torus, 3, 1.6},
                                                     {Space::torus, 4, 1.6},
                                                     {Space::sphere, 2},
                                                     {Space::sphere, 3},
                                                     {Space::sphere, 4}}};

// Sixteen lattice steps go once around.
inline double width_of(const Geometry& geometry) {
  return geometry.space == Space::sphere ? 2 * std::numbers::pi : 1.6;
}

// Times span `turns` of the width. A lattice is full of null-separated and coincident points, and its step is
// not a binary fraction. Positions go twice around, but polar angles stay within [0, pi].
inline std::vector<double> coordinates(const Geometry& geometry, std::size_t n, double turns, bool on_lattice,
                                       std::mt19937& random) {
  const unsigned steps = on_lattice ? 16 : 1U << 24;
  const auto draw = [&](double span) {
    return static_cast<double>(random() % (static_cast<unsigned>(span * steps) + 1)) *
           (width_of(geometry) / steps);
  };
  std::vector<double> values;
  for (std::size_t i = 0; i < n; i++) {
    values.push_back(draw(turns) - 0.3);
    for (std::size_t axis = 1; axis < geometry.dim; axis++) {
      const bool polar = geometry.space == Space::sphere && axis + 1 < geometry.dim;
      values.push_back(polar ? draw(0.5) : draw(geometry.space == Space::flat ? 1 : 2) - width_of(geometry));
    }
  }
  return values;
}

}  // namespace causet::samples
