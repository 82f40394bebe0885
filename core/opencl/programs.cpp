#include "core/opencl/programs.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <tuple>
#include <utility>
#include <vector>

namespace causet::opencl {
namespace {

constexpr const char* link_text =
#include "link.cl.inc"
    ;
constexpr const char* count_text =
#include "count.cl.inc"
    ;

struct Cache {
  std::mutex mutex;
  std::map<cl_device_id, Owned<cl_context>> contexts;
  std::map<std::tuple<cl_device_id, Source, std::size_t>, Owned<cl_program>> programs;
};

// Never destroyed: at exit the driver may be gone first.
Cache& cache() {
  static auto* const shared = new Cache;
  return *shared;
}

Owned<cl_program> build(const Device& device, cl_context context, Source source, std::size_t lanes) {
  const char* text = source == Source::link ? link_text : count_text;
  auto program = create("read the kernels", clCreateProgramWithSource, context, 1, &text, nullptr);
  const std::string options = "-cl-std=CL1.2 -DLANES=" + std::to_string(lanes);
  const cl_int status = clBuildProgram(program.get(), 1, &device.id, options.c_str(), nullptr, nullptr);
  if (status == CL_BUILD_PROGRAM_FAILURE) {
    throw std::runtime_error("OpenCL could not compile the kernels for " + device.name + ": " +
                             text_of(clGetProgramBuildInfo, program.get(), device.id, CL_PROGRAM_BUILD_LOG));
  }
  check(status, "compile the kernels");
  return program;
}

std::size_t largest_group(const Device& device, cl_program program) {
  cl_uint count = 0;
  check(clCreateKernelsInProgram(program, 0, nullptr, &count), "list the kernels");
  std::vector<cl_kernel> handles(count);
  check(clCreateKernelsInProgram(program, count, handles.data(), nullptr), "list the kernels");
  const std::vector<Owned<cl_kernel>> kernels(handles.begin(), handles.end());

  std::size_t largest = device.max_work_group;
  for (const auto& kernel : kernels) {
    std::size_t limit = 0;
    check(clGetKernelWorkGroupInfo(kernel.get(), device.id, CL_KERNEL_WORK_GROUP_SIZE, sizeof limit, &limit,
                                   nullptr),
          "answer a query");
    largest = std::min(largest, limit);
  }
  return largest;
}

}  // namespace

cl_context context_of(const Device& device) {
  const std::lock_guard lock(cache().mutex);
  auto& context = cache().contexts[device.id];
  if (!context)
    context = create("open the device", clCreateContext, nullptr, 1, &device.id, nullptr, nullptr);
  return context.get();
}

Program program_of(const Device& device, Source source, std::size_t lanes) {
  cl_context context = context_of(device);
  const std::lock_guard lock(cache().mutex);
  for (;; lanes /= 2) {
    const std::size_t compiled_lanes = source == Source::count ? lanes : 0;
    auto& program = cache().programs[{device.id, source, compiled_lanes}];
    if (!program) program = build(device, context, source, compiled_lanes);
    if (lanes == 1 || lanes * lanes <= largest_group(device, program.get())) return {program.get(), lanes};
  }
}

}  // namespace causet::opencl
