// The scalar, AVX2 and NEON swap evaluators.
#include "core/mcmc/swap/blocks.hpp"
#include "core/simd/target.hpp"

namespace causet {

std::unique_ptr<Evaluator> swap_scalar(const Permutation& permutation, const FixedWeights& weights) {
  return make_listed_swap<ScalarBlocks>(permutation, weights);
}

#if defined(CAUSET_X86)
namespace {
template <class Size>
struct Avx2Blocks : VectorBlocks<Size, 32> {
  using VectorBlocks<Size, 32>::VectorBlocks;
  [[gnu::target("avx2")]] void apply(SizeMatrix<Size>& sizes, const SwapBlock& block) {
    this->add_steps(sizes, block);
  }
};
}  // namespace

std::unique_ptr<Evaluator> swap_avx2(const Permutation& permutation, const FixedWeights& weights) {
  return make_listed_swap<Avx2Blocks>(permutation, weights);
}
#elif defined(CAUSET_NEON)
namespace {
template <class Size>
struct NeonBlocks : VectorBlocks<Size, 16> {
  using VectorBlocks<Size, 16>::VectorBlocks;
  void apply(SizeMatrix<Size>& sizes, const SwapBlock& block) { this->add_steps(sizes, block); }
};
}  // namespace

std::unique_ptr<Evaluator> swap_neon(const Permutation& permutation, const FixedWeights& weights) {
  return make_listed_swap<NeonBlocks>(permutation, weights);
}
#endif

}  // namespace causet
