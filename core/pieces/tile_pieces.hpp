// The general count, in pieces that can be counted anywhere and in any order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/cells.hpp"
#include "core/intervals/tiles.hpp"
#include "core/pieces/parcel.hpp"
#include "core/pieces/tallies.hpp"

namespace causet {

// A piece is the intervals that start in one range of cells and end in another. It needs the futures of the
// first range, which are made here, and the pasts of the second, which are held here or come as a parcel.
class TilePieces {
 public:
  TilePieces(const Points& points, Work& work);
  // Holds every row.
  TilePieces(TileBlock pasts, std::size_t n);

  std::size_t cells() const { return future_sizes_.size(); }
  const std::vector<std::uint32_t>& future_sizes() const { return future_sizes_; }
  // Of points only.
  const std::vector<std::uint32_t>& past_sizes() const { return past_sizes_; }

  // Links the pasts of cells [first, last), and keeps them.
  void hold(std::size_t first, std::size_t last, Work& work);
  // Throws std::invalid_argument unless the cells are held. Safe while a piece is begun or counted.
  std::span<const TileRow> held(std::size_t first, std::size_t last) const;

  // Makes the futures of cells [first, last): the starts of the pieces that follow.
  const Reach& begin(std::size_t first, std::size_t last, Work& work);
  // Takes the pasts of cells that are held elsewhere, in place of the last such parcel.
  void accept(std::span<const std::uint8_t> bytes, std::size_t first, std::size_t last);
  // Counts the intervals that end in cells from `first`, up to `last` or until about `seconds` have passed.
  // Returns the first cell that is not counted.
  std::size_t count(std::size_t first, std::size_t last, double seconds, Work& work);
  Abundances harvest() { return tallies_.harvest(); }

  // The most that the held pasts, the futures and a parcel took together.
  std::size_t peak_bytes() const { return peak_bytes_; }

 private:
  void weigh();

  std::optional<Cells> cells_;
  std::vector<std::uint32_t> future_sizes_;
  std::vector<std::uint32_t> past_sizes_;
  Tallies tallies_;

  TileBlock pasts_;  // A row that is not held has no summaries.
  Arena kept_;
  bool holds_all_ = false;
  std::size_t held_bytes_ = 0;

  std::vector<std::span<const TileRow>> bands_;  // The futures, which one of the next two owns.
  std::vector<Transposer> transposers_;
  TileBlock linked_futures_;
  Reach reach_;
  Parcel parcel_;
  std::size_t peak_bytes_ = 0;
};

}  // namespace causet
