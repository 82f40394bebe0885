// Each kernel compares a register of ranks, packs the chosen values to its front and stores all of it: the
// next store overwrites the surplus, so no branch depends on the data.
#include "core/intervals/plane_kernels.hpp"

#include <array>

#include "core/simd/dispatch.hpp"

namespace causet {

std::size_t sweep_plainly(const std::int32_t* ranks, std::int32_t* values, std::size_t length,
                          std::int32_t floor, std::int32_t* found) {
  std::size_t count = 0;
  for (std::size_t j = 0; j < length; j++) {
    const std::int32_t value = values[j];
    const std::int32_t chosen = ranks[j] > floor ? 1 : 0;
    found[count] = value;
    values[j] = value + chosen;
    count += chosen;
  }
  return count;
}

namespace {

// For each mask of lanes, the indices that bring those lanes to the front, in units of 1 / parts of a lane.
template <class Index, std::size_t lanes, std::size_t parts>
constexpr auto packings() {
  std::array<std::array<Index, lanes * parts>, 1U << lanes> table{};
  for (std::size_t mask = 0; mask < table.size(); mask++) {
    std::size_t filled = 0;
    for (std::size_t part = 0; part < lanes * parts; part++) {
      if ((mask >> part / parts & 1) != 0) table[mask][filled++] = static_cast<Index>(part);
    }
  }
  return table;
}

namespace scalar {
constexpr Sweep sweep = sweep_plainly;
}

#if defined(CAUSET_X86)
alignas(32) constexpr auto lane_packings = packings<std::int32_t, 8, 1>();

CAUSET_BEGIN_AVX2
namespace avx2 {
inline __m256i load(const std::int32_t* values) {
  return _mm256_load_si256(reinterpret_cast<const __m256i*>(values));
}

std::size_t sweep(const std::int32_t* ranks, std::int32_t* values, std::size_t length, std::int32_t floor,
                  std::int32_t* found) {
  const __m256i floors = _mm256_set1_epi32(floor);
  std::size_t count = 0;
#pragma GCC unroll 2
  for (std::size_t j = 0; j < length; j += 8) {
    const __m256i chosen = _mm256_cmpgt_epi32(load(ranks + j), floors);
    const unsigned mask = _mm256_movemask_ps(_mm256_castsi256_ps(chosen));
    const __m256i old = load(values + j);
    _mm256_store_si256(reinterpret_cast<__m256i*>(values + j), _mm256_sub_epi32(old, chosen));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(found + count),
                        _mm256_permutevar8x32_epi32(old, load(lane_packings[mask].data())));
    count += _mm_popcnt_u32(mask);
  }
  return count;
}
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
std::size_t sweep(const std::int32_t* ranks, std::int32_t* values, std::size_t length, std::int32_t floor,
                  std::int32_t* found) {
  const __m512i floors = _mm512_set1_epi32(floor);
  const __m512i one = _mm512_set1_epi32(1);
  std::size_t count = 0;
#pragma GCC unroll 2
  for (std::size_t j = 0; j < length; j += 16) {
    const __mmask16 chosen = _mm512_cmpgt_epi32_mask(_mm512_load_si512(ranks + j), floors);
    const __m512i old = _mm512_load_si512(values + j);
    _mm512_store_si512(values + j, _mm512_mask_add_epi32(old, chosen, old, one));
    _mm512_storeu_si512(found + count, _mm512_mask_compress_epi32(old, chosen, old));
    count += _mm_popcnt_u32(chosen);
  }
  return count;
}
}  // namespace avx512
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
constexpr auto byte_packings = packings<std::uint8_t, 4, 4>();

std::size_t sweep(const std::int32_t* ranks, std::int32_t* values, std::size_t length, std::int32_t floor,
                  std::int32_t* found) {
  const int32x4_t floors = vdupq_n_s32(floor);
  // One sum across the lanes gives the mask in its low four bits and the number of chosen lanes above them.
  const uint32x4_t weights{16 + 1, 16 + 2, 16 + 4, 16 + 8};
  std::size_t count = 0;
  for (std::size_t j = 0; j < length; j += 4) {
    const uint32x4_t chosen = vcgtq_s32(vld1q_s32(ranks + j), floors);
    const std::uint32_t summary = vaddvq_u32(vandq_u32(chosen, weights));
    const int32x4_t old = vld1q_s32(values + j);
    vst1q_s32(values + j, vsubq_s32(old, vreinterpretq_s32_u32(chosen)));
    const uint8x16_t packed =
        vqtbl1q_u8(vreinterpretq_u8_s32(old), vld1q_u8(byte_packings[summary % 16].data()));
    vst1q_s32(found + count, vreinterpretq_s32_u8(packed));
    count += summary / 16;
  }
  return count;
}
}  // namespace neon
#endif

}  // namespace

Sweep sweep_kernel(Kernel kernel) { return CAUSET_FOR_KERNEL(kernel, sweep); }

}  // namespace causet
