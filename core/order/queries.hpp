// What can be read off an order's matrix.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/order/order_matrix.hpp"

namespace causet {

enum class Neighbours : std::uint8_t { past, future, future_links };

std::uint64_t count_relations(OrderView order, Kernel kernel);

// The number of elements in a longest chain.
std::size_t height(OrderView order);

// Reads one element's neighbours at a time.
class NeighbourReader {
 public:
  NeighbourReader(OrderView order, Neighbours kind, Kernel kernel);

  // The neighbours as a row of bits, which is valid until the next call.
  const Word* select(std::size_t i);
  std::size_t count(std::size_t i);
  // Writes names[j] for each neighbour j, in ascending order of name, as far as there is room.
  void list(std::size_t i, std::span<const std::int32_t> names, std::span<std::int32_t> out);

 private:
  OrderView order_;
  Neighbours kind_;
  const WordKernels& kernels_;
  std::vector<Word> selected_;
  std::vector<Word> renamed_;
  std::vector<std::size_t> future_starts_;
};

}  // namespace causet
