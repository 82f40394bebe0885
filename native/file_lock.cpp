// tryLock(descriptor, shared)
#include "core/system/file_lock.hpp"

#include <limits>

#include "native/arguments.hpp"
#include "native/exports.hpp"

namespace causet::binding {
namespace {

Napi::Value lock(const Napi::CallbackInfo& info) {
  const auto descriptor =
      static_cast<int>(integer_from(info[0], "descriptor", 0, std::numeric_limits<int>::max()));
  return Napi::Boolean::New(info.Env(), try_lock(descriptor, info[1].ToBoolean()));
}

const Export file_lock_export([](Napi::Env env, Napi::Object exports) {
  exports.Set("tryLock", Napi::Function::New(env, lock));
});

}  // namespace
}  // namespace causet::binding
