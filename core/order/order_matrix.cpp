#include "core/order/order_matrix.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "core/bitset/bit_scan.hpp"
#include "core/bitset/transpose.hpp"

namespace causet {

// Rows lie far apart, so each visit to one moves a cache line of it: a square of 8 by 8 squares at a time.
void mirror_band(OrderView order, std::size_t band) {
  const auto rows_in = [&](std::size_t word) { return std::min(word_bits, order.size() - word * word_bits); };
  const auto words_in = [&](std::size_t index) {
    return std::min(band_words, order.stride() - index * band_words);
  };
  const std::size_t columns = words_in(band);
  std::array<std::array<std::array<Word, word_bits>, band_words>, band_words> squares;
  for (std::size_t earlier = 0; earlier <= band; earlier++) {
    const std::size_t heights = words_in(earlier);
    for (std::size_t a = 0; a < heights; a++) {
      const std::size_t word = earlier * band_words + a;
      for (std::size_t i = 0; i < word_bits; i++) {
        const Word* const from =
            i < rows_in(word) ? order.row(word * word_bits + i) + band * band_words : nullptr;
        for (std::size_t b = 0; b < columns; b++) squares[a][b][i] = from == nullptr ? 0 : from[b];
      }
      for (std::size_t b = 0; b < columns; b++) transpose(squares[a][b]);
    }
    for (std::size_t b = 0; b < columns; b++) {
      const std::size_t word = band * band_words + b;
      for (std::size_t j = 0; j < rows_in(word); j++) {
        Word* const to = order.row(word * word_bits + j) + earlier * band_words;
        for (std::size_t a = 0; a < heights; a++) to[a] |= squares[a][b][j];
      }
    }
  }
}

void mirror_futures(OrderView order) {
  for (std::size_t band = 0; band < mirror_bands(order); band++) mirror_band(order, band);
}

void check_permutation(std::span<const std::int32_t> permutation) {
  std::vector<bool> seen(permutation.size());
  for (const std::int32_t value : permutation) {
    if (static_cast<std::size_t>(value) >= seen.size() || seen[value]) {
      throw std::invalid_argument("a permutation must hold each of 0 to n - 1 once");
    }
    seen[value] = true;
  }
}

void link_permutation(std::span<const std::int32_t> permutation, OrderView order) {
  const std::size_t n = order.size();
  std::vector<std::uint32_t> position(n);
  for (std::size_t i = 0; i < n; i++) position[permutation[i]] = i;

  // Taking the values in ascending order, a row is the smaller ones on its left and the others on its right.
  std::vector<Word> smaller(order.stride());
  for (const std::size_t i : position) {
    Word* const row = order.row(i);
    const std::size_t own = i / word_bits;
    std::copy_n(smaller.data(), own, row);
    for (std::size_t at = own; at < smaller.size(); at++) row[at] = ~smaller[at];
    row[own] ^= bits_through(i);
    row[smaller.size() - 1] &= bits_through(n - 1);
    smaller[own] |= bit_of(i);
  }
}

Abundances abundances(OrderView order, Kernel kernel) {
  const auto partial_product = word_kernels(kernel).partial_product;
  Abundances counts(order.size());
  for (std::size_t i = 0; i < order.size(); i++) {
    for_each_bit(order.row(i), i + 1, order.size(),
                 [&](std::size_t j) { counts[partial_product(order.row(i), order.row(j), i + 1, j)]++; });
  }
  return counts;
}

}  // namespace causet
