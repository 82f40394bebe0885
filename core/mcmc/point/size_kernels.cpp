#include "core/mcmc/point/size_kernels.hpp"

#include "core/simd/dispatch.hpp"

namespace causet {
namespace {

namespace scalar {
constexpr std::size_t vector_bytes = 8;
#include "core/mcmc/point/size_loops.inc"
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
constexpr std::size_t vector_bytes = 32;
#include "core/mcmc/point/size_loops.inc"
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
constexpr std::size_t vector_bytes = 64;
#include "core/mcmc/point/size_loops.inc"
}  // namespace avx512
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
constexpr std::size_t vector_bytes = 16;
#include "core/mcmc/point/size_loops.inc"
}  // namespace neon
#endif

}  // namespace

template <class Size>
SizeKernels<Size> size_kernels([[maybe_unused]] std::size_t words, Kernel kernel) {
  SizeKernels<Size> chosen = CAUSET_FOR_KERNEL(kernel, kernels<Size>);
#if defined(CAUSET_X86)
  if (kernel == Kernel::avx512) use_avx512(chosen, words);
#endif
  return chosen;
}

template SizeKernels<std::uint8_t> size_kernels(std::size_t, Kernel);
template SizeKernels<std::uint16_t> size_kernels(std::size_t, Kernel);

}  // namespace causet
