// The sizes of the intervals between all pairs of elements.
#pragma once

#include "core/simd/aligned.hpp"

namespace causet {

// Rows start on a cache line, and may be read and written to the end of their last line.
template <class Size>
struct SizeMatrix {
  // An odd number of lines to a row keeps a column from landing in few cache sets.
  explicit SizeMatrix(std::size_t n)
      : stride((round_up(n * sizeof(Size), cache_line) | cache_line) / sizeof(Size)), cells(n * stride) {}
  Size* row(std::size_t i) { return &cells[i * stride]; }
  const Size* row(std::size_t i) const { return &cells[i * stride]; }

  std::size_t stride;
  AlignedVector<Size> cells;
};

}  // namespace causet
