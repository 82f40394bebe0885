// A number for each interval size, and its sum over a list of sizes, one look-up at a time.
#pragma once

#include <cstdint>
#include <vector>

#include "core/mcmc/fixed_weights.hpp"

namespace causet {

// The weights, or their rises, in a set of n elements. No interval has the size n - 1, so that stands for
// none.
struct BySize {
  enum What : std::uint8_t { weights, rises };
  std::int32_t operator()(std::size_t size) const {
    return size + 1 >= n ? 0 : what == rises ? source.rise(size) : source[size];
  }

  const FixedWeights& source;
  What what;
  std::size_t n;
};

class SizeTable {
 public:
  explicit SizeTable(const BySize& of) : table_(of.n) {
    for (std::size_t m = 0; m < of.n; ++m) table_[m] = of(m);
  }

  std::int64_t operator[](std::size_t size) const { return table_[size]; }

  std::int64_t sum(const std::int16_t* sizes, std::size_t count) const {
    const std::int64_t* table = table_.data();
    std::int64_t even = 0, odd = 0;
    std::size_t k = 0;
    for (; k + 8 <= count; k += 8) {
      even += table[sizes[k]] + table[sizes[k + 2]] + table[sizes[k + 4]] + table[sizes[k + 6]];
      odd += table[sizes[k + 1]] + table[sizes[k + 3]] + table[sizes[k + 5]] + table[sizes[k + 7]];
      // Keeps the compiler from turning this into gathers, which are slower.
      asm("" : "+r"(even), "+r"(odd));
    }
    for (; k < count; ++k) even += table[sizes[k]];
    return even + odd;
  }

 private:
  std::vector<std::int64_t> table_;
};

}  // namespace causet
