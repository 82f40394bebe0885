// The swap move on 2D orders.
#pragma once

#include <memory>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// The state is a permutation of 0 ... n - 1. A move is two numbers: the positions to swap, or n plus the
// values to swap. Two equal numbers hold.
std::unique_ptr<Evaluator> make_swap_evaluator(std::span<const double> permutation,
                                               const FixedWeights& weights, Kernel kernel);

}  // namespace causet
