// What each instruction set gives to word_loops.inc.
#include "core/bitset/word_kernels.hpp"

#include <bit>
#include <cstring>

#include "core/simd/dispatch.hpp"

namespace causet {
namespace {

namespace scalar {
using Lanes = Word;
inline std::size_t count_word(Word word) { return std::popcount(word); }
inline Lanes count_lanes(Lanes lanes) { return count_word(lanes); }
#include "core/bitset/word_loops.inc"
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using Lanes = __m256i;
inline std::size_t count_word(Word word) { return _mm_popcnt_u64(word); }
// Looks up each nibble's count in a register, then adds the bytes of each word (Muła, Kurz and Lemire).
inline Lanes count_lanes(Lanes lanes) {
  const __m256i counts =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i nibble = _mm256_set1_epi8(15);
  const __m256i low = _mm256_shuffle_epi8(counts, lanes & nibble);
  const __m256i high = _mm256_shuffle_epi8(counts, _mm256_srli_epi16(lanes, 4) & nibble);
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}
#include "core/bitset/word_loops.inc"
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
using Lanes = __m512i;
inline std::size_t count_word(Word word) { return _mm_popcnt_u64(word); }
inline Lanes count_lanes(Lanes lanes) { return _mm512_popcnt_epi64(lanes); }
#include "core/bitset/word_loops.inc"
}  // namespace avx512
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
using Lanes = uint64x2_t;
inline std::size_t count_word(Word word) { return std::popcount(word); }
inline Lanes count_lanes(Lanes lanes) {
  return vpaddlq_u32(vpaddlq_u16(vpaddlq_u8(vcntq_u8(vreinterpretq_u8_u64(lanes)))));
}
#include "core/bitset/word_loops.inc"
}  // namespace neon
#endif

}  // namespace

const WordKernels& word_kernels(Kernel kernel) { return CAUSET_FOR_KERNEL(kernel, kernels); }

}  // namespace causet
