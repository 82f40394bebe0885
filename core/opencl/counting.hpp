// The interval abundances, counted tile by tile on a device.
#pragma once

#include "core/geometry/points.hpp"
#include "core/opencl/tile_source.hpp"
#include "core/order/order_matrix.hpp"

namespace causet::opencl {

// For each two bands, sums over the bands between them the product of a tile of futures and a tile of pasts.
Abundances count_intervals(TileSource& source, Session& session);

// Neither the host nor the device ever needs the whole matrix.
Abundances count_intervals(const Points& points, Session& session);

}  // namespace causet::opencl
