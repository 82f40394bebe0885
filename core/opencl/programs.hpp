// Each device's context and compiled kernels, which all the jobs of a process share.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/opencl/devices.hpp"

namespace causet::opencl {

// link.cl needs double precision, and count.cl does not.
enum class Source : std::uint8_t { link, count };

struct Program {
  cl_program handle;
  std::size_t lanes;  // Each of its kernels runs in work-groups of this many squared.
};

cl_context context_of(const Device& device);

// With fewer lanes than asked for if a kernel, as compiled, cannot run in groups so large.
Program program_of(const Device& device, Source source, std::size_t lanes);

}  // namespace causet::opencl
