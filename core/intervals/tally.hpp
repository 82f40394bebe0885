// A histogram of interval sizes, for one thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "core/order/order_matrix.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// Counts in 32 bits, which halves the cache it takes, and carries into 64 bits before a counter can overflow.
class Tally {
 public:
  // For sizes below `n`.
  explicit Tally(std::size_t n) : recent_(n), totals_(n) {}

  // Counts sizes[r] + offset + r * slope for each r.
  template <int slope = 0>
  void add(const std::int32_t* sizes, std::size_t count, std::ptrdiff_t offset = 0) {
    if (count > room_) carry();
    room_ -= count;
    std::uint32_t* const counters = recent_.data();
    constexpr std::ptrdiff_t unrolled = 8;
    const std::int32_t* const end = sizes + count;
    for (; end - sizes >= unrolled; sizes += unrolled, offset += unrolled * slope) {
#pragma GCC unroll 8
      for (std::ptrdiff_t r = 0; r < unrolled; r++) counters[offset + sizes[r] + r * slope]++;
    }
    for (; sizes != end; sizes++, offset += slope) counters[offset + *sizes]++;
  }

  const Abundances& totals() {
    carry();
    return totals_;
  }

 private:
  void carry() {
    for (std::size_t size = 0; size < recent_.size(); size++) {
      totals_[size] += recent_[size];
      recent_[size] = 0;
    }
    room_ = UINT32_MAX;
  }

  std::vector<std::uint32_t> recent_;
  Abundances totals_;
  std::size_t room_ = UINT32_MAX;
};

// Calls count_item(item, worker, tally) for each item on the work's threads, and adds up their tallies.
Abundances tally_items(std::size_t n, std::size_t items, Work& work,
                       const std::function<void(std::size_t, std::size_t, Tally&)>& count_item);

}  // namespace causet
