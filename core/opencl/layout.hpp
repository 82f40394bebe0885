// How a job cuts the matrix into tiles. src/opencl/layout.ts chooses the numbers, and must know each buffer.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/geometry/cones.hpp"
#include "core/simd/aligned.hpp"

namespace causet::opencl {

// BLOCK of the kernels.
inline constexpr std::size_t block_side = 64;
// Keeps every index within a tile in 32 bits.
inline constexpr std::size_t max_tile = std::size_t{1} << 15;
inline constexpr std::size_t max_lanes = 16;
inline constexpr std::size_t max_bins = 1024;
// The transfers in either direction that may be under way at once.
inline constexpr std::size_t ring_size = 4;
// One tile of futures and one of pasts.
inline constexpr std::size_t min_slots = 2;

struct Layout {
  std::size_t device;      // An index into devices().
  std::size_t tile;        // The elements of a band, a multiple of block_side.
  std::size_t slots;       // The most tiles that a count keeps on the device.
  std::size_t lanes;       // A power of two, whose square bounds a work-group.
  std::size_t bins;        // The interval sizes that a work-group tallies in local memory.
  std::uint32_t flush_at;  // The most pairs to tally before the device's counters are read.
};

// For each element of one band, its future or its past within another. On the device, word w of row r is at
// [w * tile + r].
struct Tile {
  Cone cone;
  std::size_t rows;
  std::size_t columns;

  bool operator==(const Tile&) const = default;
};

// The elements in runs of `tile`. None precedes an element of an earlier band.
struct Bands {
  std::size_t n;
  std::size_t tile;

  std::size_t count() const { return (n + tile - 1) / tile; }
  std::size_t first(std::size_t band) const { return band * tile; }
  std::size_t size(std::size_t band) const { return std::min(tile, n - first(band)); }
  // In whole blocks. The padding is related to nothing.
  std::size_t padded(std::size_t band) const { return round_up(size(band), block_side); }
  std::size_t tile_bytes() const { return tile * tile / 8; }
};

}  // namespace causet::opencl
