// The inner loop of the general count, in each instruction set.
#pragma once

#include <cstddef>
#include <span>

#include "core/intervals/tally.hpp"
#include "core/intervals/tiles.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// Tallies every interval that starts at an element of `futures` and ends at one of `pasts`. The first row of
// `pasts` is row `first_past` of the whole matrix; where the futures lie in it does not matter.
void count_block(std::span<const TileRow> futures, std::span<const TileRow> pasts, std::size_t first_past,
                 Tally& tally, Kernel kernel);

}  // namespace causet
