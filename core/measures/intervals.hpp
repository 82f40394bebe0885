// What lies inside single intervals. `names` are the caller's numbers of the rows. Every choice between
// elements goes by them, so that it does not depend on which natural labelling the matrix has.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

using Names = std::span<const std::int32_t>;

struct LargestInterval {
  // The elements strictly inside it, and the greatest min(past, future) that one of them has there.
  std::size_t size = 0;
  std::size_t half = 0;
  // The interval itself, or if that has over `max_core` elements, its lower half, or the lower half of that.
  std::size_t core_size = 0;
  Abundances core_abundances;
};

LargestInterval largest_interval(OrderView order, Names names, std::size_t max_core, Work& work);

struct InnerPairs {
  std::uint64_t related = 0;
  std::uint64_t all = 0;
};

// Entry k sums the pairs inside a sample of the intervals of 2^(k+1) to 2^(k+2) - 1 elements. In a set of up
// to 64 elements the sample is all of them.
std::vector<InnerPairs> sample_intervals(OrderView order, Names names, Work& work);

}  // namespace causet
