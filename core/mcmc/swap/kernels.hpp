// The swap evaluators, one for each kernel.
#pragma once

#include <memory>

#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/swap/order.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// Up to here, interval sizes and element numbers fit a byte.
inline constexpr std::size_t max_byte_elements = 256;

// Takes O(n) memory.
std::unique_ptr<Evaluator> swap_without_matrix(const Permutation& permutation, const FixedWeights& weights,
                                               Kernel kernel);
std::unique_ptr<Evaluator> swap_avx512_bytes(const Permutation& permutation, const FixedWeights& weights);

// Throws std::invalid_argument unless the numbers are a permutation that a chain can hold.
Permutation checked_permutation(std::span<const double> numbers);
}  // namespace causet
