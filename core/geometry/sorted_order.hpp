// Sorts indices by their keys.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace causet {

// The indices in ascending order of their finite keys; equal keys keep their order.
std::vector<std::uint32_t> sorted_order(std::span<const double> keys);

}  // namespace causet
