// What each instruction set gives to relation_test.inc and cone_loops.inc.
#include "core/geometry/cones.hpp"

#include <array>
#include <cstring>

#include "core/simd/dispatch.hpp"

namespace causet {
namespace {

namespace scalar {
using one_pair::precedes;
using one_pair::Real;
using one_pair::splat;
inline Real load(const double* values) { return *values; }
#include "core/geometry/cone_loops.inc"
}  // namespace scalar

#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
using Real = __m256d;
inline Real splat(double value) { return _mm256_set1_pd(value); }
inline Real load(const double* values) { return _mm256_load_pd(values); }
inline unsigned less(Real a, Real b) { return _mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ)); }
inline Real magnitude(Real a) { return _mm256_andnot_pd(splat(-0.0), a); }
inline Real smaller(Real a, Real b) { return _mm256_min_pd(a, b); }
inline Real larger(Real a, Real b) { return _mm256_max_pd(a, b); }
#include "core/geometry/relation_test.inc"
// The loops call the test.
#include "core/geometry/cone_loops.inc"
}  // namespace avx2
CAUSET_END_TARGET

CAUSET_BEGIN_AVX512
namespace avx512 {
using Real = __m512d;
inline Real splat(double value) { return _mm512_set1_pd(value); }
inline Real load(const double* values) { return _mm512_load_pd(values); }
inline unsigned less(Real a, Real b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
inline Real magnitude(Real a) { return _mm512_abs_pd(a); }
// The unmasked forms draw a false warning about an uninitialised value from GCC 12.
inline Real smaller(Real a, Real b) { return _mm512_maskz_min_pd(0xff, a, b); }
inline Real larger(Real a, Real b) { return _mm512_maskz_max_pd(0xff, a, b); }
#include "core/geometry/relation_test.inc"
// The loops call the test.
#include "core/geometry/cone_loops.inc"
}  // namespace avx512
CAUSET_END_TARGET
#elif defined(CAUSET_NEON)
namespace neon {
using Real = float64x2_t;
inline Real splat(double value) { return vdupq_n_f64(value); }
inline Real load(const double* values) { return vld1q_f64(values); }
inline unsigned less(Real a, Real b) { return vaddvq_u64(vcltq_f64(a, b) & uint64x2_t{1, 2}); }
inline Real magnitude(Real a) { return vabsq_f64(a); }
inline Real smaller(Real a, Real b) { return vminq_f64(a, b); }
inline Real larger(Real a, Real b) { return vmaxq_f64(a, b); }
#include "core/geometry/relation_test.inc"
// The loops call the test.
#include "core/geometry/cone_loops.inc"
}  // namespace neon
#endif

}  // namespace

ConeKernels cone_kernels(Shape shape, Cone cone, Kernel kernel) {
  return with_shape(shape, [&](auto known) {
    return CAUSET_FOR_KERNEL(kernel, kernels<decltype(known)::value>)[static_cast<std::size_t>(cone)];
  });
}

void past_and_future(const Point& apex, const Points& points, Word* past, Word* future, Kernel kernel) {
  const Shape shape = points.relation().shape;
  cone_kernels(shape, Cone::past, kernel).row(apex, points, 0, words_for(points.size()), past);
  cone_kernels(shape, Cone::future, kernel).row(apex, points, 0, words_for(points.size()), future);
}

}  // namespace causet
