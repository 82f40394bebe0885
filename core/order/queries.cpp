#include "core/order/queries.hpp"

#include <algorithm>
#include <bit>

#include "core/bitset/bit_scan.hpp"

namespace causet {

std::uint64_t count_relations(OrderView order, Kernel kernel) {
  return word_kernels(kernel).count(order.row(0), order.size() * order.stride()) / 2;
}

std::size_t height(OrderView order) {
  const std::size_t n = order.size();
  std::vector<std::uint32_t> chain_from(n);
  // The longest chain that starts at i or later, which tells when the rest of a future cannot matter.
  std::vector<std::uint32_t> longest_from(n + 1);
  for (std::size_t i = n; i-- > 0;) {
    std::uint32_t longest = 0;
    for (std::size_t j = i; longest < longest_from[j = next_bit(order.row(i), j + 1, n)];) {
      longest = std::max(longest, chain_from[j]);
    }
    chain_from[i] = longest + 1;
    longest_from[i] = std::max(longest_from[i + 1], chain_from[i]);
  }
  return longest_from[0];
}

NeighbourReader::NeighbourReader(OrderView order, Neighbours kind, Kernel kernel)
    : order_(order),
      kind_(kind),
      kernels_(word_kernels(kernel)),
      selected_(order.stride()),
      renamed_(order.stride()) {
  if (kind != Neighbours::future_links) return;
  for (std::size_t i = 0; i < order.size(); i++) {
    future_starts_.push_back(next_bit(order.row(i), i + 1, order.size()));
  }
}

const Word* NeighbourReader::select(std::size_t i) {
  const std::size_t n = order_.size();
  const std::size_t own = i / word_bits;
  Word* const selected = selected_.data();
  std::copy_n(order_.row(i), selected_.size(), selected);
  if (kind_ == Neighbours::past) {
    selected[own] &= ~bits_from(i);
    std::fill(selected + own + 1, selected + selected_.size(), 0);
    return selected;
  }
  selected[own] &= ~bits_through(i);
  std::fill(selected, selected + own, 0);
  if (kind_ == Neighbours::future) return selected;

  // The first element left is always a link, and its own future holds no other.
  for (std::size_t j = next_bit(selected, i, n); j < n; j = next_bit(selected, j + 1, n)) {
    const std::size_t start = future_starts_[j];
    if (start == n) continue;
    const std::size_t first = start / word_bits;
    selected[first] &= ~(order_.row(j)[first] & bits_from(start));
    kernels_.combine(SetOperation::subtract, selected + first + 1, order_.row(j) + first + 1,
                     selected_.size() - first - 1);
  }
  return selected;
}

std::size_t NeighbourReader::count(std::size_t i) {
  select(i);
  return kernels_.count(selected_.data(), selected_.size());
}

void NeighbourReader::list(std::size_t i, std::span<const std::int32_t> names, std::span<std::int32_t> out) {
  select(i);
  std::fill(renamed_.begin(), renamed_.end(), 0);
  for_each_bit(selected_.data(), 0, order_.size(),
               [&](std::size_t j) { renamed_[names[j] / word_bits] |= bit_of(names[j]); });
  std::size_t written = 0;
  for_each_bit(renamed_.data(), 0, order_.size(), [&](std::size_t name) {
    if (written < out.size()) out[written++] = static_cast<std::int32_t>(name);
  });
}

}  // namespace causet
