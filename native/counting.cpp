// The interval counts.
#include <napi.h>

#include "native/exports.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

Napi::Value abundances_value(Napi::Env env, Abundances counts) {
  while (!counts.empty() && counts.back() == 0) counts.pop_back();
  return to_typed_array<double>(env, counts);
}

Napi::Value count_plainly(const Napi::CallbackInfo& info) {
  return abundances_value(info.Env(), abundances(order_from(info), kernel_from(info[2])));
}

const Export exported([](Napi::Env env, Napi::Object exports) {
  exports.Set("countPlainly", Napi::Function::New(env, count_plainly));
});

}  // namespace
}  // namespace causet::binding
