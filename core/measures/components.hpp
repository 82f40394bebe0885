#pragma once

#include <cstddef>

#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// The number of parts between which there is no relation.
std::size_t count_components(OrderView order, Work& work);

}  // namespace causet
