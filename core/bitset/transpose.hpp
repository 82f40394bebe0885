// Transposes a square of bits.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace causet {
namespace transposing {

// Sixteen bytes of rows: a register on every processor that we support.
using Rows32 [[gnu::vector_size(16)]] = std::uint32_t;
using Rows64 [[gnu::vector_size(16)]] = std::uint64_t;

template <std::size_t distance>
Rows32 partners(Rows32 rows) {
  return Rows32{rows[distance], rows[1 ^ distance], rows[2 ^ distance], rows[3 ^ distance]};
}
template <std::size_t distance>
Rows64 partners(Rows64 rows) {
  return Rows64{rows[1], rows[0]};
}

// Exchanges the off-diagonal quarters of each square of side 2 * half, then goes on to the smaller squares.
template <class Row, std::size_t half, class Rows, std::size_t count>
[[gnu::always_inline]] inline void exchange_quarters(Rows (&square)[count]) {
  constexpr std::size_t lanes = sizeof(Rows) / sizeof(Row);
  constexpr Row low_halves = ~Row{0} / ((Row{1} << half) + 1);
  Rows mask{};
  for (std::size_t lane = 0; lane < lanes; lane++) mask[lane] = (lane & half) == 0 ? low_halves : 0;
#pragma GCC unroll 8
  for (std::size_t at = 0; at < count; at++) {
    if constexpr (half < lanes) {
      const Rows difference = ((square[at] >> half) ^ partners<half>(square[at])) & mask;
      square[at] ^= (difference << half) ^ partners<half>(difference);
    } else if ((at & half / lanes) == 0) {
      const Rows difference = ((square[at] >> half) ^ square[at | half / lanes]) & mask;
      square[at] ^= difference << half;
      square[at | half / lanes] ^= difference;
    }
  }
  if constexpr (half > 1) exchange_quarters<Row, half / 2>(square);
}

template <class Rows, class Row, std::size_t side>
void transpose(std::array<Row, side>& square) {
  Rows registers[sizeof square / sizeof(Rows)];
  std::memcpy(registers, square.data(), sizeof square);
  exchange_quarters<Row, side / 2>(registers);
  std::memcpy(square.data(), registers, sizeof square);
}

}  // namespace transposing

inline void transpose(std::array<std::uint32_t, 32>& square) {
  transposing::transpose<transposing::Rows32>(square);
}
inline void transpose(std::array<std::uint64_t, 64>& square) {
  transposing::transpose<transposing::Rows64>(square);
}

}  // namespace causet
