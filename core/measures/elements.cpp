#include "core/measures/elements.hpp"

#include <algorithm>
#include <bit>

#include "core/bitset/bit_scan.hpp"
#include "core/measures/rows.hpp"
#include "core/order/queries.hpp"

namespace causet {
namespace {

// A set as its words that are not zero, ascending.
struct SparseWord {
  std::size_t index;
  Word bits;
};
using SparseSet = std::vector<SparseWord>;

bool meets(const SparseSet& set, const Word* row) {
  return std::any_of(set.rbegin(), set.rend(),
                     [&](const SparseWord& word) { return (row[word.index] & word.bits) != 0; });
}

}  // namespace

// The past of an element of rank r meets exactly the layers below r, so a bisection finds r.
std::vector<std::uint32_t> ranks_among(OrderView order, std::span<const std::uint32_t> rows, Work& work) {
  std::vector<std::uint32_t> ranks;
  std::vector<SparseSet> layers;
  work.begin_stage(1, rows.size());
  for (const std::size_t i : rows) {
    const auto above = std::partition_point(
        layers.begin(), layers.end(), [&](const SparseSet& layer) { return meets(layer, order.row(i)); });
    ranks.push_back(above - layers.begin());
    SparseSet& layer = above == layers.end() ? layers.emplace_back() : *above;
    if (layer.empty() || layer.back().index != i / word_bits) layer.push_back({i / word_bits, 0});
    layer.back().bits |= bit_of(i);
    work.advance();
  }
  return ranks;
}

BothWays relative_counts(OrderView order, Work& work) {
  const std::size_t n = order.size();
  const auto product = word_kernels(work.kernel()).partial_product;
  BothWays counts{std::vector<std::uint32_t>(n), std::vector<std::uint32_t>(n)};
  for_each_row(n, work, 1, [&](std::size_t i, std::size_t /*worker*/) {
    counts.past[i] = product(order.row(i), order.row(i), 0, i);
    counts.future[i] = product(order.row(i), order.row(i), i + 1, n);
  });
  return counts;
}

BothWays link_counts(OrderView order, Work& work) {
  const std::size_t n = order.size();
  std::vector<NeighbourReader> readers(work.threads(), {order, Neighbours::future_links, work.kernel()});
  std::vector<std::vector<std::uint32_t>> arrivals(work.threads(), std::vector<std::uint32_t>(n));
  BothWays counts{std::vector<std::uint32_t>(n), std::vector<std::uint32_t>(n)};
  for_each_row(n, work, 1, [&](std::size_t i, std::size_t worker) {
    for_each_bit(readers[worker].select(i), i + 1, n, [&](std::size_t j) {
      counts.future[i]++;
      arrivals[worker][j]++;
    });
  });
  for (const auto& own : arrivals) {
    for (std::size_t j = 0; j < n; j++) counts.past[j] += own[j];
  }
  return counts;
}

// Goes down the past of x. Below an element whose interval is too large to weigh anything, all are larger.
std::vector<double> weighted_past_sums(OrderView order, std::span<const double> weights,
                                       std::span<const double> field, Work& work) {
  const WordKernels& kernels = word_kernels(work.kernel());
  std::vector<double> sums(order.size());
  std::vector<std::vector<Word>> scratch(work.threads(), std::vector<Word>(order.stride()));
  for_each_row(order.size(), work, 1, [&](std::size_t x, std::size_t worker) {
    Word* const left = scratch[worker].data();
    std::copy_n(order.row(x), x / word_bits + 1, left);
    left[x / word_bits] &= ~bits_from(x);
    for (std::size_t at = x / word_bits + 1; at-- > 0;) {
      while (left[at] != 0) {
        const std::size_t y = at * word_bits + word_bits - 1 - std::countl_zero(left[at]);
        left[at] ^= bit_of(y);
        const std::size_t between = kernels.partial_product(order.row(y), order.row(x), y + 1, x);
        if (between < weights.size()) sums[x] += weights[between] * field[y];
        if (between + 1 >= weights.size())
          kernels.combine(SetOperation::subtract, left, order.row(y), at + 1);
      }
    }
  });
  return sums;
}

}  // namespace causet
