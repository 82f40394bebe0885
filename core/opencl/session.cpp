#include "core/opencl/session.hpp"

#include <algorithm>

namespace causet::opencl {
namespace {

// Enough to keep the device busy, and few enough for a cancelled job to end soon.
constexpr std::size_t max_outstanding = 6;

const Device& device_at(std::size_t index) {
  const auto& all = devices();
  if (!all || index >= all->size()) throw std::invalid_argument("there is no such OpenCL device");
  return (*all)[index];
}

Owned<cl_command_queue> new_queue(cl_context context, const Device& device) {
  return create("open a queue", clCreateCommandQueue, context, device.id, 0);
}

// One queue may wait for another's event only after that queue is flushed.
Event flushed(const Owned<cl_command_queue>& queue, cl_event handle) {
  Event event(handle);
  check(clFlush(queue.get()), "start a command");
  return event;
}

}  // namespace

Session::Session(const Layout& layout, Work& work)
    : layout_(layout),
      work_(work),
      device_(device_at(layout.device)),
      context_(context_of(device_)),
      uploads_(new_queue(context_, device_)),
      kernels_(new_queue(context_, device_)),
      downloads_(new_queue(context_, device_)) {}

// After a failure or a cancellation, transfers may still be using the host memory.
Session::~Session() {
  for (const auto* queue : {&uploads_, &kernels_, &downloads_}) clFinish(queue->get());
  for (const auto& [buffer, address] : mappings_) {
    clEnqueueUnmapMemObject(uploads_.get(), buffer, address, 0, nullptr, nullptr);
  }
  clFinish(uploads_.get());
}

cl_mem Session::allocate(std::size_t bytes, cl_mem_flags flags) {
  buffers_.push_back(
      create("allocate a buffer", clCreateBuffer, context_, CL_MEM_READ_WRITE | flags, bytes, nullptr));
  usage_.allocated_bytes += bytes;
  usage_.largest_allocation = std::max<std::uint64_t>(usage_.largest_allocation, bytes);
  return buffers_.back().get();
}

void* Session::host_memory(std::size_t bytes) {
  cl_mem buffer = allocate(bytes, CL_MEM_ALLOC_HOST_PTR);
  cl_int status = CL_SUCCESS;
  void* const address = clEnqueueMapBuffer(uploads_.get(), buffer, CL_TRUE, CL_MAP_READ | CL_MAP_WRITE, 0,
                                           bytes, 0, nullptr, nullptr, &status);
  check(status, "map a buffer");
  mappings_.emplace_back(buffer, address);
  return address;
}

DeviceKernel Session::kernel(Source source, const char* name) const {
  const Program program = program_of(device_, source, layout_.lanes);
  return {create("find a kernel", clCreateKernel, program.handle, name), program.lanes * program.lanes};
}

void Session::enqueue(const DeviceKernel& kernel, const Grid& grid) {
  if (outstanding_.size() == max_outstanding) {
    wait_for(outstanding_.front());
    outstanding_.pop_front();
  }
  work_.advance(0);
  const std::array<std::size_t, 2> global{grid.width, grid.height};
  const std::array<std::size_t, 2> local{grid.group, 1};
  cl_event done = nullptr;
  check(clEnqueueNDRangeKernel(kernels_.get(), kernel.handle.get(), 2, nullptr, global.data(), local.data(),
                               0, nullptr, &done),
        "launch a kernel");
  outstanding_.push_back(flushed(kernels_, done));
  usage_.launches++;
}

void Session::copy(cl_mem from, cl_mem to, std::size_t bytes) {
  check(clEnqueueCopyBuffer(kernels_.get(), from, to, 0, 0, bytes, 0, nullptr, nullptr), "copy a buffer");
}

void Session::clear(cl_mem buffer, std::size_t bytes) {
  const cl_uint zero = 0;
  check(clEnqueueFillBuffer(kernels_.get(), buffer, &zero, sizeof zero, 0, bytes, 0, nullptr, nullptr),
        "clear a buffer");
}

Event Session::mark() {
  cl_event done = nullptr;
  check(clEnqueueMarkerWithWaitList(kernels_.get(), 0, nullptr, &done), "mark a queue");
  return flushed(kernels_, done);
}

void Session::upload(const void* from, cl_mem to, std::size_t bytes) {
  cl_event done = nullptr;
  check(clEnqueueWriteBuffer(uploads_.get(), to, CL_FALSE, 0, bytes, from, 0, nullptr, &done), "send data");
  const Event sent = flushed(uploads_, done);
  check(clEnqueueBarrierWithWaitList(kernels_.get(), 1, &done, nullptr), "order two queues");
}

Event Session::download(cl_mem from, void* to, std::size_t bytes) {
  const Event written = mark();
  cl_event after = written.get();
  cl_event done = nullptr;
  check(clEnqueueReadBuffer(downloads_.get(), from, CL_FALSE, 0, bytes, to, 1, &after, &done), "fetch data");
  return flushed(downloads_, done);
}

}  // namespace causet::opencl
