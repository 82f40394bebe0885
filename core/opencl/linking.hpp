// The matrix of a set of points, linked tile by tile on a device.
#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/points.hpp"
#include "core/opencl/session.hpp"
#include "core/order/order_matrix.hpp"

namespace causet::opencl {

// As causet::link_points, with the same labelling and the same bits.
std::vector<std::uint32_t> link_points(const Points& points, OrderView order, Session& session);

}  // namespace causet::opencl
