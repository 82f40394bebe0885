// Swaps and flips on a 2D order with spins.
#pragma once

#include <memory>

#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/spins/flips.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// Adds spins to an evaluator of swaps, or returns it as it is if there are none. The state is the permutation
// and then the spins. A spin stays with its element, which keeps its value in a swap of positions, and its
// position in a swap of values.
std::unique_ptr<Evaluator> with_spins(std::unique_ptr<Evaluator> swaps, const Spins& spins,
                                      const FixedWeights& weights, Kernel kernel);

}  // namespace causet
