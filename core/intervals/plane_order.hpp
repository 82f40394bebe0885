// A 2D causal set as a permutation, with a cylinder unrolled onto the plane.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/geometry/points.hpp"

namespace causet {

// Position i precedes j if i < j and ranks[i] < ranks[j]. The first n positions are the set's elements. The
// rest are their images one turn further around a cylinder: they end intervals and lie in them, but start
// none.
struct PlaneOrder {
  std::size_t n;
  std::vector<std::int32_t> ranks;
};

// True on the plane, and on a cylinder whose points span at most half its circumference in time. Then no two
// points are related both ways around, so no interval wraps.
bool unrolls(const Points& points);

// The same order as the relation test gives. Throws std::invalid_argument unless the points unroll.
PlaneOrder unroll(const Points& points);

}  // namespace causet
