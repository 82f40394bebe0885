// The weights of a linear action in fixed point. Sums of them are exact integers, so a chain's action never
// drifts, detailed balance is exact for the rounded action, and every kernel agrees bit for bit.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

namespace causet {

class FixedWeights {
 public:
  // No value exceeds 2^bits in size, so differences of two fit 32 bits.
  static constexpr int bits = 29;

  // weights[m] is the contribution of one interval that holds m elements, and `coupling` that of a link
  // between equal spins. The coupling is in no table, so it may have more bits.
  explicit FixedWeights(std::span<const double> weights, double coupling = 0) {
    if (!std::isfinite(coupling)) throw std::invalid_argument("the coupling must be finite");
    double largest = std::abs(coupling) / 256;
    for (const double weight : weights) {
      if (!std::isfinite(weight)) throw std::invalid_argument("weights must be finite");
      largest = std::max(largest, std::abs(weight));
    }
    int exponent = 0;
    std::frexp(largest, &exponent);
    unit_ = std::ldexp(1.0, exponent - bits);
    coupling_ = std::llround(std::ldexp(coupling, bits - exponent));
    for (const double weight : weights) {
      values_.push_back(static_cast<std::int32_t>(std::lround(std::ldexp(weight, bits - exponent))));
    }
    while (!values_.empty() && values_.back() == 0) values_.pop_back();
  }

  std::int32_t operator[](std::size_t size) const { return size < values_.size() ? values_[size] : 0; }

  // What an interval of this size gains when one more element enters it.
  std::int32_t rise(std::size_t size) const { return (*this)[size + 1] - (*this)[size]; }

  std::int64_t coupling() const { return coupling_; }

  // Every interval of this size or more weighs nothing.
  std::size_t support() const { return values_.size(); }

  // The action that the integer 1 stands for.
  double unit() const { return unit_; }

  template <class Counts>
  std::int64_t total(const Counts& abundances) const {
    std::int64_t sum = 0;
    for (std::size_t m = 0; m < abundances.size(); ++m)
      sum += static_cast<std::int64_t>(abundances[m]) * (*this)[m];
    return sum;
  }

 private:
  std::vector<std::int32_t> values_;
  std::int64_t coupling_ = 0;
  double unit_ = 1;
};

}  // namespace causet
