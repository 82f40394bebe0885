// Reads the descriptions that src/mcmc/ensembles/ gives of its evaluators.
#include "native/evaluators.hpp"

#include <utility>

#include "core/mcmc/pass/passing.hpp"
#include "core/mcmc/point/point.hpp"
#include "core/mcmc/point/shift.hpp"
#include "core/mcmc/poset/poset.hpp"
#include "core/mcmc/spins/spin_swaps.hpp"
#include "core/mcmc/swap/swap.hpp"
#include "native/arguments.hpp"
#include "native/exports.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

Napi::Object object_from(const Napi::Value& description) {
  if (!description.IsObject())
    throw Napi::TypeError::New(description.Env(), "the evaluator must be an object");
  return description.As<Napi::Object>();
}

Region region_from(const Napi::Object& description) {
  const auto number = [&](const char* name) { return number_from(description.Get(name), name); };
  const auto numbers = [&](const char* name) { return copy_from<double>(description.Get(name), name); };
  const Geometry geometry{space_named(string_from(description.Get("space"), "space")),
                          integer_from(description.Get("dim"), "dim", 2, 4), number("length")};
  Bounds bounds;
  bounds.lower = numbers("lower");
  bounds.upper = numbers("upper");
  bounds.diamond = string_from(description.Get("shape"), "shape") == "diamond";
  ScaleLaw scale;
  scale.q = number("q");
  scale.eta = numbers("eta");
  scale.a = numbers("a");
  scale.inverse_depth = description.Get("inverseDepth").ToBoolean();
  const Napi::Value listed = description.Get("axes");
  if (!listed.IsArray()) throw Napi::TypeError::New(description.Env(), "axes must be an array");
  std::vector<std::vector<double>> axes;
  for (std::uint32_t axis = 0; axis < listed.As<Napi::Array>().Length(); ++axis)
    axes.push_back(copy_from<double>(listed.As<Napi::Array>().Get(axis), "axes"));
  if (!axes.empty()) scale.grid = std::make_shared<const FactorGrid>(std::move(axes), numbers("values"));
  return {geometry, std::move(bounds), std::move(scale)};
}

// futureRows(description, coordinates, kernel)
Napi::Value relate(const Napi::CallbackInfo& info) {
  const Region region = region_from(object_from(info[0]));
  const Kernel kernel = kernel_from(info[2]);
  return to_typed_array<std::uint32_t>(
      info.Env(), future_rows(region, span_from<double>(info[1], "coordinates"), kernel));
}

const Export evaluators_export([](Napi::Env env, Napi::Object exports) {
  exports.Set("futureRows", Napi::Function::New(env, relate));
});

}  // namespace

double coupling_from(const Napi::Value& description) {
  const Napi::Value coupling = object_from(description).Get("coupling");
  return coupling.IsUndefined() ? 0 : number_from(coupling, "coupling");
}

std::unique_ptr<Evaluator> evaluator_from(const Napi::Value& description, std::span<const double> state,
                                          const FixedWeights& weights, Kernel kernel) {
  const Napi::Object settings = object_from(description);
  const std::string move = string_from(settings.Get("move"), "move");
  if (move == "swap" || move == "pass") {
    const std::size_t n = settings.Has("coupling") ? state.size() / 2 : state.size();
    const Spins spins = checked_spins(state.subspan(n));
    if (spins.size() > n) throw std::invalid_argument("the state needs one spin for each element");
    if (move == "pass") return make_passing_evaluator(state.first(n), weights, kernel, spins);
    return with_spins(make_swap_evaluator(state.first(n), weights, kernel), spins, weights, kernel);
  }
  if (move == "point") return make_point_evaluator(region_from(settings), state, weights, kernel);
  if (move == "shift") return make_shifting_evaluator(region_from(settings), state, weights, kernel);
  if (move == "poset") {
    const std::size_t n = integer_from(settings.Get("n"), "n", 2, max_poset_elements);
    const Recount recount = settings.Get("recount").ToBoolean() ? Recount::everything : Recount::changes;
    return make_poset_evaluator(n, state, weights, {recount, settings.Get("reinserts").ToBoolean()}, kernel);
  }
  throw Napi::RangeError::New(description.Env(), "there is no move named " + move);
}

}  // namespace causet::binding
