// A bit matrix in tiles of 16 rows by 32 columns, of which the empty ones are not stored.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/intervals/arena.hpp"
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

// What a TileRow holds for 64 consecutive cells.
struct TileSummary {
  std::uint64_t present = 0;  // A bit for each cell.
  std::uint64_t full = 0;
  std::uint64_t tiles_before = 0;

  // Where a cell's tile is stored, given the mask of the bits below its own.
  std::size_t index(std::uint64_t lower_bits) const {
    return tiles_before + std::popcount(present & lower_bits);
  }
};

// The pasts, or the futures, of 16 consecutive elements.
struct TileRow {
  std::span<const TileSummary> summaries;
  std::span<const Tile> tiles;

  // Null if the tile is empty. Always inlined, so that it counts bits with the caller's instructions.
  [[gnu::always_inline]] const Tile* find(std::size_t cell) const {
    const TileSummary& summary = summaries[cell / 64];
    const std::uint64_t bit = std::uint64_t{1} << cell % 64;
    return (summary.present & bit) == 0 ? nullptr : &tiles[summary.index(bit - 1)];
  }
};

// Consecutive rows of a matrix, and the memory that they point into.
struct TileBlock {
  std::vector<TileRow> rows;
  std::vector<Arena> arenas;
};

// Builds the two TileRows of one cell's elements.
class CellBuilder {
 public:
  explicit CellBuilder(std::size_t cells);

  // The cells must ascend.
  void append(std::size_t cell, const Square& square);
  // Writes out[0] and out[1]. They point into this builder, until it is cleared.
  void finish(TileRow* out);
  void clear();

 private:
  struct Half {
    std::vector<TileSummary> summaries;
    AlignedVector<Tile> tiles;
  };

  std::array<Half, 2> halves_;
};

// Makes bands of futures from all the pasts, in the same memory each time.
class Transposer {
 public:
  // The rows of the transposed matrix for cells [first, last). They last until the next call.
  std::span<const TileRow> band(std::span<const TileRow> matrix, std::size_t first, std::size_t last);

 private:
  std::vector<CellBuilder> builders_;
  std::vector<TileRow> rows_;
};

}  // namespace causet
