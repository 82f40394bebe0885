// Swaps on 2D orders, for chains that make most of them in passes.
#pragma once

#include <memory>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/spins/flips.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// Takes the states and moves of make_swap_evaluator(), and gives the same chain. It is many times faster on a
// pass: the moves (k, k + 1) from the first position or value to the last, or (k, k - 1) from the last to the
// first. It also takes reinsertions, as (2n + a position, or 3n + a value; a variate), and hops, as (4n + a
// position; a variate).
// With spins, the states and moves are those of with_spins().
std::unique_ptr<Evaluator> make_passing_evaluator(std::span<const double> permutation,
                                                  const FixedWeights& weights, Kernel kernel,
                                                  const Spins& spins = {});

}  // namespace causet
