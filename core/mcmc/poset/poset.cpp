#include "core/mcmc/poset/poset.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "core/mcmc/poset/poset_matrices.hpp"
#include "core/mcmc/poset/reinsertion.hpp"
#include "core/simd/target.hpp"

namespace causet {
namespace {

namespace plain {
#include "core/mcmc/poset/poset_moves.inc"
}  // namespace plain

// Rows are a few words long, so it is the instructions for counting and finding bits that matter.
#if defined(CAUSET_X86)
CAUSET_BEGIN_AVX2
namespace avx2 {
#include "core/mcmc/poset/poset_moves.inc"
}  // namespace avx2
CAUSET_END_TARGET
#endif

}  // namespace

std::unique_ptr<Evaluator> make_poset_evaluator(std::size_t n, std::span<const double> pairs,
                                                const FixedWeights& weights, PosetSettings settings,
                                                Kernel kernel) {
  if (n < 2 || n > max_poset_elements) {
    throw std::invalid_argument("a poset needs 2 to " + std::to_string(max_poset_elements) + " elements");
  }
  const PosetMatrices poset(n, pairs);
#if defined(CAUSET_X86)
  if (kernel != Kernel::scalar) return avx2::make(poset, weights, settings, kernel);
#endif
  return plain::make(poset, weights, settings, kernel);
}

}  // namespace causet
