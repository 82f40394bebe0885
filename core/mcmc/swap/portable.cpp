// The swap evaluators that keep no matrix, compiled for each instruction set.
#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <utility>

#include "core/mcmc/size_table.hpp"
#include "core/mcmc/swap/kernels.hpp"
#include "core/mcmc/weight_planes.hpp"
#include "core/simd/aligned.hpp"
#include "core/simd/words.hpp"

namespace causet {
namespace {

namespace scalar {
using namespace words::scalar;
#include "core/mcmc/swap/table_swap.inc"
}  // namespace scalar

#if defined(CAUSET_NEON)
namespace neon {
using namespace words::neon;
#include "core/mcmc/swap/bit_swap.inc"
#include "core/mcmc/swap/table_swap.inc"
}  // namespace neon
#elif defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using namespace words::avx2;
#include "core/mcmc/swap/bit_swap.inc"
#include "core/mcmc/swap/table_swap.inc"
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
using namespace words::avx512;
#include "core/mcmc/swap/table_swap.inc"

// Idea: clips the sizes to bytes, and looks up 64 at a time in planes.
// Invariant: the last of the 64 * vectors entries is zero, and so are all after it.
template <int vectors>
class Planes {
 public:
  explicit Planes(const BySize& of) : planes_(of) {}

  std::int64_t sum(List& sizes) const {
    const auto* strips = reinterpret_cast<const Strip*>(sizes.data());
    return sum(sizes.size() / Strip::width, Strip::width, [strips](std::size_t k) { return strips[k]; });
  }

  template <class StripAt>
  std::int64_t sum(std::size_t rows, std::size_t count, StripAt strip_at) const {
    const __mmask64 present = _bzhi_u64(~0ULL, count);
    const __m512i signs =
        _mm512_packs_epi16(_mm512_maskz_set1_epi16(static_cast<__mmask32>(present), 1),
                           _mm512_maskz_set1_epi16(static_cast<__mmask32>(present >> 32), 1));
    std::int64_t total = 0;
    for (std::size_t k = 0; k < rows;) {
      const std::size_t first = k, last = std::min(rows, k + PlaneSum::max_terms / 64);
      PlaneSum sum{};
      for (; k < last; ++k) {
        const Strip sizes = strip_at(k);
        const auto low = reinterpret_cast<__m512i>(sizes.first),
                   high = reinterpret_cast<__m512i>(sizes.second);
        sum.add<vectors>(
            planes_, vectors == 2 ? _mm512_packs_epi16(low, high) : _mm512_packus_epi16(low, high), signs);
      }
      total += sum.total(static_cast<std::int64_t>((last - first) * count));
    }
    return total;
  }

 private:
  WeightPlanes planes_;
};
}  // namespace avx512
CAUSET_END_TARGET
#endif

template <class Concrete>
std::unique_ptr<Evaluator> make(const Permutation& permutation, const FixedWeights& weights) {
  return std::make_unique<Concrete>(permutation, weights);
}

}  // namespace

std::unique_ptr<Evaluator> swap_without_matrix(const Permutation& permutation, const FixedWeights& weights,
                                               Kernel kernel) {
  const std::size_t n = permutation.size();
#if defined(CAUSET_X86)
  if (kernel != Kernel::scalar && n <= 64) return make<avx2::BitSwap>(permutation, weights);
  if (kernel == Kernel::avx2) return make<avx2::TableSwap<avx2::Listed>>(permutation, weights);
  if (kernel == Kernel::avx512) {
    using namespace avx512;
    if (weights.support() < 128) return make<TableSwap<Planes<2>>>(permutation, weights);
    if (weights.support() < 256) return make<TableSwap<Planes<4>>>(permutation, weights);
    return make<TableSwap<Listed>>(permutation, weights);
  }
#elif defined(CAUSET_NEON)
  if (kernel == Kernel::neon && n <= 64) return make<neon::BitSwap>(permutation, weights);
  if (kernel == Kernel::neon) return make<neon::TableSwap<neon::Listed>>(permutation, weights);
#endif
  return make<scalar::TableSwap<scalar::Listed>>(permutation, weights);
}

}  // namespace causet
