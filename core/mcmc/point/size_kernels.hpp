// The matrix of interval sizes, and the loops over its blocks in each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/bitset/word_kernels.hpp"
#include "core/mcmc/weight_planes.hpp"
#include "core/simd/aligned.hpp"

namespace causet {

// A set of elements, both as bits and as an ascending list.
struct Members {
  explicit Members(std::size_t words) : bits(words), slots((words + 1) * word_bits) {}
  std::span<const std::uint16_t> list() const { return {slots.data(), count}; }

  std::vector<Word> bits;
  std::vector<std::uint16_t> slots;  // With room for a whole register past the end.
  std::size_t count = 0;
};

// A number for each interval size below n.
struct SizeTable {
  template <class ValueOf>
  SizeTable(std::size_t n, ValueOf value_of)
#if defined(CAUSET_X86)
      : planes(value_of)
#endif
  {
    for (std::size_t size = 0; size < n; ++size) values.push_back(value_of(size));
  }

#if defined(CAUSET_X86)
  WeightPlanes planes;
#endif
  std::vector<std::int32_t> values;
};

// Symmetric, and meaningful for related pairs only. Row n is spare.
template <class Size>
struct PairSizes {
  explicit PairSizes(std::size_t n)
      : words(words_for(n)),
        stride(words * word_bits),
        cells((n + 1) * stride),
        steps(stride),
        busy(stride) {}
  Size* row(std::size_t i) { return cells.data() + i * stride; }

  std::size_t words;
  std::size_t stride;
  AlignedVector<Size> cells;
  // Scratch for the kernels.
  AlignedVector<Size> steps;
  std::vector<std::uint16_t> busy;
};

template <class Size>
struct SizeKernels {
  // Makes the list agree with the bits.
  void (*list)(Members& members);

  // The sum of table[size] over a block of related pairs. The two sets are disjoint.
  std::int64_t (*sum)(PairSizes<Size>& sizes, std::span<const std::uint16_t> rows, const Members& columns,
                      const SizeTable& table);

  // In each of the rows, adds 1 in the columns `up` and takes 1 away in the columns `down`.
  void (*shift)(PairSizes<Size>& sizes, const Members& rows, const Members* up, const Members* down);

  // For each member of the cone of a new point, out[member] is the size of the interval between the two. A
  // member's row of `inward` is its cone that faces the point, and its row of `outward` the other.
  void (*count)(const Members& cone, const Word* inward, const Word* outward, Size* out);
};

// Size is std::uint8_t, for up to max_byte_points elements, or std::uint16_t.
inline constexpr std::size_t max_byte_points = 256;

template <class Size>
SizeKernels<Size> size_kernels(std::size_t words, Kernel kernel);

#if defined(CAUSET_X86)
// For size_kernels(): one that suits any size, and all of them for sizes in bytes.
void list_avx512(Members& members);
SizeKernels<std::uint8_t> byte_kernels_avx512(std::size_t words);
#endif

}  // namespace causet
