#include "core/parallel/work.hpp"

#include <algorithm>
#include <exception>
#include <thread>
#include <vector>

namespace causet {

void Work::begin_stage(double until, std::uint64_t steps) {
  stage_start_ = stage_end_;
  stage_end_ = until;
  stage_steps_ = std::max<std::uint64_t>(steps, 1);
  steps_done_ = 0;
}

void Work::advance(std::uint64_t steps) {
  if (cancelled_) throw Cancelled();
  const double fraction = static_cast<double>(steps_done_ += steps) / static_cast<double>(stage_steps_);
  progress_.store(stage_start_ + (stage_end_ - stage_start_) * std::min(fraction, 1.0),
                  std::memory_order_relaxed);
}

void Work::for_each(std::size_t items, const std::function<void(std::size_t, std::size_t)>& body) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto run = [&](std::size_t worker) {
    try {
      for (std::size_t item = next++; item < items; item = next++) {
        if (cancelled_) throw Cancelled();
        body(item, worker);
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
      cancel();
    }
  };

  std::vector<std::thread> others;
  others.reserve(threads_);
  for (std::size_t worker = 1; worker < std::min(threads_, items); worker++) {
    try {
      others.emplace_back(run, worker);
    } catch (const std::exception&) {
      break;  // The system allows no more threads; those that started do all the items.
    }
  }
  run(0);
  for (std::thread& thread : others) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace causet
