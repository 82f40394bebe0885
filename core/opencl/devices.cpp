#include "core/opencl/devices.hpp"

#include <algorithm>

namespace causet::opencl {
namespace {

// Zero where the driver does not know the question, as old ones do not know that of double precision.
template <class Value>
Value property(cl_device_id id, cl_device_info name) {
  Value value{};
  return clGetDeviceInfo(id, name, sizeof value, &value, nullptr) == CL_SUCCESS ? value : Value{};
}

const char* type_of(cl_device_id id) {
  const auto type = property<cl_device_type>(id, CL_DEVICE_TYPE);
  if (type & CL_DEVICE_TYPE_CPU) return "cpu";
  if (type & CL_DEVICE_TYPE_GPU) return "gpu";
  return type & CL_DEVICE_TYPE_ACCELERATOR ? "accelerator" : "other";
}

std::size_t max_work_group(cl_device_id id) {
  std::vector<std::size_t> sides(std::max(property<cl_uint>(id, CL_DEVICE_MAX_WORK_ITEM_DIMENSIONS), 1U));
  check(clGetDeviceInfo(id, CL_DEVICE_MAX_WORK_ITEM_SIZES, sides.size() * sizeof sides[0], sides.data(),
                        nullptr),
        "answer a query");
  return std::min(sides[0], property<std::size_t>(id, CL_DEVICE_MAX_WORK_GROUP_SIZE));
}

Device describe(cl_platform_id platform, cl_device_id id) {
  const auto has = [id](cl_device_info name) { return property<cl_bool>(id, name) != CL_FALSE; };
  return {
      .id = id,
      .name = text_of(clGetDeviceInfo, id, CL_DEVICE_NAME),
      .platform = text_of(clGetPlatformInfo, platform, CL_PLATFORM_NAME),
      .type = type_of(id),
      .language = text_of(clGetDeviceInfo, id, CL_DEVICE_OPENCL_C_VERSION),
      .usable = has(CL_DEVICE_AVAILABLE) && has(CL_DEVICE_COMPILER_AVAILABLE) && has(CL_DEVICE_ENDIAN_LITTLE),
      .double_precision = property<cl_device_fp_config>(id, CL_DEVICE_DOUBLE_FP_CONFIG) != 0,
      .compute_units = property<cl_uint>(id, CL_DEVICE_MAX_COMPUTE_UNITS),
      .global_memory = property<cl_ulong>(id, CL_DEVICE_GLOBAL_MEM_SIZE),
      .max_allocation = property<cl_ulong>(id, CL_DEVICE_MAX_MEM_ALLOC_SIZE),
      .local_memory = property<cl_ulong>(id, CL_DEVICE_LOCAL_MEM_SIZE),
      .max_work_group = max_work_group(id)};
}

std::optional<std::vector<Device>> list_devices() {
  cl_uint count = 0;
  if (clGetPlatformIDs(0, nullptr, &count) != CL_SUCCESS || count == 0) return std::nullopt;
  std::vector<cl_platform_id> platforms(count);
  check(clGetPlatformIDs(count, platforms.data(), nullptr), "list its platforms");

  std::vector<Device> found;
  for (cl_platform_id platform : platforms) {
    try {
      check(clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, 0, nullptr, &count), "list devices");
      std::vector<cl_device_id> ids(count);
      check(clGetDeviceIDs(platform, CL_DEVICE_TYPE_ALL, count, ids.data(), nullptr), "list devices");
      for (cl_device_id id : ids) found.push_back(describe(platform, id));
    } catch (const std::runtime_error&) {
      continue;  // A driver without its hardware must not hide the other platforms.
    }
  }
  return found;
}

}  // namespace

const std::optional<std::vector<Device>>& devices() {
  // Never destroyed: a job may still be running when the process exits.
  static const auto* const all = new std::optional<std::vector<Device>>(list_devices());
  return *all;
}

}  // namespace causet::opencl
