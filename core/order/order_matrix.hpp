// The bit matrix of a naturally labelled order, and the paper's count of its intervals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/bitset/word_kernels.hpp"
#include "core/simd/aligned.hpp"

namespace causet {

// Entry m is the number of related pairs with m elements between them.
using Abundances = std::vector<std::uint64_t>;

// A matrix in someone else's memory: n rows of words_for(n) words. Only a smaller label can precede a larger
// one, so one symmetric matrix holds both cones: row i has i's past below bit i and its future above.
class OrderView {
 public:
  OrderView(Word* words, std::size_t n) : words_(words), n_(n) {}

  std::size_t size() const { return n_; }
  std::size_t stride() const { return words_for(n_); }
  Word* row(std::size_t i) const { return words_ + i * stride(); }
  bool related(std::size_t i, std::size_t j) const { return (row(i)[j / word_bits] & bit_of(j)) != 0; }

  void relate(std::size_t i, std::size_t j) const {
    row(i)[j / word_bits] |= bit_of(j);
    row(j)[i / word_bits] |= bit_of(i);
  }
  void unrelate(std::size_t i, std::size_t j) const {
    row(i)[j / word_bits] &= ~bit_of(j);
    row(j)[i / word_bits] &= ~bit_of(i);
  }

 private:
  Word* words_;
  std::size_t n_;
};

// Owns a matrix, which starts as an antichain.
class OrderMatrix {
 public:
  explicit OrderMatrix(std::size_t n) : n_(n), words_(n * words_for(n)) {}
  OrderView view() { return {words_.data(), n_}; }

 private:
  std::size_t n_;
  AlignedVector<Word> words_;
};

// Completes a matrix that holds only futures: writes the pasts of one band of rows.
inline constexpr std::size_t band_words = 8;
inline std::size_t mirror_bands(OrderView order) { return (order.stride() + band_words - 1) / band_words; }
void mirror_band(OrderView order, std::size_t band);
void mirror_futures(OrderView order);

// Overwrites the matrix with the 2D order in which i precedes j if i < j and permutation[i] < permutation[j].
void link_permutation(std::span<const std::int32_t> permutation, OrderView order);

// Throws std::invalid_argument unless the values are 0 to n - 1, once each.
void check_permutation(std::span<const std::int32_t> permutation);

// One partial vector product for each related pair, on one thread: O(n^3). The result has n entries.
Abundances abundances(OrderView order, Kernel kernel);

}  // namespace causet
