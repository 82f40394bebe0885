// Picks `name` from the namespace scalar, avx2, avx512 or neon, whichever the kernel names.
#pragma once

#include "core/simd/kernel.hpp"
#include "core/simd/target.hpp"

#if defined(CAUSET_X86)
#define CAUSET_FOR_KERNEL(kernel, name) \
  ((kernel) == Kernel::avx512 ? avx512::name : (kernel) == Kernel::avx2 ? avx2::name : scalar::name)
#elif defined(CAUSET_NEON)
#define CAUSET_FOR_KERNEL(kernel, name) ((kernel) == Kernel::neon ? neon::name : scalar::name)
#else
#define CAUSET_FOR_KERNEL(kernel, name) (static_cast<void>(kernel), scalar::name)
#endif
