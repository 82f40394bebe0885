// Rows of pasts as bytes, cut down to what one band of futures can use.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/intervals/tiles.hpp"

namespace causet {

// A bit for each cell in which some element of the band has a future. Every interval that starts in the band
// lies within those cells, so no other row or column is sent.
using Reach = std::vector<std::uint64_t>;

// `rows` begin at cell `first`. For each row within reach come its masks of present and of full tiles, and
// then those tiles.
std::size_t packed_bytes(std::span<const TileRow> rows, std::size_t first, const Reach& reach);
void pack(std::span<const TileRow> rows, std::size_t first, const Reach& reach, std::uint8_t* out);

// Unpacks into the same memory each time.
class Parcel {
 public:
  // Throws std::invalid_argument if the bytes are not those of cells [first, last) and this reach.
  void unpack(std::span<const std::uint8_t> bytes, std::size_t first, std::size_t last, const Reach& reach);
  void clear() { rows_.clear(); }

  bool holds(std::size_t cell) const { return cell >= first_ && cell - first_ < rows_.size() / 2; }
  // From a cell that it holds, to its end.
  std::span<const TileRow> rows_from(std::size_t cell) const {
    return std::span(rows_).subspan(2 * (cell - first_));
  }
  std::size_t bytes() const {
    return tiles_.capacity() * sizeof(Tile) + summaries_.capacity() * sizeof(TileSummary);
  }

 private:
  std::size_t first_ = 0;
  std::vector<TileRow> rows_;
  std::vector<TileSummary> summaries_;
  AlignedVector<Tile> tiles_;
};

}  // namespace causet
