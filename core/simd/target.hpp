// Compiles a region of one file for an instruction set that the rest of the build does not assume.
// Include standard headers before a region opens: their inline functions must stay baseline code, because the
// linker may hand that copy to any caller.
#pragma once

#if defined(__x86_64__)
#define CAUSET_X86 1
// GCC 12 warns about the deliberately undefined registers in its own intrinsics (GCC bug 105593).
#pragma GCC diagnostic push
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop
#elif defined(__aarch64__)
#define CAUSET_NEON 1
#include <arm_neon.h>
#endif

#define CAUSET_PRAGMA(text) _Pragma(#text)

#if defined(__clang__)
#define CAUSET_BEGIN_TARGET(features) \
  CAUSET_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define CAUSET_END_TARGET CAUSET_PRAGMA(clang attribute pop)
#else
#define CAUSET_BEGIN_TARGET(features) CAUSET_PRAGMA(GCC push_options) CAUSET_PRAGMA(GCC target(features))
#define CAUSET_END_TARGET CAUSET_PRAGMA(GCC pop_options)
#endif

// These lists and the tests in kernel.cpp must name the same features.
// clang-format off
#define CAUSET_BEGIN_AVX2 CAUSET_BEGIN_TARGET("avx2,bmi,bmi2,popcnt")
#define CAUSET_BEGIN_AVX512 CAUSET_BEGIN_TARGET("avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512vbmi2,avx512vnni,avx512bitalg,avx512vpopcntdq")
// clang-format on
