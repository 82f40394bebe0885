// The inner loop of the 2D count, in each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/simd/kernel.hpp"

namespace causet {

inline constexpr std::size_t sweep_lanes = 16;

// For each j below `length` with ranks[j] > floor, in order, appends values[j] to `found` and then increments
// it. Returns how many there were. It may write up to sweep_lanes entries past them.
std::size_t sweep_plainly(const std::int32_t* ranks, std::int32_t* values, std::size_t length,
                          std::int32_t floor, std::int32_t* found);

// The same, for aligned `ranks` and `values` and a multiple of sweep_lanes.
using Sweep = decltype(&sweep_plainly);
Sweep sweep_kernel(Kernel kernel);

}  // namespace causet
