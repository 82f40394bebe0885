// The chains of an order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// Entry k is the number of chains of k + 1 elements, up to the height or to `longest` elements. The numbers
// are exact up to 2^53.
std::vector<double> count_chains(OrderView order, std::size_t longest, Work& work);

}  // namespace causet
