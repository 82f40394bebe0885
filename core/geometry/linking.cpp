#include "core/geometry/linking.hpp"

#include <algorithm>

#include "core/geometry/cones.hpp"
#include "core/geometry/sorted_order.hpp"

namespace causet {
namespace {

// Words of a row that are linked at a time, so that their points stay in the first-level cache for a whole
// band.
constexpr std::size_t strip_words = 8;

}  // namespace

std::vector<std::uint32_t> natural_order(const Points& points) {
  // On the plane the first null coordinate will do, and needs no rounding; on a cylinder the sum is exact.
  const bool closed = points.relation().shape == Shape::cylinder;
  std::vector<double> times(points.size());
  for (std::size_t i = 0; i < times.size(); i++) {
    times[i] = points.component(i, 0) + (closed ? points.component(i, 1) : 0);
  }
  return sorted_order(times);
}

std::vector<std::uint32_t> link_points(const Points& points, OrderView order, Work& work) {
  std::vector<std::uint32_t> elements = natural_order(points);
  const Points sorted = points.reordered(elements);
  const auto link_row = cone_kernels(points.relation().shape, Cone::future, work.kernel()).row;
  const std::size_t bands = order.stride();

  work.begin_stage(0.8, bands * (bands + 1) / 2);
  work.for_each(bands, [&](std::size_t band, std::size_t /*worker*/) {
    const std::size_t end = std::min((band + 1) * word_bits, order.size());
    for (std::size_t first = band; first < bands; first += strip_words) {
      for (std::size_t i = band * word_bits; i < end; i++) {
        link_row(sorted.get(i), sorted, first, std::min(first + strip_words, bands), order.row(i));
      }
    }
    work.advance(bands - band);
  });

  const std::size_t mirrored = mirror_bands(order);
  work.begin_stage(1, mirrored * (mirrored + 1) / 2);
  work.for_each(mirrored, [&](std::size_t band, std::size_t /*worker*/) {
    mirror_band(order, band);
    work.advance(band + 1);
  });
  return elements;
}

}  // namespace causet
