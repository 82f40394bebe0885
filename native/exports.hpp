// Lets each file of the binding add its own exports to the addon.
#pragma once

#include <napi.h>

#include <vector>

namespace causet::binding {

using Exporter = void (*)(Napi::Env env, Napi::Object exports);

inline std::vector<Exporter>& exporters() {
  static std::vector<Exporter> all;
  return all;
}

// Define one at namespace scope. Its function runs once in every thread that loads the addon.
struct Export {
  explicit Export(Exporter exporter) { exporters().push_back(exporter); }
};

}  // namespace causet::binding
