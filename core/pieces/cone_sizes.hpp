// For each cell, about how many cells its past or its future reaches: what its rows cost to hold and to
// count.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry/cells.hpp"
#include "core/geometry/cones.hpp"
#include "core/intervals/tiles.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// From a sample of the cells, without linking. The same on every machine.
std::vector<std::uint32_t> cone_sizes(const Cells& cells, Cone cone, Work& work);

std::vector<std::uint32_t> future_sizes(std::span<const TileRow> pasts);

}  // namespace causet
