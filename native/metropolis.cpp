// The class Metropolis; src/native/metropolis.ts declares its methods.
#include "core/mcmc/metropolis.hpp"

#include <optional>
#include <vector>

#include "native/arguments.hpp"
#include "native/evaluators.hpp"
#include "native/exports.hpp"

namespace causet::binding {
namespace {

Metropolis metropolis_from(const Napi::CallbackInfo& info) {
  // Copied, because reading the description may run JavaScript.
  const auto given = span_from<double>(info[1], "state");
  const std::vector<double> state(given.begin(), given.end());
  const double coupling = coupling_from(info[0]);
  const FixedWeights weights(span_from<double>(info[2], "weights"), coupling);
  const double constant = number_from(info[3], "constant");
  return {evaluator_from(info[0], state, weights, kernel_from(info[4])), weights, constant};
}

SamplingWeight weight_from(const Napi::Value& value) {
  return SamplingWeight(span_from<double>(value, "weight"));
}

MoveTally tally_from(const Napi::Value& value) {
  const auto tally = span_from<double>(value, "tally");
  if (tally.size() != MoveTally::extent)
    throw Napi::RangeError::New(value.Env(), "tally has the wrong length");
  return MoveTally(tally);
}

class MetropolisObject : public Napi::ObjectWrap<MetropolisObject> {
 public:
  explicit MetropolisObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info), chain_(metropolis_from(info)) {}

  static void define(Napi::Env env, Napi::Object exports) {
    exports.Set("Metropolis", DefineClass(env, "Metropolis",
                                          {InstanceMethod<&MetropolisObject::advance>("advance"),
                                           InstanceMethod<&MetropolisObject::propose>("propose"),
                                           InstanceMethod<&MetropolisObject::decide>("decide"),
                                           InstanceMethod<&MetropolisObject::action>("action"),
                                           InstanceMethod<&MetropolisObject::measure>("measure"),
                                           InstanceMethod<&MetropolisObject::state>("state"),
                                           InstanceMethod<&MetropolisObject::proposed_state>("proposedState"),
                                           InstanceMethod<&MetropolisObject::close>("close")}));
  }

 private:
  void advance(const Napi::CallbackInfo& info) {
    const auto numbers = span_from<double>(info[0], "proposals");
    const std::size_t width = 1 + chain().evaluator().move_width();
    const std::size_t count = integer_from(info[1], "count", 0, numbers.size() / width);
    chain().advance(numbers.first(count * width), weight_from(info[2]), tally_from(info[3]));
  }

  Napi::Value propose(const Napi::CallbackInfo& info) {
    const auto change = chain().propose(span_from<double>(info[0], "proposal"), weight_from(info[1]));
    return change ? Napi::Number::New(info.Env(), *change) : info.Env().Null();
  }

  Napi::Value decide(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(),
                              chain().decide(number_from(info[0], "action"), number_from(info[1], "change"),
                                             weight_from(info[2]), tally_from(info[3])));
  }

  Napi::Value action(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), chain().action());
  }

  Napi::Value measure(const Napi::CallbackInfo& info) {
    const auto out = span_from<std::int32_t>(info[0], "abundances");
    const auto abundances = chain().evaluator().abundances();
    if (out.size() != abundances.size())
      throw Napi::RangeError::New(info.Env(), "abundances has the wrong length");
    std::copy(abundances.begin(), abundances.end(), out.begin());
    return Napi::Number::New(info.Env(), static_cast<double>(chain().evaluator().height()));
  }

  Napi::Value state(const Napi::CallbackInfo& info) {
    return to_typed_array<double>(info.Env(), chain().evaluator().state());
  }

  Napi::Value proposed_state(const Napi::CallbackInfo& info) {
    return to_typed_array<double>(info.Env(), chain().proposed_state());
  }

  void close(const Napi::CallbackInfo& /*info*/) { chain_.reset(); }

  Metropolis& chain() {
    if (!chain_) throw std::logic_error("the chain is closed");
    return *chain_;
  }

  std::optional<Metropolis> chain_;
};

const Export metropolis_export(MetropolisObject::define);

}  // namespace
}  // namespace causet::binding
