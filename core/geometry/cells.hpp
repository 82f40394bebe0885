// Points regrouped so that each block of 32 is a compact cell of spacetime.
#pragma once

#include "core/geometry/points.hpp"

namespace causet {

// Each cell lies within a small causal diamond. The relation is transitive, so one test against a tip of the
// diamond can settle a point's relation to the whole cell.
struct Cells {
  explicit Cells(const Points& unordered);

  Points points;   // In an order that depends only on the input.
  Points bottoms;  // For each cell, a point that precedes all of it,
  Points tops;     // and one that follows all of it.
};

}  // namespace causet
