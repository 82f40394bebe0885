// Makes the evaluator of an ensemble from its description.
#pragma once

#include <napi.h>

#include <memory>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/simd/kernel.hpp"

namespace causet::binding {

std::unique_ptr<Evaluator> evaluator_from(const Napi::Value& description, std::span<const double> state,
                                          const FixedWeights& weights, Kernel kernel);

// Of the spins, or 0 if the description has none.
double coupling_from(const Napi::Value& description);

}  // namespace causet::binding
