// What the two AVX-512 swap evaluators share: the cells of 64 points as masks, and prefix sums of masks.
#pragma once

#include <array>
#include <cstdint>

#include "core/mcmc/swap/order.hpp"
#include "core/simd/target.hpp"

#if defined(CAUSET_X86)
namespace causet::swap512 {

using Mask = std::uint64_t;

CAUSET_BEGIN_AVX512

inline int count(Mask mask) { return static_cast<int>(_mm_popcnt_u64(mask)); }

// Neither swapped point is in any cell.
struct Cells {
  Mask left, middle, right, bottom, centre, top;

  Mask past_of(int corner) const {
    return (corner < b_lo ? left : left | middle) & (corner % 2 ? bottom | centre : bottom);
  }
  Mask future_of(int corner) const {
    return (corner < b_lo ? middle | right : right) & (corner % 2 ? top : centre | top);
  }
  // The points whose interval with a corner holds the partner corner.
  Mask beyond_partner(int corner) const {
    return corner == a_lo ? right & top : corner == b_hi ? left & bottom : 0;
  }

  // The blocks are LB x MC, LC x MT, MB x RC and MC x RT.
  Mask rows(int block) const { return (block < 2 ? left : middle) & (block % 2 ? centre : bottom); }
  Mask columns(int block) const { return (block < 2 ? middle : right) & (block % 2 ? top : centre); }
};

// Byte j is the number of set bits below bit j: those of earlier bytes, and those of its own.
inline __m512i prefix_counts(Mask mask) {
  constexpr std::int64_t ones = 0x0101010101010101;
  const __m512i bits = _mm512_set1_epi64(static_cast<std::int64_t>(mask));
  const __m512i earlier_bytes = _mm512_setr_epi64(0, 0xff, 0xffff, 0xffffff, 0xffffffff, 0xffffffffff,
                                                  0xffffffffffff, 0xffffffffffffff);
  const __m512i first_byte = _mm512_set4_epi64(8 * ones, 0, 8 * ones, 0);
  const __m512i own_byte =
      _mm512_setr_epi64(0, ones, 2 * ones, 3 * ones, 4 * ones, 5 * ones, 6 * ones, 7 * ones);
  const __m512i earlier_bits = _mm512_set1_epi64(0x7f3f1f0f07030100);
  const __m512i before = _mm512_shuffle_epi8(_mm512_popcnt_epi64(bits & earlier_bytes), first_byte);
  return _mm512_add_epi8(before, _mm512_popcnt_epi8(_mm512_shuffle_epi8(bits, own_byte) & earlier_bits));
}

CAUSET_END_TARGET

}  // namespace causet::swap512
#endif
