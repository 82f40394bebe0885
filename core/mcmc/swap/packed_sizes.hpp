// Sums of weights over packed lists of interval sizes, with AVX-512.
//
// Idea: sizes below 256 are narrowed to bytes and looked up in planes, 64 at a time. Larger ones are looked
// up one by one, unless they lie past the last weight that is not zero. From ε = 0.1 up they all do, and then
// the lists themselves can be bytes. Invariant: a list is aligned, and may be read and written 64 entries
// past its end.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/mcmc/weight_planes.hpp"

#if defined(CAUSET_X86)
namespace causet {

CAUSET_BEGIN_AVX512

// Appends the words that the low half of the mask selects, and returns their number.
inline std::size_t pack(std::uint16_t* end, __m512i words, std::uint64_t mask) {
  _mm512_storeu_si512(end, _mm512_maskz_compress_epi16(static_cast<std::uint32_t>(mask), words));
  return _mm_popcnt_u32(static_cast<std::uint32_t>(mask));
}

// The mask of 64 words, in the order in which vpackuswb leaves them: eight of each half in turn.
inline std::uint64_t interleaved(std::uint64_t mask) {
  return _pdep_u64(mask, 0x00ff00ff00ff00ff) | _pdep_u64(mask >> 32, 0xff00ff00ff00ff00);
}

// Appends those of 64 words that an interleaved mask selects, clipped to bytes, and returns their number.
inline std::size_t pack(std::uint8_t* end, const std::uint16_t* words, std::uint64_t mask) {
  const __m512i bytes = _mm512_packus_epi16(_mm512_load_si512(words), _mm512_load_si512(words + 32));
  _mm512_storeu_si512(end, _mm512_maskz_compress_epi8(mask, bytes));
  return _mm_popcnt_u64(mask);
}

class WordWeights {
 public:
  template <class WeightOf>
  WordWeights(std::size_t sizes, WeightOf weight_of) : planes_(weight_of) {
    for (std::size_t m = 0; m < sizes; ++m) table_.push_back(weight_of(m));
    while (!table_.empty() && table_.back() == 0) table_.pop_back();
  }

  // The sum of weight_of(size + shift).
  std::int64_t sum(const std::uint16_t* sizes, std::size_t count, int shift) const {
    const __m512i shifts = _mm512_set1_epi16(static_cast<std::int16_t>(shift));
    PlaneSum sum{};
    std::int64_t terms = 0, large = 0;
    for (std::size_t k = 0; k < count; k += 64) {
      const __m512i first = _mm512_add_epi16(_mm512_load_si512(sizes + k), shifts);
      const __m512i second = _mm512_add_epi16(_mm512_load_si512(sizes + k + 32), shifts);
      const std::uint64_t present = _bzhi_u64(~0ULL, std::min<std::size_t>(count - k, 64));
      const std::uint64_t small = present & below(first, second, WeightPlanes::entries);
      const __m512i bytes = _mm512_inserti64x4(_mm512_castsi256_si512(_mm512_cvtepi16_epi8(first)),
                                               _mm512_cvtepi16_epi8(second), 1);
      sum.add<4>(planes_, bytes, _mm512_maskz_set1_epi8(small, 1));
      terms += _mm_popcnt_u64(small);
      for (auto rest = present & ~small & below(first, second, table_.size()); rest != 0; rest &= rest - 1) {
        large += table_[sizes[k + _tzcnt_u64(rest)] + shift];
      }
    }
    return sum.total(terms) + large;
  }

  // Whether sizes may be clipped to a byte: the last two entries, which a clipped size meets, weigh nothing.
  bool fits_bytes() const { return table_.size() <= WeightPlanes::entries - 2; }

  std::int64_t sum(const std::uint8_t* sizes, std::size_t count, int shift) const {
    const __m512i shifts = _mm512_set1_epi8(static_cast<char>(shift));
    PlaneSum sum{};
    for (std::size_t k = 0; k < count; k += 64) {
      const std::uint64_t present = _bzhi_u64(~0ULL, std::min<std::size_t>(count - k, 64));
      sum.add<4>(planes_, _mm512_add_epi8(_mm512_load_si512(sizes + k), shifts),
                 _mm512_maskz_set1_epi8(present, 1));
    }
    return sum.total(static_cast<std::int64_t>(count));
  }

 private:
  static std::uint64_t below(__m512i first, __m512i second, std::size_t limit) {
    const __m512i limits = _mm512_set1_epi16(static_cast<std::int16_t>(limit));
    return _mm512_kunpackd(_mm512_cmplt_epu16_mask(second, limits), _mm512_cmplt_epu16_mask(first, limits));
  }

  WeightPlanes planes_;
  std::vector<std::int32_t> table_;
};

CAUSET_END_TARGET

}  // namespace causet
#endif
