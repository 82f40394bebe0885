// The scalar, AVX2 and NEON kernels of a pass.
#include <numeric>

#include "core/mcmc/pass/pass.hpp"
#include "core/mcmc/size_table.hpp"
#include "core/simd/aligned.hpp"
#include "core/simd/words.hpp"

namespace causet {
namespace {

namespace scalar {
using namespace words::scalar;
#include "core/mcmc/pass/word_lanes.inc"
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using namespace words::avx2;
#include "core/mcmc/pass/word_lanes.inc"
}  // namespace avx2
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
using namespace words::neon;
#include "core/mcmc/pass/word_lanes.inc"
}  // namespace neon
#endif

}  // namespace

std::unique_ptr<PassKernel> portable_pass(std::size_t n, const FixedWeights& weights, Kernel kernel) {
  if (kernel == Kernel::scalar) return std::make_unique<scalar::WordPass>(n, weights);
#if defined(CAUSET_X86)
  return std::make_unique<avx2::WordPass>(n, weights);
#elif defined(CAUSET_NEON)
  return std::make_unique<neon::WordPass>(n, weights);
#else
  return nullptr;
#endif
}

}  // namespace causet
