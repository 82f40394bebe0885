// The matrix of a set of points.
#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/points.hpp"
#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// The points in an order in which each comes after its whole past.
std::vector<std::uint32_t> natural_order(const Points& points);

// Fills `order`, an antichain of the points' size, and returns the point that each row stands for.
std::vector<std::uint32_t> link_points(const Points& points, OrderView order, Work& work);

}  // namespace causet
