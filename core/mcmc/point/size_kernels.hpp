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
    for (support = n; support > 0 && values[support - 1] == 0;) --support;
  }

#if defined(CAUSET_X86)
  WeightPlanes planes;
#endif
  std::vector<std::int32_t> values;
  std::size_t support;  // The values from here on are 0.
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

// SizeKernels::sum by plain loads, for instruction sets that cannot pack a row and for sparse rows.
template <class Size>
std::int64_t listed_sum(PairSizes<Size>& sizes, std::span<const std::uint16_t> rows, const Members& columns,
                        const SizeTable& table) {
  const std::int32_t* const values = table.values.data();
  std::int64_t total = 0;
  std::size_t at = 0;
  for (; at + 4 <= rows.size(); at += 4) {
    const Size* const four[] = {sizes.row(rows[at]), sizes.row(rows[at + 1]), sizes.row(rows[at + 2]),
                                sizes.row(rows[at + 3])};
    for (const std::size_t column : columns.list()) {
      total += (std::int64_t{values[four[0][column]]} + values[four[1][column]]) +
               (std::int64_t{values[four[2][column]]} + values[four[3][column]]);
    }
  }
  for (; at < rows.size(); ++at) {
    const Size* const row = sizes.row(rows[at]);
    for (const std::size_t column : columns.list()) total += values[row[column]];
  }
  return total;
}

// Size is std::uint8_t, for up to max_byte_points elements, or std::uint16_t.
inline constexpr std::size_t max_byte_points = 256;

template <class Size>
SizeKernels<Size> size_kernels(std::size_t words, Kernel kernel);

#if defined(CAUSET_X86)
// For size_kernels(): these put AVX-512's own loops in place of the portable ones.
void use_avx512(SizeKernels<std::uint8_t>& chosen, std::size_t words);
void use_avx512(SizeKernels<std::uint16_t>& chosen, std::size_t words);
#endif

}  // namespace causet
