#include "core/pieces/cone_sizes.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "core/bitset/bit_scan.hpp"

namespace causet {
namespace {

// A prime, so that the sample does not fall in step with the halvings that made the cells.
constexpr std::size_t most_samples = 509;
constexpr std::uint32_t sampled_apexes = 0x11111111;

}  // namespace

std::vector<std::uint32_t> cone_sizes(const Cells& cells, Cone cone, Work& work) {
  const Points& points = cells.points;
  const Points& near_tips = cone == Cone::past ? cells.bottoms : cells.tops;
  const std::size_t count = near_tips.size();
  Points sample(points.relation(), std::min(count, most_samples));
  for (std::size_t at = 0; at < sample.size(); at++)
    sample.set(at, near_tips.get(at * count / sample.size()));

  const auto cones_in = cone_kernels(points.relation().shape, cone, work.kernel()).tile;
  std::vector<std::uint32_t> sizes(count);
  work.for_each(count, [&](std::size_t cell, std::size_t /*worker*/) {
    std::array<Point, block_points> apexes;
    for (std::size_t row = 0; row < block_points; row++) apexes[row] = points.get(cell * block_points + row);
    std::size_t reached = 0;
    for (std::size_t block = 0; block < cells_for(sample.size()); block++) {
      Square cones{};
      cones_in(apexes.data(), sampled_apexes, sample, block, cones.data());
      std::uint32_t in_any = 0;
      for (const std::uint32_t in_one : cones) in_any |= in_one;
      reached += std::popcount(in_any);
    }
    sizes[cell] = reached * count / sample.size();
  });
  return sizes;
}

std::vector<std::uint32_t> future_sizes(std::span<const TileRow> pasts) {
  std::vector<std::uint32_t> sizes(pasts.size() / 2);
  for (std::size_t row = 0; row < pasts.size(); row += 2) {
    for (std::size_t at = 0; at < pasts[row].summaries.size(); at++) {
      for_each_bit(&pasts[row].summaries[at].present, 0, 64,
                   [&](std::size_t bit) { sizes[64 * at + bit]++; });
    }
  }
  return sizes;
}

}  // namespace causet
