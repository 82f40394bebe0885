#include "core/intervals/tiles.hpp"

#include <algorithm>

#include "core/bitset/transpose.hpp"

namespace causet {

CellBuilder::CellBuilder(std::size_t cells) {
  for (Half& half : halves_) half.summaries.resize((cells + 63) / 64);
}

void CellBuilder::append(std::size_t cell, const Square& square) {
  for (std::size_t half = 0; half < 2; half++) {
    Tile tile;
    std::uint32_t in_any = 0;
    std::uint32_t in_all = UINT32_MAX;
    for (std::size_t row = 0; row < tile_rows; row++) {
      tile.rows[row] = square[half * tile_rows + row];
      in_any |= tile.rows[row];
      in_all &= tile.rows[row];
    }
    if (in_any == 0) continue;
    TileSummary& summary = halves_[half].summaries[cell / 64];
    summary.present |= std::uint64_t{1} << cell % 64;
    summary.full |= std::uint64_t{in_all == UINT32_MAX} << cell % 64;
    halves_[half].tiles.push_back(tile);
  }
}

void CellBuilder::finish(TileRow* out) {
  for (Half& half : halves_) {
    std::size_t tiles = 0;
    for (TileSummary& summary : half.summaries) {
      summary.tiles_before = tiles;
      tiles += std::popcount(summary.present);
    }
    *out++ = {half.summaries, half.tiles};
  }
}

void CellBuilder::clear() {
  for (Half& half : halves_) {
    std::fill(half.summaries.begin(), half.summaries.end(), TileSummary{});
    half.tiles.clear();
  }
}

std::span<const TileRow> Transposer::band(std::span<const TileRow> matrix, std::size_t first,
                                          std::size_t last) {
  const std::size_t cells = matrix.size() / 2;
  while (builders_.size() < last - first) builders_.emplace_back(cells);
  for (CellBuilder& builder : builders_) builder.clear();

  // Each row gives a few tiles from another part of memory, so both its summary and they are fetched early.
  constexpr std::size_t lead = 8;
  for (std::size_t from = 0; from < cells; from++) {
    for (std::size_t row = 2 * from; row < 2 * from + 2 && row + 2 * lead < matrix.size(); row++) {
      __builtin_prefetch(&matrix[row + 2 * lead].summaries[first / 64]);
      for (std::size_t to = first; to < last; to++) {
        if (const Tile* const tile = matrix[row + lead].find(to)) __builtin_prefetch(tile);
      }
    }
    for (std::size_t to = first; to < last; to++) {
      const Tile* const upper = matrix[2 * from].find(to);
      const Tile* const lower = matrix[2 * from + 1].find(to);
      if (upper == nullptr && lower == nullptr) continue;
      Square square{};
      if (upper != nullptr) std::copy_n(upper->rows.begin(), tile_rows, square.begin());
      if (lower != nullptr) std::copy_n(lower->rows.begin(), tile_rows, square.begin() + tile_rows);
      transpose(square);
      builders_[to - first].append(from, square);
    }
  }
  rows_.resize(2 * (last - first));
  for (std::size_t cell = 0; cell < last - first; cell++) builders_[cell].finish(&rows_[2 * cell]);
  return rows_;
}

}  // namespace causet
