#include "core/bitset/fast_bitset.hpp"

#include <algorithm>
#include <stdexcept>

namespace causet {

FastBitset::FastBitset(std::size_t size, Kernel kernel)
    : size_(size),
      kernels_(&word_kernels(kernel)),
      words_(round_up(words_for(size), cache_line / sizeof(Word))) {}

void FastBitset::check_range(std::size_t begin, std::size_t end) const {
  if (begin > end || end > size_) throw std::out_of_range("the bits are not all within the bitset");
}

void FastBitset::check_operand(const FastBitset& other) const {
  if (other.size_ != size_) throw std::invalid_argument("the bitsets differ in size");
}

bool FastBitset::test(std::size_t index) const {
  check_range(index, index + 1);
  return (words_[index / word_bits] & bit_of(index)) != 0;
}

void FastBitset::set(std::size_t index, bool value) {
  if (test(index) != value) words_[index / word_bits] ^= bit_of(index);
}

void FastBitset::combine(SetOperation operation, const FastBitset& other) {
  check_operand(other);
  kernels_->combine(operation, words_.data(), other.data(), words_.size());
}

void FastBitset::partial_intersect(const FastBitset& other, std::size_t begin, std::size_t end) {
  check_operand(other);
  check_range(begin, end);
  Word* const words = words_.data();
  const std::size_t first = begin / word_bits;
  const std::size_t past_last = begin == end ? first : words_for(end);
  std::fill(words, words + first, 0);
  std::fill(words + past_last, words + words_.size(), 0);
  if (begin == end) return;
  kernels_->combine(SetOperation::intersect, words + first, other.data() + first, past_last - first);
  words[first] &= bits_from(begin);
  words[past_last - 1] &= bits_through(end - 1);
}

std::size_t FastBitset::count() const { return kernels_->count(data(), words_.size()); }

std::size_t FastBitset::partial_count(std::size_t begin, std::size_t end) const {
  return partial_product(*this, begin, end);
}

std::size_t FastBitset::product(const FastBitset& other) const {
  check_operand(other);
  return kernels_->product(data(), other.data(), words_.size());
}

std::size_t FastBitset::partial_product(const FastBitset& other, std::size_t begin, std::size_t end) const {
  check_operand(other);
  check_range(begin, end);
  return kernels_->partial_product(data(), other.data(), begin, end);
}

}  // namespace causet
