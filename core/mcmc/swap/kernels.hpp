// The swap evaluators, one for each kernel.
#pragma once

#include <memory>

#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/swap/order.hpp"

namespace causet {

// Up to here, interval sizes and element numbers fit a byte.
inline constexpr std::size_t max_byte_elements = 256;

std::unique_ptr<Evaluator> swap_scalar(const Permutation& permutation, const FixedWeights& weights);
std::unique_ptr<Evaluator> swap_avx2(const Permutation& permutation, const FixedWeights& weights);
std::unique_ptr<Evaluator> swap_neon(const Permutation& permutation, const FixedWeights& weights);
std::unique_ptr<Evaluator> swap_avx512_bytes(const Permutation& permutation, const FixedWeights& weights);
std::unique_ptr<Evaluator> swap_avx512_words(const Permutation& permutation, const FixedWeights& weights);

}  // namespace causet
