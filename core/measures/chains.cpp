// The chains of k + 1 elements that end on j are those of k elements that end in its past. One pass over the
// relations therefore gives several lengths: each element hands on its sums, moved up by one.
#include "core/measures/chains.hpp"

#include <algorithm>
#include <array>

#include "core/bitset/bit_scan.hpp"

namespace causet {

std::vector<double> count_chains(OrderView order, std::size_t longest, Work& work) {
  constexpr std::size_t lengths_per_pass = 8;
  using Lengths = std::array<double, lengths_per_pass>;
  const std::size_t n = order.size();
  std::vector<Lengths> ending(n);
  // The chains that end on each element, of the first length of this pass.
  std::vector<double> shortest(n, 1);
  std::vector<Word> live(order.stride());
  std::vector<Word> past(order.stride());
  std::vector<double> counts;

  work.begin_stage(1, (longest + lengths_per_pass - 1) / lengths_per_pass * n * (n + 1) / 2);
  while (counts.size() < longest && (counts.empty() || counts.back() > 0)) {
    Lengths totals{};
    std::fill(live.begin(), live.end(), 0);
    for (std::size_t j = 0; j < n; j++) {
      work.advance(j + 1);
      if (shortest[j] == 0) continue;
      for (std::size_t at = 0; at <= j / word_bits; at++) past[at] = order.row(j)[at] & live[at];
      Lengths sums{};
      for_each_bit(past.data(), 0, j, [&](std::size_t i) {
        for (std::size_t k = 0; k < lengths_per_pass; k++) sums[k] += ending[i][k];
      });
      ending[j][0] = shortest[j];
      std::copy(sums.begin(), sums.end() - 1, ending[j].begin() + 1);
      shortest[j] = sums.back();
      live[j / word_bits] |= bit_of(j);
      for (std::size_t k = 0; k < lengths_per_pass; k++) totals[k] += ending[j][k];
    }
    counts.insert(counts.end(), totals.begin(), totals.end());
  }
  while (counts.size() > longest || (!counts.empty() && counts.back() == 0)) counts.pop_back();
  return counts;
}

}  // namespace causet
