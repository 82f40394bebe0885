// The threads' tallies in a count that goes on over many jobs.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "core/intervals/tally.hpp"

namespace causet {

class Tallies {
 public:
  explicit Tallies(std::size_t n) : n_(n) {}

  // Call before the threads start.
  void provide(std::size_t threads) {
    while (tallies_.size() < threads) tallies_.push_back(std::make_unique<Tally>(n_));
  }
  Tally& operator[](std::size_t worker) { return *tallies_[worker]; }

  // What was counted since the last harvest, without trailing zeros.
  Abundances harvest() {
    Abundances sums(n_);
    for (const auto& tally : tallies_) {
      const Abundances& totals = tally->totals();
      for (std::size_t size = 0; size < n_; size++) sums[size] += totals[size];
    }
    tallies_.clear();
    while (!sums.empty() && sums.back() == 0) sums.pop_back();
    return sums;
  }

 private:
  std::size_t n_;
  std::vector<std::unique_ptr<Tally>> tallies_;
};

}  // namespace causet
