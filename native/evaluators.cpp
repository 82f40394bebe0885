#include "native/evaluators.hpp"

#include "core/mcmc/swap/swap.hpp"
#include "native/arguments.hpp"

namespace causet::binding {

std::unique_ptr<Evaluator> evaluator_from(const Napi::Value& description, std::span<const double> state,
                                          const FixedWeights& weights, Kernel kernel) {
  if (!description.IsObject())
    throw Napi::TypeError::New(description.Env(), "the evaluator must be an object");
  const std::string move = string_from(description.As<Napi::Object>().Get("move"), "move");
  if (move == "swap") return make_swap_evaluator(state, weights, kernel);
  throw Napi::RangeError::New(description.Env(), "there is no move named " + move);
}

}  // namespace causet::binding
