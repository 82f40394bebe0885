#include "core/geometry/sorted_order.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>

namespace causet {

// Coordinates are spread fairly evenly, so dealing them into n buckets leaves little to compare.
std::vector<std::uint32_t> sorted_order(std::span<const double> keys) {
  const std::size_t n = keys.size();
  if (n == 0) return {};
  const auto [least, most] = std::minmax_element(keys.begin(), keys.end());
  const double origin = *least;
  const double density = static_cast<double>(n - 1) / std::max(*most - origin, 1e-200);
  const auto bucket_of = [&](double key) { return static_cast<std::size_t>((key - origin) * density); };

  std::vector<std::uint32_t> starts(n + 2);
  for (const double key : keys) starts[bucket_of(key) + 2]++;
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> order(n);
  for (std::size_t i = 0; i < n; i++) order[starts[bucket_of(keys[i]) + 1]++] = i;

  const auto before = [&](std::uint32_t a, std::uint32_t b) {
    return keys[a] < keys[b] || (keys[a] == keys[b] && a < b);
  };
  for (std::size_t bucket = 0; bucket < n; bucket++) {
    if (starts[bucket + 1] - starts[bucket] < 2) continue;
    std::sort(order.begin() + starts[bucket], order.begin() + starts[bucket + 1], before);
  }
  return order;
}

}  // namespace causet
