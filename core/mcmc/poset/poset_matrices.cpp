#include "core/mcmc/poset/poset_matrices.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

#include "core/bitset/bit_scan.hpp"

namespace causet {

PosetMatrices::PosetMatrices(std::size_t n, std::span<const double> pairs)
    : n(n), words(std::bit_ceil(words_for(n))), past(n * words), future(n * words), links(n * words) {
  if (pairs.size() % 2 != 0) throw std::invalid_argument("the state must be pairs of elements");
  for (std::size_t at = 0; at < pairs.size(); at += 2) {
    const double from = pairs[at];
    const double to = pairs[at + 1];
    if (!(from >= 0 && from < to && to < static_cast<double>(n)) || from != std::floor(from) ||
        to != std::floor(to)) {
      throw std::invalid_argument("each pair of the state must be two elements, the smaller first");
    }
    const auto later = static_cast<std::size_t>(to);
    links[static_cast<std::size_t>(from) * words + later / word_bits] |= bit_of(later);
  }
  for (std::size_t i = n; i-- > 0;) {
    Word* const given = &links[i * words];
    Word* const cone = &future[i * words];
    for_each_bit(given, i, n, [&](std::size_t j) {
      for (std::size_t word = 0; word < words; ++word) cone[word] |= future[j * words + word];
    });
    for (std::size_t word = 0; word < words; ++word) {
      given[word] &= ~cone[word];
      cone[word] |= given[word];
    }
    for_each_bit(cone, i, n, [&](std::size_t j) { past[j * words + i / word_bits] |= bit_of(i); });
  }
}

std::vector<double> PosetMatrices::link_pairs() const {
  std::vector<double> pairs;
  for (std::size_t i = 0; i < n; ++i) {
    for_each_bit(&links[i * words], i, n, [&](std::size_t j) {
      pairs.push_back(static_cast<double>(i));
      pairs.push_back(static_cast<double>(j));
    });
  }
  return pairs;
}

std::vector<std::uint32_t> PosetMatrices::abundances(Kernel kernel) const {
  const auto product = word_kernels(kernel).product;
  std::vector<std::uint32_t> counts(n - 1);
  for (std::size_t i = 0; i < n; ++i) {
    const Word* const cone = &future[i * words];
    for_each_bit(cone, i, n, [&](std::size_t j) { ++counts[product(cone, &past[j * words], words)]; });
  }
  return counts;
}

std::size_t PosetMatrices::height() const {
  std::vector<std::size_t> depth(n, 1);
  for (std::size_t i = 0; i < n; ++i) {
    for_each_bit(&links[i * words], i, n,
                 [&](std::size_t j) { depth[j] = std::max(depth[j], depth[i] + 1); });
  }
  return *std::max_element(depth.begin(), depth.end());
}

}  // namespace causet
