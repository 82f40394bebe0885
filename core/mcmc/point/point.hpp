// The moves of one point of a sprinkled set.
#pragma once

#include <memory>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/point/region.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// The state is n rows of dim coordinates. A move is 1 + dim numbers. Of kind 0, a redraw: the point's index
// and its new place, drawn from the region's volume. Of kind 1, a local step: n plus the index, and what to
// add to its coordinates, drawn as often as its opposite.
std::unique_ptr<Evaluator> make_point_evaluator(const Region& region, std::span<const double> coordinates,
                                                const FixedWeights& weights, Kernel kernel);

// For each point, ceil(n / 32) words of the points that it precedes: the order that the evaluator sees.
std::vector<std::uint32_t> future_rows(const Region& region, std::span<const double> coordinates,
                                       Kernel kernel);

}  // namespace causet
