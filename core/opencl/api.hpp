// OpenCL 1.2's C interface, with owned handles and errors as exceptions.
#pragma once

#define CL_TARGET_OPENCL_VERSION 120
#ifdef __APPLE__
#define CL_SILENCE_DEPRECATION
#include <OpenCL/opencl.h>
#else
#include <CL/cl.h>
#endif

#include <memory>
#include <stdexcept>
#include <string>

namespace causet::opencl {

struct Release {
  void operator()(cl_context context) const { clReleaseContext(context); }
  void operator()(cl_command_queue queue) const { clReleaseCommandQueue(queue); }
  void operator()(cl_program program) const { clReleaseProgram(program); }
  void operator()(cl_kernel kernel) const { clReleaseKernel(kernel); }
  void operator()(cl_mem buffer) const { clReleaseMemObject(buffer); }
  void operator()(cl_event event) const { clReleaseEvent(event); }
};

template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Release>;
using Event = Owned<cl_event>;

// `action` completes "OpenCL could not ...".
inline void check(cl_int status, const char* action) {
  if (status == CL_SUCCESS) return;
  const bool exhausted = status == CL_MEM_OBJECT_ALLOCATION_FAILURE || status == CL_OUT_OF_RESOURCES ||
                         status == CL_OUT_OF_HOST_MEMORY || status == CL_INVALID_BUFFER_SIZE;
  throw std::runtime_error(std::string("OpenCL could not ") + action + " (error " + std::to_string(status) +
                           (exhausted ? "): memory may be short, so try a smaller deviceMemory" : ")"));
}

// Calls one of the clCreate functions, whose last parameter receives the status.
template <class Create, class... Arguments>
auto create(const char* action, Create function, Arguments... arguments) {
  cl_int status = CL_SUCCESS;
  auto handle = function(arguments..., &status);
  Owned<decltype(handle)> owned(handle);
  check(status, action);
  return owned;
}

// Calls one of the clGet...Info functions for a text.
template <class Query, class... Arguments>
std::string text_of(Query query, Arguments... arguments) {
  std::size_t size = 0;
  check(query(arguments..., 0, nullptr, &size), "answer a query");
  std::string text(size, '\0');
  check(query(arguments..., size, text.data(), nullptr), "answer a query");
  text.erase(text.find_last_not_of(std::string("\0 \n", 3)) + 1);
  return text;
}

inline void wait_for(const Event& event) {
  cl_event handle = event.get();
  if (handle != nullptr) check(clWaitForEvents(1, &handle), "finish a command");
}

}  // namespace causet::opencl
