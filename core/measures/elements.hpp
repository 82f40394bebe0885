// A number for each element of an order, by row.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// Counts in the past and in the future of each element.
struct BothWays {
  std::vector<std::uint32_t> past;
  std::vector<std::uint32_t> future;
};

// For each of these rows, which ascend, the links in a longest chain of them that ends on it.
std::vector<std::uint32_t> ranks_among(OrderView order, std::span<const std::uint32_t> rows, Work& work);

BothWays relative_counts(OrderView order, Work& work);
BothWays link_counts(OrderView order, Work& work);

// For each x, the sum over its past of weights[m] * field[y], where m elements lie between y and x. Larger
// intervals than `weights` covers weigh nothing.
std::vector<double> weighted_past_sums(OrderView order, std::span<const double> weights,
                                       std::span<const double> field, Work& work);

}  // namespace causet
