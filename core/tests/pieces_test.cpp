// A count in pieces against the whole one.
#include <doctest/doctest.h>

#include <array>
#include <cstdint>
#include <random>
#include <vector>

#include "core/intervals/general_count.hpp"
#include "core/pieces/tile_pieces.hpp"
#include "core/tests/sample_points.hpp"

using namespace causet;

TEST_CASE("pieces counted in the shortest steps, from held rows and from parcels, give the whole count") {
  std::mt19937 random(3);
  Work work(2, available_kernels().back());
  for (const Geometry& geometry : {samples::geometries[0], samples::geometries[4], samples::geometries[8]}) {
    const Points points = prepare_points(geometry, samples::coordinates(geometry, 701, 1, false, random));
    TilePieces here(points, work);
    TilePieces there(points, work);
    const std::array<std::size_t, 3> edges{0, 5, here.cells()};
    here.hold(edges[0], edges[1], work);
    there.hold(edges[1], edges[2], work);

    for (std::size_t piece = 0; piece < 2; piece++) {
      const Reach& reach = here.begin(edges[piece], edges[piece + 1], work);
      const auto rows = there.held(edges[1], edges[2]);
      std::vector<std::uint8_t> parcel(packed_bytes(rows, edges[1], reach));
      pack(rows, edges[1], reach, parcel.data());
      here.accept(parcel, edges[1], edges[2]);
      for (std::size_t end = 0; end < edges[2];)
        end = here.count(end, edges[end < edges[1] ? 1 : 2], 0, work);
    }
    Abundances found = here.harvest();
    found.resize(points.size());
    CHECK(found == count_general(points, work));
    CHECK(here.harvest().empty());
  }
}
