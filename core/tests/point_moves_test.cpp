#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <random>

#include "core/geometry/points.hpp"
#include "core/mcmc/point/point.hpp"
#include "core/tests/walk.hpp"

namespace causet {
namespace {

constexpr double pi = std::numbers::pi;

struct Case {
  Geometry geometry;
  Bounds bounds;
};

// Tall boxes, so that cones are large and wrap around a closed space.
Case case_of(Space space, std::size_t dim) {
  Bounds bounds{std::vector<double>(dim, 0), std::vector<double>(dim, space == Space::sphere ? pi : 1)};
  bounds.lower[0] = -bounds.upper[0];
  if (space == Space::sphere) bounds.upper.back() = 2 * pi;
  return {{space, dim, 1}, bounds};
}

// By the relation that links a whole set.
PlainCount plain_count(const Geometry& geometry, const std::vector<double>& coordinates) {
  const Points points = prepare_points(geometry, coordinates);
  return count_plainly(points.size(), [&](std::size_t i, std::size_t j) {
    return points.relation().precedes(points.get(i), points.get(j));
  });
}

void walk_points(const Case& given, std::size_t n, bool from_chain) {
  std::mt19937_64 random(n);
  const std::size_t dim = given.geometry.dim;
  const auto within = [&](std::size_t axis, double part) {
    return given.bounds.lower[axis] + part * (given.bounds.upper[axis] - given.bounds.lower[axis]);
  };
  std::vector<double> state;
  for (std::size_t at = 0; at < n * dim; ++at) {
    const double along = at % dim == 0 ? static_cast<double>(at) / static_cast<double>(n * dim) : 0.5;
    state.push_back(within(at % dim, from_chain ? along : unit_from(random)));
  }
  const Region region(given.geometry, given.bounds, {});
  const FixedWeights weights = patternless_weights(n, random);
  std::vector<std::unique_ptr<Evaluator>> evaluators;
  for (const Kernel kernel : available_kernels())
    evaluators.push_back(make_point_evaluator(region, state, weights, kernel));

  const auto draw = [&] {
    const std::size_t code = random() % (2 * n);
    std::vector<double> move{static_cast<double>(code)};
    for (std::size_t axis = 0; axis < dim; ++axis)
      move.push_back(code < n ? within(axis, unit_from(random)) : (unit_from(random) - 0.5) / 4);
    return move;
  };
  const auto recount = [&](const std::vector<double>& reached) {
    return plain_count(given.geometry, reached);
  };
  check_walk(evaluators, weights, 500, random, draw, recount);
}

}  // namespace

TEST_CASE("point moves: every kernel follows a plain recount in every geometry") {
  for (const Space space : {Space::flat, Space::torus, Space::sphere}) {
    for (const std::size_t dim : {2, 3, 4}) walk_points(case_of(space, dim), 40 + 10 * dim, false);
  }
}

TEST_CASE("point moves: every kernel follows a plain recount at the edges of its sizes, from a chain") {
  for (const std::size_t n : {2, 3, 63, 64, 65, 128, 129, 192, 193, 256, 257, 330})
    walk_points(case_of(Space::flat, 2), n, true);
}

TEST_CASE("point moves: a local step carries the ratio of the volume elements, and a redraw none") {
  const Case given = case_of(Space::sphere, 4);
  const FixedWeights weights(std::array{1.0});
  const std::array state{0.1, 1.0, 2.0, 6.0, 0.0, 1.0, 1.0, 1.0};
  const double angles = std::pow(std::sin(1.25) / std::sin(1.0), 2) * std::sin(1.5) / std::sin(2.0);
  const std::array<std::pair<ScaleLaw, double>, 2> laws{
      {{{-1, {}, {}}, std::cos(0.1) / std::cos(0.6)}, {{0, {-pi, 0, 0.5, 1}, {9, 1, 2, 7}}, 3 / 1.2}}};
  for (const auto& [law, growth] : laws) {
    const auto evaluator =
        make_point_evaluator(Region(given.geometry, given.bounds, law), state, weights, Kernel::scalar);
    const Change step = evaluator->propose(std::array{2.0, 0.5, 0.25, -0.5, 1.0}.data());
    CHECK(step.log_hastings == doctest::Approx(std::log(std::pow(growth, 4) * angles)));
    CHECK(evaluator->proposed_state()[3] == doctest::Approx(7 - 2 * pi));
    CHECK(evaluator->propose(std::array{0.0, 0.5, 0.25, 0.5, 1.0}.data()).log_hastings == 0);
    CHECK(evaluator->propose(std::array{2.0, 0.0, -1.5, 0.0, 0.0}.data()).status ==
          Change::Status::impossible);
  }
}

}  // namespace causet
