// Transposes a square of bits.
#pragma once

#include <array>
#include <cstddef>

namespace causet {

// Exchanges the off-diagonal quarters of the square, then of each quarter, and so on down to single bits.
template <class Row, std::size_t side, std::size_t half = side / 2>
void transpose(std::array<Row, side>& square) {
  static_assert(side == 8 * sizeof(Row));
  constexpr Row low_halves = ~Row{0} / ((Row{1} << half) + 1);
  for (std::size_t top = 0; top < side; top += 2 * half) {
    for (std::size_t row = top; row < top + half; row++) {
      const Row difference = ((square[row] >> half) ^ square[row + half]) & low_halves;
      square[row] ^= difference << half;
      square[row + half] ^= difference;
    }
  }
  if constexpr (half > 1) transpose<Row, side, half / 2>(square);
}

}  // namespace causet
