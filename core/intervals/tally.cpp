#include "core/intervals/tally.hpp"

#include <memory>

namespace causet {

Abundances tally_items(std::size_t n, std::size_t items, Work& work,
                       const std::function<void(std::size_t, std::size_t, Tally&)>& count_item) {
  std::vector<std::unique_ptr<Tally>> tallies(work.threads());
  work.for_each(items, [&](std::size_t item, std::size_t worker) {
    if (!tallies[worker]) tallies[worker] = std::make_unique<Tally>(n);
    count_item(item, worker, *tallies[worker]);
  });
  Abundances sums(n);
  for (const auto& tally : tallies) {
    if (!tally) continue;
    const Abundances& totals = tally->totals();
    for (std::size_t size = 0; size < n; size++) sums[size] += totals[size];
  }
  return sums;
}

}  // namespace causet
