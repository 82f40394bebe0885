// All intervals of a 2D order, in O(n^2) time and O(n) memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/intervals/plane_order.hpp"
#include "core/intervals/tally.hpp"
#include "core/parallel/work.hpp"
#include "core/simd/aligned.hpp"

namespace causet {

// The count as independent numbered items, each a run of the elements that start intervals.
class PlaneCount {
 public:
  // The items are of about equal cost, and enough to keep `workers` busy.
  PlaneCount(const PlaneOrder& order, std::size_t workers);

  std::size_t size() const { return n_; }
  std::size_t items() const { return item_starts_.size() - 1; }
  // What all items together report to Work::advance.
  std::uint64_t steps() const { return steps_; }
  void count_item(std::size_t item, Tally& tally, Work& work) const;

 private:
  std::size_t n_;
  AlignedVector<std::int32_t> ranks_;
  std::vector<std::uint32_t> future_ends_;  // One past the last position in each position's future.
  std::vector<std::size_t> item_starts_;
  std::uint64_t steps_ = 0;
};

Abundances count_plane(const PlaneOrder& order, Work& work);

}  // namespace causet
