// Vectors of 16-bit integers, in a namespace for each kernel. The compiler supplies their arithmetic, and
// comparisons, which give -1 or 0 in each lane. Each namespace adds what it cannot:
//
//   running_sums(words)   adds to each lane those before it
//   last_lane(words)      repeats the last lane
//   lane_bits(mask)       one bit for each lane of a comparison
//   Selection(mask)       packs the chosen lanes of any vector into a list; it may write a whole vector
#pragma once

#include <array>
#include <cstdint>

#include "core/simd/target.hpp"

namespace causet::words {

// For each 8-bit mask, the shuffle of bytes that brings the chosen words to the front.
alignas(16) inline constexpr auto packings = [] {
  std::array<std::array<std::uint16_t, 8>, 256> table{};
  for (std::size_t mask = 0; mask < table.size(); ++mask) {
    for (std::size_t lane = 0, to = 0; lane < 8; ++lane) {
      if ((mask >> lane & 1) != 0) table[mask][to++] = static_cast<std::uint16_t>(0x0100 + 0x0202 * lane);
    }
  }
  return table;
}();

// Assumes no instruction set.
namespace scalar {
using Words [[gnu::vector_size(16)]] = std::int16_t;

inline Words running_sums(Words words) {
  for (int lane = 1; lane < 8; ++lane) words[lane] = static_cast<std::int16_t>(words[lane] + words[lane - 1]);
  return words;
}
inline Words last_lane(Words words) { return Words{} + words[7]; }
inline std::uint64_t lane_bits(Words mask) {
  std::uint64_t bits = 0;
  for (int lane = 0; lane < 8; ++lane) bits |= static_cast<std::uint64_t>(mask[lane] & 1) << lane;
  return bits;
}

struct Selection {
  explicit Selection(Words mask) {
    for (int lane = 0; lane < 8; ++lane) places[lane] = count, count += mask[lane] & 1;
  }
  void pack(std::int16_t* list, Words words) const {
    for (int lane = 0; lane < 8; ++lane) list[places[lane]] = words[lane];
  }
  std::array<std::size_t, 8> places{};
  std::size_t count = 0;
};
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using Words [[gnu::vector_size(32)]] = std::int16_t;

inline __m256i last_of_halves(__m256i words) { return _mm256_shuffle_epi8(words, _mm256_set1_epi16(0x0f0e)); }
inline Words running_sums(Words words) {
  auto sums = reinterpret_cast<__m256i>(words);
  sums = _mm256_add_epi16(sums, _mm256_slli_epi64(sums, 16));
  sums = _mm256_add_epi16(sums, _mm256_slli_epi64(sums, 32));
  sums = _mm256_add_epi16(
      sums, _mm256_shuffle_epi8(sums, _mm256_setr_epi64x(-1, 0x0706070607060706, -1, 0x0706070607060706)));
  const __m256i halves = last_of_halves(sums);
  return reinterpret_cast<Words>(_mm256_add_epi16(sums, _mm256_permute2x128_si256(halves, halves, 0x08)));
}
inline Words last_lane(Words words) {
  return reinterpret_cast<Words>(
      _mm256_permute4x64_epi64(last_of_halves(reinterpret_cast<__m256i>(words)), 0xff));
}
inline std::uint64_t lane_bits(Words mask) {
  const auto lanes = reinterpret_cast<__m256i>(mask);
  return static_cast<std::uint16_t>(
      _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1))));
}

struct Selection {
  explicit Selection(Words mask) {
    const auto bits = static_cast<std::uint32_t>(
        _mm256_movemask_epi8(_mm256_packs_epi16(reinterpret_cast<__m256i>(mask), __m256i{})));
    shuffle = _mm256_loadu2_m128i(reinterpret_cast<const __m128i*>(&packings[bits >> 16]),
                                  reinterpret_cast<const __m128i*>(&packings[bits & 0xff]));
    half = _mm_popcnt_u32(bits & 0xff), count = _mm_popcnt_u32(bits);
  }
  void pack(std::int16_t* list, Words words) const {
    const __m256i packed = _mm256_shuffle_epi8(reinterpret_cast<__m256i>(words), shuffle);
    _mm_storeu_si128(reinterpret_cast<__m128i*>(list), _mm256_castsi256_si128(packed));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(list + half), _mm256_extracti128_si256(packed, 1));
  }
  __m256i shuffle;
  std::size_t half, count;
};
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
using Words [[gnu::vector_size(64)]] = std::int16_t;

inline Words running_sums(Words words) {
  auto sums = reinterpret_cast<__m512i>(words);
  sums = _mm512_add_epi16(sums, _mm512_slli_epi64(sums, 16));
  sums = _mm512_add_epi16(sums, _mm512_slli_epi64(sums, 32));
  __m512i fours =
      _mm512_shuffle_epi8(sums, _mm512_set4_epi32(0x0f0e0f0e, 0x0f0e0f0e, 0x07060706, 0x07060706));
  fours = _mm512_alignr_epi64(fours, __m512i{}, 7);
  fours = _mm512_add_epi16(fours, _mm512_alignr_epi64(fours, __m512i{}, 7));
  fours = _mm512_add_epi16(fours, _mm512_alignr_epi64(fours, __m512i{}, 6));
  fours = _mm512_add_epi16(fours, _mm512_alignr_epi64(fours, __m512i{}, 4));
  return reinterpret_cast<Words>(_mm512_add_epi16(sums, fours));
}
inline Words last_lane(Words words) {
  return reinterpret_cast<Words>(
      _mm512_permutexvar_epi16(_mm512_set1_epi16(31), reinterpret_cast<__m512i>(words)));
}
inline std::uint64_t lane_bits(Words mask) { return _mm512_movepi16_mask(reinterpret_cast<__m512i>(mask)); }

struct Selection {
  explicit Selection(Words mask) : bits(lane_bits(mask)), count(_mm_popcnt_u32(bits)) {}
  void pack(std::int16_t* list, Words words) const {
    _mm512_storeu_si512(list, _mm512_maskz_compress_epi16(bits, reinterpret_cast<__m512i>(words)));
  }
  __mmask32 bits;
  std::size_t count;
};
}  // namespace avx512
CAUSET_END_TARGET

#elif defined(CAUSET_NEON)
namespace neon {
using Words [[gnu::vector_size(16)]] = std::int16_t;

inline Words running_sums(Words words) {
  const int16x8_t zero = vdupq_n_s16(0);
  auto sums = reinterpret_cast<int16x8_t>(words);
  sums = vaddq_s16(sums, vextq_s16(zero, sums, 7));
  sums = vaddq_s16(sums, vextq_s16(zero, sums, 6));
  return reinterpret_cast<Words>(vaddq_s16(sums, vextq_s16(zero, sums, 4)));
}
inline Words last_lane(Words words) { return Words{} + words[7]; }
inline std::uint64_t lane_bits(Words mask) {
  return vaddvq_s16(reinterpret_cast<int16x8_t>(mask & Words{1, 2, 4, 8, 16, 32, 64, 128}));
}

struct Selection {
  explicit Selection(Words mask)
      : shuffle(vld1q_u8(reinterpret_cast<const std::uint8_t*>(&packings[lane_bits(mask)]))),
        count(static_cast<std::size_t>(-vaddvq_s16(reinterpret_cast<int16x8_t>(mask)))) {}
  void pack(std::int16_t* list, Words words) const {
    vst1q_u8(reinterpret_cast<std::uint8_t*>(list), vqtbl1q_u8(reinterpret_cast<uint8x16_t>(words), shuffle));
  }
  uint8x16_t shuffle;
  std::size_t count;
};
}  // namespace neon
#endif

}  // namespace causet::words
