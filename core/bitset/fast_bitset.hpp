// The paper's FastBitset: a set of small integers with SIMD set operations, whole or on a range.
#pragma once

#include <cstddef>

#include "core/bitset/word_kernels.hpp"
#include "core/simd/aligned.hpp"

namespace causet {

// Storage is whole cache lines, and the bits past size() are always zero. Ranges are [begin, end).
// A bad index or range throws std::out_of_range; an operand of another size, std::invalid_argument.
class FastBitset {
 public:
  FastBitset(std::size_t size, Kernel kernel);

  std::size_t size() const { return size_; }
  const Word* data() const { return words_.data(); }
  bool operator==(const FastBitset& other) const { return size_ == other.size_ && words_ == other.words_; }

  bool test(std::size_t index) const;
  void set(std::size_t index, bool value = true);

  void combine(SetOperation operation, const FastBitset& other);
  // Intersects within the range, and clears everything outside it.
  void partial_intersect(const FastBitset& other, std::size_t begin, std::size_t end);

  std::size_t count() const;
  std::size_t partial_count(std::size_t begin, std::size_t end) const;
  // The size of the intersection, which is not stored.
  std::size_t product(const FastBitset& other) const;
  std::size_t partial_product(const FastBitset& other, std::size_t begin, std::size_t end) const;

 private:
  void check_range(std::size_t begin, std::size_t end) const;
  void check_operand(const FastBitset& other) const;

  std::size_t size_;
  const WordKernels* kernels_;
  AlignedVector<Word> words_;
};

}  // namespace causet
