// Sums of 32-bit weights over 64 interval sizes at a time, with AVX-512.
//
// Idea: a table of up to 256 weights is split into four planes of bytes. vpermb or vpermi2b looks a plane up
// in registers, and vpdpbusd multiplies the bytes by signs of -1, 0 or 1 and adds them up. Invariant: entries
// are stored plus `bias`, as vpdpbusd wants them unsigned, and total() takes that off again. A PlaneSum holds
// at most max_terms terms, so that its 32-bit lanes cannot overflow.
#pragma once

#include <array>
#include <cstdint>

#include "core/simd/target.hpp"

#if defined(CAUSET_X86)
namespace causet {

struct WeightPlanes {
  static constexpr std::size_t entries = 256;
  static constexpr std::int64_t bias = std::int64_t{1} << 31;

  template <class WeightOf>
  explicit WeightPlanes(WeightOf weight_of) {
    for (std::size_t m = 0; m < entries; ++m) {
      const std::int64_t biased = weight_of(m) + bias;
      for (std::size_t p = 0; p < 4; ++p) plane[p][m] = static_cast<std::uint8_t>(biased >> (8 * p));
    }
  }

  alignas(64) std::array<std::array<std::uint8_t, entries>, 4> plane{};
};

CAUSET_BEGIN_AVX512

// table[index] for each byte, in an aligned table of 64 * vectors bytes.
template <int vectors>
inline __m512i look_up(const std::uint8_t* table, __m512i index) {
  if constexpr (vectors == 1) return _mm512_permutexvar_epi8(index, _mm512_load_si512(table));
  const __m512i low =
      _mm512_permutex2var_epi8(_mm512_load_si512(table), index, _mm512_load_si512(table + 64));
  if constexpr (vectors == 2) return low;
  const __mmask64 high = _mm512_movepi8_mask(index);
  if constexpr (vectors == 3)
    return _mm512_mask_permutexvar_epi8(low, high, index, _mm512_load_si512(table + 128));
  return _mm512_mask_mov_epi8(low, high, look_up<2>(table + 128, index));
}

struct PlaneSum {
  static constexpr std::size_t max_terms = 32768;

  // Every size with a sign other than 0 is below 64 * vectors.
  template <int vectors>
  void add(const WeightPlanes& weights, __m512i sizes, __m512i signs) {
    p0 = _mm512_dpbusd_epi32(p0, look_up<vectors>(weights.plane[0].data(), sizes), signs);
    p1 = _mm512_dpbusd_epi32(p1, look_up<vectors>(weights.plane[1].data(), sizes), signs);
    p2 = _mm512_dpbusd_epi32(p2, look_up<vectors>(weights.plane[2].data(), sizes), signs);
    p3 = _mm512_dpbusd_epi32(p3, look_up<vectors>(weights.plane[3].data(), sizes), signs);
  }

  void add(const PlaneSum& other) {
    p0 = _mm512_add_epi32(p0, other.p0), p1 = _mm512_add_epi32(p1, other.p1);
    p2 = _mm512_add_epi32(p2, other.p2), p3 = _mm512_add_epi32(p3, other.p3);
  }

  std::int64_t total(std::int64_t sum_of_signs) const {
    const std::int64_t low = _mm512_reduce_add_epi32(_mm512_add_epi32(p0, _mm512_slli_epi32(p1, 8)));
    const std::int64_t high = _mm512_reduce_add_epi32(_mm512_add_epi32(p2, _mm512_slli_epi32(p3, 8)));
    return low + high * 65536 - sum_of_signs * WeightPlanes::bias;
  }

  __m512i p0, p1, p2, p3;
};

CAUSET_END_TARGET

}  // namespace causet
#endif
