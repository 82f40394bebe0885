// Shifts in time all the points on one side of a cut. Single points cannot move a layer, or close a gap
// between two.
#pragma once

#include <memory>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/point/region.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// Takes the states and moves of make_point_evaluator(), and shifts: 2n for the points before the cut or 2n +
// 1 for those after it, the time of the cut, and what to add to their times, drawn as often as its opposite.
// No point may cross the cut, so that the opposite shift undoes it. A shift costs a whole recount.
std::unique_ptr<Evaluator> make_shifting_evaluator(const Region& region, std::span<const double> coordinates,
                                                   const FixedWeights& weights, Kernel kernel);

}  // namespace causet
