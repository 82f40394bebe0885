// Set operations and bit counts on arrays of 64-bit words, in each instruction set.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "core/simd/kernel.hpp"

namespace causet {

using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

constexpr std::size_t words_for(std::size_t bits) { return (bits + word_bits - 1) / word_bits; }
constexpr Word bit_of(std::size_t index) { return Word{1} << index % word_bits; }
// The bits of `index`'s word from `index` upwards, and those up to and including it.
constexpr Word bits_from(std::size_t index) { return ~Word{0} << index % word_bits; }
constexpr Word bits_through(std::size_t index) { return ~Word{0} >> (word_bits - 1 - index % word_bits); }

enum class SetOperation : std::uint8_t { intersect, unite, symmetric_difference, subtract };

// The arrays may have any length and need no more than a word's alignment.
struct WordKernels {
  using Combine = void (*)(Word* target, const Word* other, std::size_t words);

  std::array<Combine, 4> combiners;  // By SetOperation.
  std::size_t (*count)(const Word* bits, std::size_t words);
  std::size_t (*product)(const Word* a, const Word* b, std::size_t words);
  // The number of bits in [begin, end) that are set in both arrays.
  std::size_t (*partial_product)(const Word* a, const Word* b, std::size_t begin, std::size_t end);

  void combine(SetOperation operation, Word* target, const Word* other, std::size_t words) const {
    combiners[static_cast<std::size_t>(operation)](target, other, words);
  }
};

const WordKernels& word_kernels(Kernel kernel);

}  // namespace causet
