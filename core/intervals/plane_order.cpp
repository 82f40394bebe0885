#include "core/intervals/plane_order.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/geometry/sorted_order.hpp"

namespace causet {
namespace {

// Ties are broken so that the one coordinate rises where the other falls, which leaves the pair unrelated.
std::vector<std::int32_t> ranks_of(const std::vector<double>& u, const std::vector<double>& v) {
  std::vector<std::uint32_t> by_u = sorted_order(u);
  for (auto run = by_u.begin(); run != by_u.end();) {
    const auto end = std::find_if(run, by_u.end(), [&](std::uint32_t i) { return u[i] != u[*run]; });
    if (end - run > 1) std::sort(run, end, [&](std::uint32_t a, std::uint32_t b) { return v[a] > v[b]; });
    run = end;
  }
  const std::size_t n = u.size();
  std::vector<double> backwards(n);
  for (std::size_t position = 0; position < n; position++) backwards[n - 1 - position] = v[by_u[position]];
  std::vector<std::int32_t> ranks(n);
  std::int32_t rank = 0;
  for (const std::uint32_t at : sorted_order(backwards)) ranks[n - 1 - at] = rank++;
  return ranks;
}

}  // namespace

bool unrolls(const Points& points) {
  if (points.relation().shape != Shape::cylinder) return points.relation().shape == Shape::plane;
  double earliest = HUGE_VAL;
  double latest = -HUGE_VAL;
  for (std::size_t i = 0; i < points.size(); i++) {
    const double twice_time = points.component(i, 0) + points.component(i, 1);
    earliest = std::min(earliest, twice_time);
    latest = std::max(latest, twice_time);
  }
  // Merging rays can stretch a span of exactly one half by a few roundings. Two relations need more: merged
  // rays differ by over the tolerance, in u for one way around and in v for the other.
  return latest - earliest <= 1 + 2 * points.relation().tolerance;
}

PlaneOrder unroll(const Points& points) {
  if (!unrolls(points))
    throw std::invalid_argument("the 2D count needs 2D points whose intervals do not wrap");
  const std::size_t n = points.size();
  const bool closed = points.relation().shape == Shape::cylinder;
  std::vector<double> u(n);
  std::vector<double> v(n);
  for (std::size_t i = 0; i < n; i++) {
    // A turn around the cylinder adds 1 to u and takes 1 from v. Each element is the image with u in [0, 1).
    const double turns = closed ? std::floor(points.component(i, 0)) : 0;
    u[i] = points.component(i, 0) - turns;
    v[i] = points.component(i, 1) + turns;
  }
  if (closed && n > 0) {
    const double lowest = *std::min_element(v.begin(), v.end());
    for (std::size_t i = 0; i < n; i++) {
      if (v[i] - 1 <= lowest) continue;
      u.push_back(u[i] + 1);
      v.push_back(v[i] - 1);
    }
  }
  return {n, ranks_of(u, v)};
}

}  // namespace causet
