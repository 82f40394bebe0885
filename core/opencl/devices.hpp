// The devices of every OpenCL platform.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/opencl/api.hpp"

namespace causet::opencl {

struct Device {
  cl_device_id id;
  std::string name;
  std::string platform;
  std::string type;
  std::string language;
  bool usable;
  bool double_precision;
  std::uint64_t compute_units;
  std::uint64_t global_memory;
  std::uint64_t max_allocation;
  std::uint64_t local_memory;
  std::uint64_t max_work_group;  // Along the first dimension.
};

// Listed once, so that an index means one device for the life of the process. Nothing if there is no
// platform.
const std::optional<std::vector<Device>>& devices();

}  // namespace causet::opencl
