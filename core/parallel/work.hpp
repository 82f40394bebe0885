// Shares numbered items among threads, with progress and cancellation.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>

#include "core/simd/kernel.hpp"

namespace causet {

struct Cancelled : std::runtime_error {
  Cancelled() : std::runtime_error("the work was cancelled") {}
};

// How one job is carried out. Any thread may cancel it or read its progress.
class Work {
 public:
  Work(std::size_t threads, Kernel kernel) : threads_(threads), kernel_(kernel) {}

  std::size_t threads() const { return threads_; }
  Kernel kernel() const { return kernel_; }
  void cancel() { cancelled_ = true; }
  double progress() const { return progress_; }

  // The next `steps` steps take the progress from where the last stage ended up to `until`.
  void begin_stage(double until, std::uint64_t steps);
  // Records finished steps. Throws Cancelled once the job is cancelled.
  void advance(std::uint64_t steps = 1);

  // Calls body(item, worker) for each item, in ascending order of start. Calls with the same worker, which is
  // below threads(), never overlap. The first exception cancels the job and is rethrown.
  void for_each(std::size_t items, const std::function<void(std::size_t, std::size_t)>& body);

 private:
  std::size_t threads_;
  Kernel kernel_;
  double stage_start_ = 0;
  double stage_end_ = 0;
  std::uint64_t stage_steps_ = 1;
  std::atomic<std::uint64_t> steps_done_ = 0;
  std::atomic<double> progress_ = 0;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace causet
