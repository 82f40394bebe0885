#include "core/mcmc/spins/spin_swaps.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/simd/aligned.hpp"
#include "core/simd/dispatch.hpp"
#include "core/simd/words.hpp"

namespace causet {
namespace {

namespace scalar {
using namespace words::scalar;
#include "core/mcmc/spins/spin_swaps.inc"
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using namespace words::avx2;
#include "core/mcmc/spins/spin_swaps.inc"
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
using namespace words::avx512;
#include "core/mcmc/spins/spin_swaps.inc"
}  // namespace avx512
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
using namespace words::neon;
#include "core/mcmc/spins/spin_swaps.inc"
}  // namespace neon
#endif

}  // namespace

std::unique_ptr<Evaluator> with_spins(std::unique_ptr<Evaluator> swaps, const Spins& spins,
                                      const FixedWeights& weights, Kernel kernel) {
  if (spins.empty()) return swaps;
  return CAUSET_FOR_KERNEL(kernel, make)(std::move(swaps), spins, weights.coupling());
}

}  // namespace causet
