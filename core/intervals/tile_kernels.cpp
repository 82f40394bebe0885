// An interval's size is the bit count of its start's future AND its end's past. A tile of pasts fills a
// register, one end to a lane, and a word of one start's future is broadcast against it, so the sizes add up
// lane by lane and are never summed across. Only the cells where both rows have a tile take part, and if both
// are full the cell adds 32 to every size without being read.
#include "core/intervals/tile_kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "core/simd/dispatch.hpp"

namespace causet {
namespace {

// The cells that a row of futures and a row of pasts share: their tiles' indices, except where both are full.
struct SharedCells {
  explicit SharedCells(std::size_t cells) : future_indices(cells + 64), past_indices(cells + 64) {}

  const Tile& future(std::size_t at) const { return future_tiles[future_indices[at]]; }
  const Tile& past(std::size_t at) const { return past_tiles[past_indices[at]]; }

  std::vector<std::uint32_t> future_indices;
  std::vector<std::uint32_t> past_indices;
  const Tile* future_tiles = nullptr;
  const Tile* past_tiles = nullptr;
  std::size_t count = 0;
  std::uint32_t in_full_cells = 0;
};

// The cells in which any of the rows has a tile.
std::vector<TileSummary> reach_of(std::span<const TileRow> rows) {
  std::vector<TileSummary> reach(rows[0].summaries.size());
  for (const TileRow& row : rows) {
    for (std::size_t at = 0; at < reach.size(); at++) reach[at].present |= row.summaries[at].present;
  }
  return reach;
}

[[gnu::always_inline]] inline void prefetch(std::span<const TileSummary> summaries) {
  for (std::size_t at = 0; at < summaries.size(); at += 2) __builtin_prefetch(&summaries[at]);
}

// These are inlined into each instruction set that has nothing better.
namespace portable {

[[gnu::always_inline]] inline void find_shared(const TileRow& future, const TileRow& past,
                                               SharedCells& shared) {
  std::size_t count = 0;
  std::uint32_t full_cells = 0;
  for (std::size_t at = 0; at < past.summaries.size(); at++) {
    const TileSummary ahead = future.summaries[at];
    const TileSummary behind = past.summaries[at];
    const std::uint64_t full = ahead.full & behind.full;
    full_cells += std::popcount(full);
    for (std::uint64_t rest = ahead.present & behind.present & ~full; rest != 0; rest &= rest - 1) {
      const std::uint64_t lower_bits = ~rest & (rest - 1);
      shared.future_indices[count] = ahead.index(lower_bits);
      shared.past_indices[count++] = behind.index(lower_bits);
    }
  }
  shared.future_tiles = future.tiles.data();
  shared.past_tiles = past.tiles.data();
  shared.count = count;
  shared.in_full_cells = full_cells * tile_columns;
}

// Lists the rows of the tile that have any of the columns, and returns their number. It may write up to 16.
[[gnu::always_inline]] inline std::size_t list_rows(const Tile& tile, std::uint32_t columns,
                                                    std::uint8_t* out) {
  std::size_t count = 0;
  for (std::size_t row = 0; row < tile_rows; row++) {
    out[count] = row;
    count += (tile.rows[row] & columns) != 0 ? 1 : 0;
  }
  return count;
}

// Appends the chosen entries, and may write up to 16.
[[gnu::always_inline]] inline std::size_t pack(const Tile& sizes, std::uint32_t chosen, std::int32_t* out) {
  std::size_t count = 0;
  for (std::size_t end = 0; end < tile_rows; end++) {
    out[count] = static_cast<std::int32_t>(sizes.rows[end]);
    count += chosen >> end & 1;
  }
  return count;
}

}  // namespace portable

// Without a bit count of whole lanes, counts add up in bytes, which hold this many of 8 each.
constexpr std::size_t cells_per_byte_sum = 31;

namespace scalar {
using namespace portable;
constexpr std::size_t max_rows = 1;

template <std::size_t count>
void multiply(const SharedCells& shared, const std::uint8_t* starts, Tile* sizes) {
  sizes->rows.fill(shared.in_full_cells);
  for (std::size_t first = 0; first < shared.count; first += cells_per_byte_sum) {
    Tile bytes{};
    for (std::size_t at = first; at < std::min(first + cells_per_byte_sum, shared.count); at++) {
      const std::uint32_t future = shared.future(at).rows[*starts];
      const Tile& past = shared.past(at);
      for (std::size_t end = 0; end < tile_rows; end++) {
        std::uint32_t bits = future & past.rows[end];
        bits -= bits >> 1 & 0x55555555U;
        bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U);
        bytes.rows[end] += (bits + (bits >> 4)) & 0x0f0f0f0fU;
      }
    }
    for (std::size_t end = 0; end < tile_rows; end++) {
      const std::uint32_t pairs = (bytes.rows[end] & 0x00ff00ffU) + (bytes.rows[end] >> 8 & 0x00ff00ffU);
      sizes->rows[end] += (pairs & 0xffffU) + (pairs >> 16);
    }
  }
}
#include "core/intervals/tile_loops.inc"
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using namespace portable;
#include "core/intervals/tile_avx2.inc"
// The loops call the kernel.
#include "core/intervals/tile_loops.inc"
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
#include "core/intervals/tile_avx512.inc"
// The loops call the kernel.
#include "core/intervals/tile_loops.inc"
}  // namespace avx512
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
using namespace portable;
#include "core/intervals/tile_neon.inc"
// The loops call the kernel.
#include "core/intervals/tile_loops.inc"
}  // namespace neon
#endif

}  // namespace

void count_block(std::span<const TileRow> futures, std::span<const TileRow> pasts, std::size_t first_past,
                 Tally& tally, Kernel kernel) {
  if (futures.empty()) return;
  CAUSET_FOR_KERNEL(kernel, count_block)(futures, pasts, first_past, tally);
}

}  // namespace causet
