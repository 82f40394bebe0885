// Sweeps i downwards, keeping below[j], the number of k with i < k < j and ranks[k] < ranks[j]. Of the j - i
// - 1 positions between i and a later j of its future, all but the r in i's future rank under i, and so under
// j. Hence
//   size of the interval (i, j) = below[j] - (j - i - 1) + r,
// and stepping past i adds 1 to below[j] for exactly the j in its future. The array stores below[j] - j.
#include "core/intervals/plane_count.hpp"

#include <algorithm>
#include <utility>

#include "core/intervals/plane_kernels.hpp"

namespace causet {
namespace {

// Positions swept between two visits to the histogram.
constexpr std::size_t chunk = 2048;
// Starting an item costs about as much as sweeping a few hundred rows.
constexpr std::size_t rows_per_item = 4096;
constexpr std::uint64_t steps_per_report = 1 << 20;

// Sets below[j] - j for j in [begin, end), counting only k from `begin`, with a Fenwick tree over the ranks.
void start_sweep(const AlignedVector<std::int32_t>& ranks, std::size_t begin, std::size_t end,
                 AlignedVector<std::int32_t>& below) {
  std::vector<std::int32_t> tree(ranks.size() + 1);
  for (std::size_t j = begin; j < end; j++) {
    for (std::size_t node = ranks[j]; node > 0; node &= node - 1) below[j] += tree[node];
    for (std::size_t node = ranks[j] + 1; node < tree.size(); node += node & (~node + 1)) tree[node]++;
  }
}

}  // namespace

PlaneCount::PlaneCount(const PlaneOrder& order, std::size_t workers)
    : n_(order.n), ranks_(round_up(order.ranks.size(), sweep_lanes), -1), future_ends_(n_), item_starts_{0} {
  std::copy(order.ranks.begin(), order.ranks.end(), ranks_.begin());
  // For each rank, one past the last position that has it or a higher one.
  std::vector<std::uint32_t> ends(order.ranks.size() + 1);
  for (std::size_t j = 0; j < order.ranks.size(); j++) ends[ranks_[j]] = j + 1;
  for (std::size_t rank = order.ranks.size(); rank-- > 0;) ends[rank] = std::max(ends[rank], ends[rank + 1]);
  for (std::size_t i = 0; i < n_; i++) {
    future_ends_[i] = ends[ranks_[i]];
    steps_ += future_ends_[i] - i;
  }

  const std::size_t items_per_worker = std::clamp<std::size_t>(n_ / (workers * rows_per_item), 4, 64);
  const std::uint64_t share = steps_ / (workers == 1 ? 1 : workers * items_per_worker);
  std::uint64_t gathered = 0;
  for (std::size_t i = 0; i < n_; i++) {
    gathered += future_ends_[i] - i;
    if (gathered < std::max(share, steps_per_report) && i + 1 < n_) continue;
    item_starts_.push_back(i + 1);
    gathered = 0;
  }
}

void PlaneCount::count_item(std::size_t item, Tally& tally, Work& work) const {
  const std::size_t first = item_starts_.at(item);
  const std::size_t last = item_starts_.at(item + 1);
  const Sweep sweep = sweep_kernel(work.kernel());
  AlignedVector<std::int32_t> below(ranks_.size());
  for (std::size_t j = 0; j < below.size(); j++) below[j] = -static_cast<std::int32_t>(j);
  start_sweep(ranks_, last, *std::max_element(&future_ends_[first], future_ends_.data() + last), below);

  AlignedVector<std::int32_t> found(chunk + 2 * sweep_lanes);
  std::uint64_t unreported = 0;
  for (std::size_t i = last; i-- > first;) {
    const std::size_t end = round_up(future_ends_[i], sweep_lanes);
    std::size_t j = round_up(i + 1, sweep_lanes);
    auto offset = static_cast<std::ptrdiff_t>(i + 1);
    std::size_t count =
        sweep_plainly(ranks_.data() + i + 1, below.data() + i + 1, j - i - 1, ranks_[i], found.data());
    do {
      const std::size_t length = std::min(chunk, end - j);
      count += sweep(ranks_.data() + j, below.data() + j, length, ranks_[i], found.data() + count);
      tally.add<1>(found.data(), count, offset);
      offset += static_cast<std::ptrdiff_t>(count);
      count = 0;
      j += length;
    } while (j < end);

    unreported += future_ends_[i] - i;
    if (unreported >= steps_per_report || i == first) work.advance(std::exchange(unreported, 0));
  }
}

Abundances count_plane(const PlaneOrder& order, Work& work) {
  const PlaneCount count(order, work.threads());
  work.begin_stage(1, count.steps());
  return tally_items(
      order.n, count.items(), work,
      [&](std::size_t item, std::size_t /*worker*/, Tally& tally) { count.count_item(item, tally, work); });
}

}  // namespace causet
