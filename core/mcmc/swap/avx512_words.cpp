// The AVX-512 swap evaluator past 256 elements, where interval sizes take 16 bits.
//
// Idea: only a third of the sizes that a block's rows span belong to it, so vpcompressw packs them before
// they are looked up, 64 at a time. Sizes past the 256 entries of the planes are looked up one by one, unless
// their weight is zero. Invariant: packed_ is summed before it holds `batch` sizes plus one row.
#include <utility>

#include "core/mcmc/swap/blocks.hpp"
#include "core/mcmc/weight_planes.hpp"

#if defined(CAUSET_X86)
namespace causet {
namespace {

using Size = std::uint16_t;
constexpr std::size_t lanes = 32;
constexpr std::size_t batch = 2048;
static_assert(batch + max_chain_elements <= PlaneSum::max_terms);

CAUSET_BEGIN_AVX512

class Avx512Blocks : public VectorBlocks<Size, 64> {
 public:
  Avx512Blocks(std::size_t n, const FixedWeights& weights)
      : VectorBlocks(n, weights),
        planes_([&](std::size_t m) { return weights.rise(m); }),
        support_(std::min(weights.support(), n)),
        masks_(n / lanes + 1),
        packed_(batch + n + 2 * lanes) {}

  std::int64_t change(const SizeMatrix<Size>& sizes, const SwapBlock& block) {
    const std::size_t first = block.columns.front() / lanes, last = block.columns.back() / lanes;
    std::uint32_t* const masks = masks_.data();
    std::fill(masks + first, masks + last + 1, 0);
    for (const std::uint16_t j : block.columns) masks[j / lanes] |= 1U << (j % lanes);

    Size* const packed = packed_.data();
    std::int64_t sum = 0;
    std::size_t count = 0;
    for (const std::uint16_t i : block.rows) {
      const Size* row = sizes.row(i);
      for (std::size_t v = first; v <= last; ++v) {
        const std::uint32_t mask = masks[v];
        _mm512_storeu_si512(packed + count,
                            _mm512_maskz_compress_epi16(mask, _mm512_load_si512(row + lanes * v)));
        count += _mm_popcnt_u32(mask);
      }
      if (count >= batch) sum += sum_packed(std::exchange(count, 0), block.step);
    }
    return block.step * (sum + sum_packed(count, block.step));
  }

  void apply(SizeMatrix<Size>& sizes, const SwapBlock& block) { add_steps(sizes, block); }

 private:
  // The bits of the sizes in two registers that are below the limit.
  static std::uint64_t below(__m512i first, __m512i second, std::size_t limit) {
    const __m512i limits = _mm512_set1_epi16(static_cast<std::int16_t>(limit));
    return _mm512_kunpackd(_mm512_cmplt_epu16_mask(second, limits), _mm512_cmplt_epu16_mask(first, limits));
  }

  std::int64_t sum_packed(std::size_t count, int step) const {
    const std::int64_t* rise = rises(step);
    // A pair that shrinks loses the rise from the size below.
    const __m512i shift = _mm512_set1_epi16(step > 0 ? 0 : -1);
    PlaneSum sum{};
    std::int64_t terms = 0, large = 0;
    for (std::size_t k = 0; k < count; k += 2 * lanes) {
      const __m512i first = _mm512_add_epi16(_mm512_load_si512(&packed_[k]), shift);
      const __m512i second = _mm512_add_epi16(_mm512_load_si512(&packed_[k + lanes]), shift);
      const std::uint64_t present = _bzhi_u64(~0ULL, std::min(count - k, 2 * lanes));
      const std::uint64_t small = present & below(first, second, WeightPlanes::entries);
      const __m512i bytes = _mm512_inserti64x4(_mm512_castsi256_si512(_mm512_cvtepi16_epi8(first)),
                                               _mm512_cvtepi16_epi8(second), 1);
      sum.add<4>(planes_, bytes, _mm512_maskz_set1_epi8(small, 1));
      terms += _mm_popcnt_u64(small);
      for (auto rest = present & ~small & below(first, second, support_); rest != 0; rest &= rest - 1) {
        large += rise[packed_[k + _tzcnt_u64(rest)]];
      }
    }
    return sum.total(terms) + large;
  }

  WeightPlanes planes_;
  std::size_t support_;
  std::vector<std::uint32_t> masks_;
  AlignedVector<Size> packed_;
};

CAUSET_END_TARGET

}  // namespace

std::unique_ptr<Evaluator> swap_avx512_words(const Permutation& permutation, const FixedWeights& weights) {
  return std::make_unique<ListedSwap<Size, Avx512Blocks>>(permutation, weights);
}

}  // namespace causet
#endif
