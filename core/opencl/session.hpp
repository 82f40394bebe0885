// One job's use of a device: its buffers, and three queues, so that transfers both ways overlap the kernels.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <type_traits>
#include <vector>

#include "core/opencl/layout.hpp"
#include "core/opencl/programs.hpp"
#include "core/parallel/work.hpp"

namespace causet::opencl {

struct Usage {
  std::uint64_t allocated_bytes = 0;
  std::uint64_t largest_allocation = 0;
  std::uint64_t launches = 0;
  std::uint64_t tiles_loaded = 0;
  std::uint64_t flushes = 0;
};

struct DeviceKernel {
  Owned<cl_kernel> handle;
  std::size_t group;  // The most work-items that a group of it has.
};

// A kernel argument that reserves local memory.
struct LocalBytes {
  std::size_t bytes;
};

// The work-items of a launch, in groups that are one item high.
struct Grid {
  std::size_t width;
  std::size_t height;
  std::size_t group;
};

// Kernels, copies and clearings run in the order of the calls. Memory lives as long as the session.
class Session {
 public:
  Session(const Layout& layout, Work& work);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  const Layout& layout() const { return layout_; }
  Work& work() const { return work_; }
  Usage& usage() { return usage_; }

  cl_mem buffer(std::size_t bytes) { return allocate(bytes, 0); }
  // Host memory from the driver, which can pin it and so transfer it while a kernel runs.
  void* host_memory(std::size_t bytes);
  DeviceKernel kernel(Source source, const char* name) const;

  // Integer arguments become uint. Waits while several launches are outstanding, and throws once cancelled.
  template <class... Arguments>
  void launch(const DeviceKernel& kernel, const Grid& grid, Arguments... arguments) {
    cl_uint index = 0;
    (set_argument(kernel.handle.get(), index++, arguments), ...);
    enqueue(kernel, grid);
  }
  void copy(cl_mem from, cl_mem to, std::size_t bytes);
  void clear(cl_mem buffer, std::size_t bytes);
  // Completes when all the launches so far have.
  Event mark();

  // Starts at once, so nothing may be using `to`. Later launches wait for it.
  void upload(const void* from, cl_mem to, std::size_t bytes);
  // Starts after the launches so far. Later ones do not wait for it.
  Event download(cl_mem from, void* to, std::size_t bytes);

 private:
  template <class Value>
  static void set_argument(cl_kernel kernel, cl_uint index, Value value) {
    if constexpr (std::is_same_v<Value, LocalBytes>) {
      check(clSetKernelArg(kernel, index, value.bytes, nullptr), "reserve local memory");
    } else if constexpr (std::is_same_v<Value, cl_mem>) {
      check(clSetKernelArg(kernel, index, sizeof(cl_mem), static_cast<const void*>(&value)), "pass a buffer");
    } else {
      const auto number =
          static_cast<std::conditional_t<std::is_same_v<Value, double>, double, cl_uint>>(value);
      check(clSetKernelArg(kernel, index, sizeof number, &number), "pass a number");
    }
  }
  cl_mem allocate(std::size_t bytes, cl_mem_flags flags);
  void enqueue(const DeviceKernel& kernel, const Grid& grid);

  Layout layout_;
  Work& work_;
  const Device& device_;
  cl_context context_;
  Owned<cl_command_queue> uploads_;
  Owned<cl_command_queue> kernels_;
  Owned<cl_command_queue> downloads_;
  std::vector<Owned<cl_mem>> buffers_;
  std::vector<std::pair<cl_mem, void*>> mappings_;
  std::deque<Event> outstanding_;
  Usage usage_;
};

// Calls launch(first, count) for runs of whole blocks of `rows`, each of about `limit` steps at most.
template <class Launch>
void in_strips(std::size_t rows, std::uint64_t steps_per_row, std::uint64_t limit, Launch launch) {
  const std::size_t strip = std::max<std::uint64_t>(limit / steps_per_row / block_side, 1) * block_side;
  for (std::size_t first = 0; first < rows; first += strip) launch(first, std::min(strip, rows - first));
}

}  // namespace causet::opencl
