// A bit matrix in tiles of 16 rows by 32 columns, of which the empty ones are not stored.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/simd/aligned.hpp"

namespace causet {

inline constexpr std::size_t tile_rows = 16;
inline constexpr std::size_t tile_columns = 32;

// Elements come in cells of 32: one tile's columns, and the rows of two TileRows.
constexpr std::size_t cells_for(std::size_t n) { return (n + tile_columns - 1) / tile_columns; }

struct alignas(cache_line) Tile {
  std::array<std::uint32_t, tile_rows> rows;
};

// 32 rows by 32 columns: two tiles, one above the other.
using Square = std::array<std::uint32_t, tile_columns>;

// What a TileRow holds for 64 consecutive cells, a bit for each.
struct TileSummary {
  std::uint64_t present = 0;
  std::uint64_t full = 0;
  std::uint64_t tiles_before = 0;

  // Where the tile is stored, given the lower bits of the summary.
  std::size_t index(std::uint64_t lower_bits) const {
    return tiles_before + std::popcount(present & lower_bits);
  }
};

// The pasts, or the futures, of 16 consecutive elements.
struct TileRow {
  std::vector<TileSummary> summaries;
  AlignedVector<Tile> tiles;

  // Null if the tile is empty.
  const Tile* find(std::size_t cell) const {
    const TileSummary& summary = summaries[cell / 64];
    const std::uint64_t bit = std::uint64_t{1} << cell % 64;
    return (summary.present & bit) == 0 ? nullptr : &tiles[summary.index(bit - 1)];
  }
};

// Row r is of elements 16 r to 16 r + 15, counted from the block's first element.
using TileBlock = std::vector<TileRow>;

// Builds the two TileRows of one cell's elements.
class CellBuilder {
 public:
  explicit CellBuilder(std::size_t cells);

  // The cells must ascend.
  void append(std::size_t cell, const Square& square);
  // Writes out[0] and out[1], in no more memory than they need, and starts afresh.
  void finish(TileRow* out);

 private:
  std::array<TileRow, 2> halves_;
};

// The rows of the transposed matrix for cells [first, last): futures from all the pasts.
TileBlock transposed(std::span<const TileRow> matrix, std::size_t first, std::size_t last);

}  // namespace causet
