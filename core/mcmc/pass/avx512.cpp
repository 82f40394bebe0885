// The AVX-512 kernels of a pass.
//
// Idea: the counted points are a mask, whose prefix counts give 64 sizes at once, and their rises are looked
// up in planes of bytes. Up to 256 points, values and held counts are bytes that stay in registers.
// Invariant: sizes are right modulo the width of a lane, and only those of related points are weighed.
#include "core/mcmc/swap/avx512.hpp"

#include <array>

#include "core/mcmc/pass/pass.hpp"
#include "core/mcmc/weight_planes.hpp"
#include "core/simd/aligned.hpp"

#if defined(CAUSET_X86)
namespace causet {
namespace {

using swap512::count;
using swap512::Mask;
using swap512::prefix_counts;

CAUSET_BEGIN_AVX512

// The bits of register v that stand for the positions below `end`.
Mask before(std::size_t end, std::size_t v) {
  return _bzhi_u64(
      ~0ULL, static_cast<unsigned>(std::clamp(static_cast<int>(end) - 64 * static_cast<int>(v), 0, 64)));
}

// A step waits for this sum, so it is kept in 64-bit lanes, which need only one reduction.
template <int tables>
struct QuickSum {
  void add(const WeightPlanes& rise, __m512i sizes, Mask related) {
    const auto plane = [&](int p) {
      return _mm512_sad_epu8(_mm512_maskz_mov_epi8(related, look_up<tables>(rise.plane[p].data(), sizes)),
                             __m512i{});
    };
    p0 += plane(0), p1 += plane(1), p2 += plane(2), p3 += plane(3);
    terms += count(related);
    if (empty) *empty++ = _mm512_mask_testn_epi8_mask(related, sizes, sizes);
  }
  std::int64_t total() const {
    return _mm512_reduce_add_epi64((p0 + (p1 << 8)) + ((p2 << 16) + (p3 << 24))) - terms * WeightPlanes::bias;
  }
  __m512i p0{}, p1{}, p2{}, p3{};
  std::int64_t terms = 0;
  // If set, each call writes which of its intervals have the size 0.
  std::uint64_t* empty;
};

// The rises that are not zero fit in `tables` registers.
template <int vectors, int tables>
class BytePass final : public PassKernel {
 public:
  BytePass(std::size_t n, const FixedWeights& weights)
      : link_(weights[0]),
        spins_(weights.coupling()),
        rise_([&](std::size_t m) { return weights.rise(m); }),
        lefts_(n + 2) {
    for (std::size_t end = 0; end < n + 2; ++end) {
      for (int v = 0; v < vectors; ++v) lefts_[end][v] = before(std::min(end, n), v);
    }
  }

  void advance(Frame& frame, std::span<const double> proposals, const Judge& judge) override {
    const std::size_t n = frame.value.size();
    begin_lists(frame, value_.data(), held_.data());
    Lanes lanes{rise_, lefts_.data(), lefts_[n], {}, {}};
    for (int v = 0; v < vectors; ++v) {
      lanes.value[v] = _mm512_load_si512(&value_[64 * v]), lanes.held[v] = _mm512_load_si512(&held_[64 * v]);
    }
    run_steps(lanes, link_, spins_, frame, proposals, judge);
    for (int v = 0; v < vectors; ++v) {
      _mm512_store_si512(&value_[64 * v], lanes.value[v]), _mm512_store_si512(&held_[64 * v], lanes.held[v]);
    }
  }

 private:
  using Masks = std::array<Mask, vectors>;

  struct Lanes {
    static __m512i repeat(int byte) { return _mm512_set1_epi8(static_cast<char>(byte)); }

    std::int64_t rise(std::size_t cut, int lo, int hi, int under, std::uint64_t* broken) const {
      const __m512i low = repeat(lo), high = repeat(hi);
      QuickSum<tables> sum{.empty = broken};
#pragma GCC unroll 4
      for (int v = 0; v < vectors; ++v) {
        const Mask left = lefts[cut][v], right = present[v] ^ lefts[cut + 2][v];
        const Mask below = _mm512_cmplt_epu8_mask(value[v], low),
                   above = _mm512_cmpgt_epu8_mask(value[v], high);
        const Mask counted = (left & ~above) | (right & below), related = (left & below) | (right & above);
        // A related point is counted itself only on the left, and prefix_counts() leaves that out.
        const __m512i base = _mm512_mask_sub_epi8(held[v], left, held[v], repeat(1));
        __m512i sizes = _mm512_sub_epi8(_mm512_add_epi8(base, repeat(under)), prefix_counts(counted));
        if constexpr (tables < vectors) sizes = _mm512_min_epu8(sizes, repeat(64 * tables - 1));
        sum.add(planes, sizes, related);
        under -= count(counted);
      }
      return sum.total();
    }

    void leave(std::size_t cut, int left) {
#pragma GCC unroll 4
      for (int v = 0; v < vectors; ++v) {
        const Mask here = lefts[cut][v] ^ lefts[cut + 1][v];
        const Mask above = _mm512_cmpgt_epu8_mask(value[v], repeat(left));
        value[v] = _mm512_mask_mov_epi8(value[v], here, repeat(left));
        held[v] = _mm512_maskz_mov_epi8(~here, _mm512_mask_sub_epi8(held[v], above, held[v], repeat(1)));
      }
    }

    const WeightPlanes& planes;
    const Masks* lefts;
    Masks present;
    __m512i value[vectors], held[vectors];  // NOLINT(*-avoid-c-arrays): std::array drops their alignment
  };

  std::int64_t link_;
  PassSpins spins_;
  WeightPlanes rise_;
  std::vector<Masks> lefts_;
  alignas(64) std::array<std::uint8_t, 64 * vectors> value_{}, held_{};
};

// The padding has the value -1, so it is related to nothing, and is counted only after the last point.
template <int tables>
class WordPass final : public PassKernel {
 public:
  WordPass(std::size_t n, const FixedWeights& weights)
      : link_(weights[0]),
        spins_(weights.coupling()),
        rise_([&](std::size_t m) { return weights.rise(m); }),
        value_(round_up(n, 64), -1),
        held_(value_) {}

  void advance(Frame& frame, std::span<const double> proposals, const Judge& judge) override {
    begin_lists(frame, value_.data(), held_.data());
    if (frame.cut == 0) left_ = static_cast<int>(max_chain_elements);
    run_steps(*this, link_, spins_, frame, proposals, judge);
  }

  // Also takes the point that was left last out of the held counts, to save a second loop over them.
  std::int64_t rise(std::size_t cut, int lo, int hi, int under, std::uint64_t* broken) {
    const __m512i low = repeat(lo), high = repeat(hi), last = repeat(left_);
    const std::int16_t* const values = value_.data();
    std::int16_t* const held = held_.data();
    QuickSum<tables> sum{.empty = broken};
    const auto add = [&](std::size_t v, Mask left, Mask right) {
      const __m512i first = _mm512_load_si512(values + 64 * v),
                    second = _mm512_load_si512(values + 64 * v + 32);
      const Mask below = less(first, second, low), above = ~less(first, second, high);
      const Mask counted = (left & ~above) | (right & below), related = (left & below) | (right & above);
      const __m512i prefix =
          _mm512_mask_add_epi8(prefix_counts(counted), left, prefix_counts(counted), _mm512_set1_epi8(1));
      const auto sizes = [&](std::int16_t* words, __m512i value, __m256i counts) {
        const __m512i old = _mm512_load_si512(words);
        const __m512i now = _mm512_mask_sub_epi16(old, _mm512_cmpgt_epi16_mask(value, last), old, repeat(1));
        _mm512_store_si512(words, now);
        return _mm512_sub_epi16(_mm512_add_epi16(now, repeat(under)), _mm512_cvtepu8_epi16(counts));
      };
      const __m512i lower = sizes(held + 64 * v, first, _mm512_castsi512_si256(prefix));
      const __m512i upper = sizes(held + 64 * v + 32, second, _mm512_extracti64x4_epi64(prefix, 1));
      const __m512i clipped =
          tables == 2 ? _mm512_packs_epi16(lower, upper) : _mm512_packus_epi16(lower, upper);
      sum.add(rise_, _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), clipped), related);
      under -= count(counted);
    };
    std::size_t v = 0;
    for (; v < cut / 64; ++v) add(v, ~Mask{0}, 0);
    for (; v <= (cut + 1) / 64; ++v) add(v, before(cut, v), ~before(cut + 2, v));
    for (const std::size_t vectors = value_.size() / 64; v < vectors; ++v) add(v, 0, ~Mask{0});
    return sum.total();
  }

  void leave(std::size_t cut, int value) {
    const auto put = [&](std::int16_t* words, int word) {
      _mm512_store_si512(words,
                         _mm512_mask_mov_epi16(_mm512_load_si512(words), 1U << (cut % 32), repeat(word)));
    };
    put(&value_[cut / 32 * 32], value), put(&held_[cut / 32 * 32], 0);
    left_ = value;
  }

 private:
  static __m512i repeat(int word) { return _mm512_set1_epi16(static_cast<std::int16_t>(word)); }
  static Mask less(__m512i first, __m512i second, __m512i limit) {
    return _mm512_kunpackd(_mm512_cmplt_epi16_mask(second, limit), _mm512_cmplt_epi16_mask(first, limit));
  }

  std::int64_t link_;
  PassSpins spins_;
  WeightPlanes rise_;
  AlignedVector<std::int16_t> value_, held_;
  int left_ = 0;
};

CAUSET_END_TARGET

}  // namespace

std::unique_ptr<PassKernel> avx512_pass(std::size_t n, const FixedWeights& weights) {
  const bool narrow = weights.support() < 128;
  if (n <= 64) return std::make_unique<BytePass<1, 1>>(n, weights);
  if (n <= 128) return std::make_unique<BytePass<2, 2>>(n, weights);
  if (n <= 192 && narrow) return std::make_unique<BytePass<3, 2>>(n, weights);
  if (n <= 192) return std::make_unique<BytePass<3, 3>>(n, weights);
  if (n <= 256 && narrow) return std::make_unique<BytePass<4, 2>>(n, weights);
  if (n <= 256) return std::make_unique<BytePass<4, 4>>(n, weights);
  if (narrow) return std::make_unique<WordPass<2>>(n, weights);
  return weights.support() < 256 ? std::make_unique<WordPass<4>>(n, weights) : nullptr;
}

}  // namespace causet
#endif
