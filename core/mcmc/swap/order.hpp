// A 2D order and the swap under consideration: what every swap evaluator shares.
//
// Element i is the point (i, value[i]). A swap of positions a < b, whose values are lo < hi, moves two points
// between the corners of a rectangle: (a, lo) and (b, hi) if they are "ordered", else (a, hi) and (b, lo).
// The rectangle's sides cut the other points into nine cells, by position Left, Middle, Right and by value
// Bottom, Centre, Top. When the swap goes from ordered to crossed, the intervals that change are:
//
//   four blocks, by one element:   LC x MT and MB x RC grow,   LB x MC and MC x RT shrink,
//   and the intervals that end on a corner, which vanish or appear.
//
// The size of an interval between corner (x, y) and another point j needs no search. With all counts over the
// other points, it is  past[j] - left(x, value[j]) - left(j, y) + left(x, y),  less 1 if j is in the corner's
// past, plus 1 if the partner corner lies inside. left(x, y) counts the points below y and to the left of x.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "core/mcmc/evaluator.hpp"

namespace causet {

using Permutation = std::vector<std::uint16_t>;

// How many points lie in the past of each.
inline Permutation pasts_of(const Permutation& values) {
  Permutation pasts(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    std::uint16_t count = 0;
    for (std::size_t i = 0; i < j; ++i)
      count = static_cast<std::uint16_t>(count + (values[i] < values[j] ? 1 : 0));
    pasts[j] = count;
  }
  return pasts;
}

// 2 * (a, b) + (lo, hi)
enum Corner : std::uint8_t { a_lo, a_hi, b_lo, b_hi };

// A block holds the intervals around one corner, and has its number. This is how their sizes change when the
// swap goes from ordered to crossed, and also the sign of the intervals that end on that corner.
constexpr int step_of(int corner) { return corner == a_lo || corner == b_hi ? -1 : 1; }

class SwapEvaluator : public Evaluator {
 public:
  std::size_t move_width() const final { return 2; }
  std::vector<double> state() const final { return {value_.begin(), value_.end()}; }

  std::vector<double> proposed_state() const final {
    std::vector<double> proposed = state();
    std::swap(proposed[a_], proposed[b_]);
    return proposed;
  }

  // Patience sorting: ends[k] is the least value that ends a chain of k + 1 elements.
  std::size_t height() const final {
    Permutation ends;
    ends.reserve(n_);
    for (const std::uint16_t value : value_) {
      std::size_t below = 0;
      for (const std::uint16_t end : ends) below += end < value ? 1 : 0;
      if (below == ends.size()) ends.push_back(value);
      ends[below] = value;
    }
    return ends.size();
  }

  // In O(n^2) time. Sizes are listed first, as a branch on the relation would be mispredicted.
  std::vector<std::uint32_t> abundances() const override {
    std::vector<std::uint32_t> counts(n_ - 1);
    std::vector<std::uint16_t> past(n_), sizes(n_);
    for (std::size_t i = n_; i-- > 0;) {
      // past[j] counts the points right of i in j's past, and `low` those between i and j that lie below i.
      std::size_t listed = 0;
      for (std::size_t j = i + 1, low = 0, value = value_[i]; j < n_; ++j) {
        const std::size_t related = value_[j] > value ? 1 : 0;
        sizes[listed] = static_cast<std::uint16_t>(past[j] - low);
        past[j] = static_cast<std::uint16_t>(past[j] + related);
        listed += related, low += 1 - related;
      }
      for (std::size_t k = 0; k < listed; ++k) ++counts[sizes[k]];
    }
    return counts;
  }

 protected:
  explicit SwapEvaluator(const Permutation& permutation)
      : n_(permutation.size()), value_(permutation), position_(n_) {
    for (std::size_t i = 0; i < n_; ++i) position_[value_[i]] = static_cast<std::uint16_t>(i);
  }

  // Sets the rectangle from a move. False if the move holds.
  bool aim(const double* move) {
    const std::size_t first = position_named(move[0]);
    const std::size_t second = position_named(move[1]);
    a_ = std::min(first, second);
    b_ = std::max(first, second);
    ordered_ = value_[a_] < value_[b_];
    lo_ = std::min(value_[a_], value_[b_]);
    hi_ = std::max(value_[a_], value_[b_]);
    return a_ != b_;
  }

  void swap_values() {
    std::swap(value_[a_], value_[b_]);
    std::swap(position_[lo_], position_[hi_]);
  }

  std::size_t n_;
  Permutation value_;
  Permutation position_;
  std::size_t a_ = 0, b_ = 0, lo_ = 0, hi_ = 0;
  bool ordered_ = false;

 private:
  std::size_t position_named(double number) const {
    if (!(number >= 0 && number < 2 * static_cast<double>(static_cast<int>(n_)))) {
      throw std::invalid_argument("a swap names an element that does not exist");
    }
    const auto index = static_cast<std::size_t>(static_cast<int>(number));
    return index < n_ ? index : position_[index - n_];
  }
};

}  // namespace causet
