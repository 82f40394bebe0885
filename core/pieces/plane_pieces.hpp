// The 2D count, in pieces that can be counted anywhere and in any order.
#pragma once

#include <algorithm>
#include <cstddef>

#include "core/intervals/plane_count.hpp"
#include "core/pieces/tallies.hpp"

namespace causet {

// The items cost about the same, and depend only on the order.
class PlanePieces {
 public:
  explicit PlanePieces(const PlaneOrder& order)
      : count_(order, std::max<std::size_t>(order.n / elements_per_worker, 2)), tallies_(order.n) {}

  std::size_t items() const { return count_.items(); }

  void count(std::size_t first, std::size_t last, Work& work) {
    tallies_.provide(work.threads());
    work.for_each(last - first, [&](std::size_t item, std::size_t worker) {
      count_.count_item(first + item, tallies_[worker], work);
    });
  }

  Abundances harvest() { return tallies_.harvest(); }

 private:
  static constexpr std::size_t elements_per_worker = 8192;

  PlaneCount count_;
  Tallies tallies_;
};

}  // namespace causet
