#include "core/intervals/tiling.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include "core/bitset/transpose.hpp"

namespace causet {
namespace {

static_assert(block_points == tile_columns);

std::uint32_t low_bits(std::size_t count) { return count >= 32 ? UINT32_MAX : (1U << count) - 1; }

// A table in place of a shift lets the compiler vectorise a loop over a word's bits.
constexpr Square single_bits = [] {
  Square bits{};
  for (std::size_t at = 0; at < bits.size(); at++) bits[at] = 1U << at;
  return bits;
}();

// Calls fill(cell, builder) for each cell in [first, last), on the work's threads.
template <class Fill>
TileBlock build_block(std::size_t cells, std::size_t first, std::size_t last, Work& work, Fill fill) {
  TileBlock block{std::vector<TileRow>(2 * (last - first)), std::vector<Arena>(work.threads())};
  std::vector<std::unique_ptr<CellBuilder>> builders(work.threads());
  work.for_each(last - first, [&](std::size_t item, std::size_t worker) {
    if (!builders[worker]) builders[worker] = std::make_unique<CellBuilder>(cells);
    builders[worker]->clear();
    fill(first + item, *builders[worker]);
    builders[worker]->finish(&block.rows[2 * item]);
    for (TileRow& row : std::span(block.rows).subspan(2 * item, 2)) {
      row = {block.arenas[worker].store(row.summaries), block.arenas[worker].store(row.tiles)};
    }
    work.advance();
  });
  return block;
}

// A cone that misses a cell's nearer tip misses the cell, and one that holds the farther tip holds all of it.
// Only the cells that a cone's surface may cross are tested point by point.
void link_cell(const Cells& cells, Cone cone, std::size_t own, Kernel kernel, CellBuilder& builder) {
  const Points& points = cells.points;
  const auto cones_in = cone_kernels(points.relation().shape, cone, kernel).tile;
  const Points& near_tips = cone == Cone::past ? cells.bottoms : cells.tops;
  const Points& far_tips = cone == Cone::past ? cells.tops : cells.bottoms;
  const auto members_of = [&](std::size_t cell) { return low_bits(points.size() - cell * block_points); };
  std::array<Point, block_points> apexes;
  for (std::size_t row = 0; row < block_points; row++) apexes[row] = points.get(own * block_points + row);

  for (std::size_t first = 0; first < near_tips.size(); first += block_points) {
    Square reaching{};
    Square holding{};
    cones_in(apexes.data(), members_of(own), near_tips, first / block_points, reaching.data());
    if (reaching == Square{}) continue;
    cones_in(apexes.data(), members_of(own), far_tips, first / block_points, holding.data());
    transpose(reaching);
    transpose(holding);
    for (std::size_t at = 0; at < block_points; at++) {
      if (reaching[at] == 0) continue;
      Square square;
      const std::uint32_t members = members_of(first + at);
      for (std::size_t row = 0; row < block_points; row++) {
        square[row] = (holding[at] & single_bits[row]) != 0 ? members : 0;
      }
      cones_in(apexes.data(), reaching[at] & ~holding[at], points, first + at, square.data());
      builder.append(first + at, square);
    }
  }
}

}  // namespace

TileBlock link_tiles(const Cells& cells, Cone cone, std::size_t first, std::size_t last, Work& work) {
  return build_block(cells.tops.size(), first, last, work, [&](std::size_t own, CellBuilder& builder) {
    link_cell(cells, cone, own, work.kernel(), builder);
  });
}

TileBlock past_tiles(OrderView order, Work& work) {
  const std::size_t cells = cells_for(order.size());
  return build_block(cells, 0, cells, work, [&](std::size_t own, CellBuilder& builder) {
    const std::size_t rows = std::min(tile_columns, order.size() - own * tile_columns);
    for (std::size_t cell = 0; cell <= own; cell++) {
      Square square{};
      for (std::size_t row = 0; row < rows; row++) {
        square[row] = order.row(own * tile_columns + row)[cell / 2] >> cell % 2 * tile_columns;
        if (cell == own) square[row] &= low_bits(row);
      }
      builder.append(cell, square);
    }
  });
}

}  // namespace causet
