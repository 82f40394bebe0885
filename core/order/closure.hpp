// The order that a directed graph generates: a natural labelling, and the transitive closure.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/order/order_matrix.hpp"

namespace causet {

struct Edge {
  std::uint32_t from;
  std::uint32_t to;
};

struct Closure {
  std::vector<std::uint32_t> elements;  // The graph's vertex for each row of the matrix.
  std::optional<Edge> cycle;            // An edge on a cycle, in which case there is no order.
};

// Both write to `order`, which must be an antichain of the graph's size.
// `pairs` is from, to, from, to ...; a vertex out of range throws std::invalid_argument.
Closure close_edges(std::span<const std::int32_t> pairs, OrderView order, Kernel kernel);
// `rows` has ceil(n / 32) words for each vertex, with a bit set for each successor.
Closure close_rows(std::span<const std::uint32_t> rows, OrderView order, Kernel kernel);

}  // namespace causet
