// The relation test against the textbook formulas, and the kernels against the test.
#include "core/geometry/relation.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/geometry/cones.hpp"
#include "core/tests/sample_points.hpp"

using namespace causet;

namespace {

double textbook_distance(const Geometry& geometry, const double* a, const double* b) {
  if (geometry.space == Space::sphere) {
    // The spherical law of cosines, from the azimuth up.
    double cosine = std::cos(a[geometry.dim - 1] - b[geometry.dim - 1]);
    for (std::size_t axis = geometry.dim - 2; axis > 0; axis--) {
      cosine = std::cos(a[axis]) * std::cos(b[axis]) + std::sin(a[axis]) * std::sin(b[axis]) * cosine;
    }
    return std::acos(std::clamp(cosine, -1.0, 1.0));
  }
  double distance = 0;
  for (std::size_t axis = 1; axis < geometry.dim; axis++) {
    const double dx = a[axis] - b[axis];
    distance =
        std::hypot(distance, geometry.space == Space::torus ? std::remainder(dx, geometry.length) : dx);
  }
  return distance;
}

bool has(const std::vector<Word>& bits, std::size_t index) { return (bits[index / 64] & bit_of(index)) != 0; }

}  // namespace

TEST_CASE("timelike pairs are related and null pairs are not, on every kernel") {
  constexpr std::size_t n = 97;
  std::mt19937 random(3);
  for (const Geometry& geometry : samples::geometries) {
    for (const bool on_lattice : {false, true}) {
      CAPTURE(static_cast<int>(geometry.space));
      CAPTURE(geometry.dim);
      const std::vector<double> x = samples::coordinates(geometry, n, 0.75, on_lattice, random);
      const Points points = prepare_points(geometry, x);
      std::size_t null_pairs = 0;
      std::vector<bool> expected(n * n);
      for (std::size_t pair = 0; pair < n * n; pair++) {
        const double* const a = &x[pair / n * geometry.dim];
        const double* const b = &x[pair % n * geometry.dim];
        const double margin = b[0] - a[0] - textbook_distance(geometry, a, b);
        // The arc cosine is good to only 1e-8 at its ends.
        expected[pair] = margin > 1e-7;
        null_pairs += a != b && std::fabs(margin) < 1e-7 ? 1 : 0;
        REQUIRE(points.relation().precedes(points.get(pair / n), points.get(pair % n)) == expected[pair]);
      }
      CHECK((null_pairs > 0) == on_lattice);

      for (const Kernel kernel : available_kernels()) {
        std::vector<Word> past(words_for(n));
        std::vector<Word> future(words_for(n));
        std::size_t wrong = 0;
        for (std::size_t i = 0; i < n; i++) {
          past_and_future(points.get(i), points, past.data(), future.data(), kernel);
          for (std::size_t j = 0; j < round_up(n, 64); j++) {
            wrong += has(past, j) != (j < n && expected[j * n + i]) ? 1 : 0;
            wrong += has(future, j) != (j < n && expected[i * n + j]) ? 1 : 0;
          }
        }
        CHECK(wrong == 0);
      }
    }
  }
}

TEST_CASE("the relation is transitive among points a few tolerances from one light ray") {
  constexpr std::size_t n = 60;
  std::mt19937 random(4);
  for (const Geometry& geometry : samples::geometries) {
    std::vector<double> x;
    for (std::size_t i = 0; i < n; i++) {
      const double along = 0.013 * static_cast<double>(i);
      x.push_back(along + 1e-14 * static_cast<double>(random() % 1000));
      x.push_back(along + 0.1);
      x.resize((i + 1) * geometry.dim, 0.7);
    }
    const Points points = prepare_points(geometry, x);
    const auto precedes = [&](std::size_t i, std::size_t j) {
      return points.relation().precedes(points.get(i), points.get(j));
    };
    std::size_t chains = 0;
    std::size_t broken = 0;
    for (std::size_t pair = 0; pair < n * n; pair++) {
      if (!precedes(pair / n, pair % n)) continue;
      for (std::size_t k = 0; k < n; k++) {
        chains += precedes(pair % n, k) ? 1 : 0;
        broken += precedes(pair % n, k) && !precedes(pair / n, k) ? 1 : 0;
      }
    }
    CHECK(chains > 1000);
    CHECK(broken == 0);
  }
}

TEST_CASE("the relation does not depend on the unit of length") {
  for (const double unit : {1e-300, 1e-35, 1.0, 1e26, 1e300}) {
    for (const Space space : {Space::flat, Space::torus}) {
      // The second point is null to the first and the third timelike.
      const std::vector<double> x{0,          0,           0,          0.5 * unit, 0.3 * unit,
                                  0.4 * unit, 0.51 * unit, 0.3 * unit, 0.4 * unit};
      const Points points = prepare_points({space, 3, unit}, x);
      CHECK_FALSE(points.relation().precedes(points.get(0), points.get(1)));
      CHECK(points.relation().precedes(points.get(0), points.get(2)));
    }
  }
}

TEST_CASE("bad points and geometries are refused") {
  CHECK_THROWS_AS(prepare_points({Space::flat, 2}, std::vector<double>{0, NAN}), std::invalid_argument);
  CHECK_THROWS_AS(prepare_points({Space::flat, 2}, std::vector<double>{0, 0, 0}), std::invalid_argument);
  CHECK_THROWS_AS(Relation({Space::flat, 5}, 1), std::invalid_argument);
  CHECK_THROWS_AS(Relation({Space::torus, 2, 0}, 1), std::invalid_argument);
  CHECK_THROWS_AS(Relation({Space::sphere, 3}, 1e20), std::invalid_argument);
}
