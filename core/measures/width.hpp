#pragma once

#include <cstddef>

#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// The number of elements in a largest antichain.
std::size_t width(OrderView order, Work& work);

}  // namespace causet
