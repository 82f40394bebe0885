// Blocks of tiles, from points or from a matrix.
#pragma once

#include <cstddef>

#include "core/geometry/cells.hpp"
#include "core/geometry/cones.hpp"
#include "core/intervals/tiles.hpp"
#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// The pasts or the futures of the points in cells [first, last). Each cell is one step of the work.
TileBlock link_tiles(const Cells& cells, Cone cone, std::size_t first, std::size_t last, Work& work);

// The pasts of all elements. Each cell is one step of the work.
TileBlock past_tiles(OrderView order, Work& work);

}  // namespace causet
