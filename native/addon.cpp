// The addon's entry point.
#include <napi.h>

#include <string>

#include "core/simd/kernel.hpp"
#include "native/exports.hpp"

namespace {

Napi::Value kernels(const Napi::CallbackInfo& info) {
  Napi::Array names = Napi::Array::New(info.Env());
  for (const causet::Kernel kernel : causet::available_kernels()) {
    names.Set(names.Length(), std::string(causet::kernel_name(kernel)));
  }
  return names;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("kernels", Napi::Function::New(env, kernels));
  exports.Set("compiler", __VERSION__);
  for (const auto exporter : causet::binding::exporters()) exporter(env, exports);
  return exports;
}

}  // namespace

NODE_API_MODULE(causet, initialise)
