// What a step of a pass does to the spins' action.
//
// The new link breaks exactly the links that come to hold an element: the touched intervals of size 0.
// Those on the left ended on the higher point, and those on the right began on the lower one.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "core/mcmc/spins/flips.hpp"

namespace causet {

class PassSpins {
 public:
  explicit PassSpins(std::int64_t coupling) : coupling_(coupling) {}

  void begin(const Spins& spins) {
    up_.assign((spins.size() + 63) / 64, 0), broken_ = up_;
    for (std::size_t k = 0; k < spins.size(); ++k) put(k, spins[k]);
  }

  // Where a kernel marks the positions of those intervals' other ends. Null for an order without spins.
  std::uint64_t* broken() { return broken_.empty() ? nullptr : broken_.data(); }

  // Of adding the link between points with these spins.
  [[gnu::always_inline]] std::int64_t gain(std::size_t cut, int lower, int higher) const {
    const auto unlike = [](int spin) { return static_cast<std::uint64_t>(std::int64_t{spin} >> 1); };
    int sum = lower * higher;
    for (std::size_t word = 0; word < up_.size(); ++word) {
      const std::uint64_t left = word < cut / 64 ? ~0ULL : word > cut / 64 ? 0 : (1ULL << cut % 64) - 1;
      const std::uint64_t equal = up_[word] ^ ((left & unlike(higher)) | (~left & unlike(lower)));
      sum += std::popcount(broken_[word]) - 2 * std::popcount(broken_[word] & equal);
    }
    return coupling_ * sum;
  }

  void put(std::size_t position, int spin) {
    const std::uint64_t bit = 1ULL << position % 64;
    up_[position / 64] = (up_[position / 64] & ~bit) | (spin > 0 ? bit : 0);
  }

 private:
  std::int64_t coupling_;
  std::vector<std::uint64_t> up_, broken_;
};

}  // namespace causet
