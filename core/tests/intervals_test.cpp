// The fast counts against the plain one, and the plain one against the definition.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "core/geometry/linking.hpp"
#include "core/intervals/general_count.hpp"
#include "core/intervals/plane_count.hpp"
#include "core/intervals/tile_kernels.hpp"
#include "core/intervals/tiling.hpp"
#include "core/tests/sample_points.hpp"

using namespace causet;

namespace {

Abundances by_definition(const Points& points) {
  const std::size_t n = points.size();
  std::vector<char> precedes(n * n);
  for (std::size_t pair = 0; pair < n * n; pair++) {
    precedes[pair] = points.relation().precedes(points.get(pair / n), points.get(pair % n)) ? 1 : 0;
  }
  Abundances counts(n);
  for (std::size_t pair = 0; pair < n * n; pair++) {
    if (precedes[pair] == 0) continue;
    std::size_t between = 0;
    for (std::size_t k = 0; k < n; k++) between += precedes[pair / n * n + k] & precedes[k * n + pair % n];
    counts[between]++;
  }
  return counts;
}

Abundances plainly(const Points& points, Kernel kernel = available_kernels().back()) {
  OrderMatrix matrix(points.size());
  Work work(2, kernel);
  link_points(points, matrix.view(), work);
  return abundances(matrix.view(), kernel);
}

// The result of count(work), if it is the same on every kernel and on one thread and three.
template <class Count>
Abundances on_every_kernel(Count count) {
  Work alone(1, available_kernels().back());
  Abundances counts = count(alone);
  for (const Kernel kernel : available_kernels()) {
    CAPTURE(kernel_name(kernel));
    Work work(3, kernel);
    CHECK(count(work) == counts);
  }
  return counts;
}

}  // namespace

TEST_CASE("the plain count is the definition's, in every geometry") {
  std::mt19937 random(5);
  for (const Geometry& geometry : samples::geometries) {
    const Points points = prepare_points(geometry, samples::coordinates(geometry, 131, 1, true, random));
    for (const Kernel kernel : available_kernels()) CHECK(plainly(points, kernel) == by_definition(points));
  }
}

TEST_CASE("the general count of points is the plain one") {
  std::mt19937 random(6);
  for (const Geometry& geometry : samples::geometries) {
    for (const std::size_t n : {0, 1, 2, 17, 32, 33, 65, 420}) {
      for (const bool on_lattice : {false, true}) {
        CAPTURE(n);
        const double turns = on_lattice ? 0.75 : 3;
        const Points points =
            prepare_points(geometry, samples::coordinates(geometry, n, turns, on_lattice, random));
        CHECK(on_every_kernel([&](Work& work) { return count_general(points, work); }) == plainly(points));
      }
    }
  }
}

TEST_CASE("the 2D count is the plain one up to half a turn, and refuses more") {
  std::mt19937 random(7);
  for (const Geometry& geometry : samples::geometries) {
    const Points tall = prepare_points(geometry, samples::coordinates(geometry, 200, 0.5625, true, random));
    CHECK(unrolls(tall) == (geometry.dim == 2 && geometry.space == Space::flat));
    if (!unrolls(tall)) CHECK_THROWS_AS(unroll(tall), std::invalid_argument);
    if (geometry.dim > 2) continue;
    for (const std::size_t n : {0, 1, 2, 15, 16, 17, 400}) {
      for (const double turns : {0.125, 0.5}) {
        for (const bool on_lattice : {false, true}) {
          CAPTURE(n);
          const Points points =
              prepare_points(geometry, samples::coordinates(geometry, n, turns, on_lattice, random));
          CHECK(on_every_kernel([&](Work& work) { return count_plane(unroll(points), work); }) ==
                plainly(points));
        }
      }
    }
  }
}

TEST_CASE("the counts agree on a 2D order large enough for many items, chunks and summaries") {
  std::vector<std::int32_t> permutation(2500);
  std::iota(permutation.begin(), permutation.end(), 0);
  std::shuffle(permutation.begin(), permutation.end(), std::mt19937(8));
  OrderMatrix matrix(permutation.size());
  link_permutation(permutation, matrix.view());
  const PlaneOrder order{permutation.size(), permutation};
  REQUIRE(PlaneCount(order, 3).items() > 2);

  const Abundances expected = on_every_kernel([&](Work& work) { return count_plane(order, work); });
  CHECK(abundances(matrix.view(), available_kernels().back()) == expected);
  for (const Kernel kernel : available_kernels()) {
    Work work(2, kernel);
    CHECK(count_tiles(past_tiles(matrix.view(), work), order.n, work) == expected);
    CHECK(work.progress() == 1);
  }
}

TEST_CASE("byte counters do not overflow when no tile is quite full") {
  // A chain in which every 32nd element is unrelated to all the others.
  constexpr std::size_t n = 1280;
  constexpr std::size_t length = n - n / 32;
  OrderMatrix matrix(n);
  for (std::size_t j = 0; j < n; j++) {
    for (std::size_t i = 0; i < j; i++) {
      if (i % 32 != 0 && j % 32 != 0) matrix.view().relate(i, j);
    }
  }
  Abundances expected(n);
  for (std::size_t size = 0; size < length; size++) expected[size] = length - 1 - size;
  CHECK(on_every_kernel([&](Work& work) { return count_tiles(past_tiles(matrix.view(), work), n, work); }) ==
        expected);
}

TEST_CASE("blocks linked apart and counted against each other give the whole count") {
  std::mt19937 random(9);
  const Geometry geometry{Space::flat, 3};
  const Points points = prepare_points(geometry, samples::coordinates(geometry, 500, 1, false, random));
  const Cells cells(points);
  const std::array<std::size_t, 4> edges{0, 3, 10, cells_for(points.size())};
  Work work(2, available_kernels().back());
  Tally tally(points.size());
  for (std::size_t from = 0; from < 3; from++) {
    const TileBlock futures = link_tiles(cells, Cone::future, edges[from], edges[from + 1], work);
    for (std::size_t to = 0; to < 3; to++) {
      const TileBlock pasts = link_tiles(cells, Cone::past, edges[to], edges[to + 1], work);
      count_block(futures.rows, pasts.rows, 2 * edges[to], tally, work.kernel());
    }
  }
  CHECK(tally.totals() == plainly(points));
}

TEST_CASE("work stops when it is cancelled, and passes on the first failure") {
  Work cancelled(2, Kernel::scalar);
  cancelled.cancel();
  CHECK_THROWS_AS(count_plane({3, {0, 1, 2}}, cancelled), Cancelled);

  Work failing(3, Kernel::scalar);
  const auto fail_once = [](std::size_t item, std::size_t /*worker*/) {
    if (item == 7) throw std::length_error("seven");
  };
  CHECK_THROWS_AS(failing.for_each(100, fail_once), std::length_error);
}
