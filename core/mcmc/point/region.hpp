// A region of spacetime and its volume element, as src/spacetimes/spacetime.ts describes them.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "core/geometry/points.hpp"
#include "core/mcmc/point/factor_grid.hpp"

namespace causet {

// Time first. Those past the region's dimension are 0.
using Coordinates = std::array<double, 4>;

// The factor whose dim-th power is the volume element. It is the first that is set of: the grid; one over the
// last coordinate; the table, linear between its rows; and cos(q eta)^(1/q), which is 1 at q = 0.
struct ScaleLaw {
  double q = 0;
  std::vector<double> eta;
  std::vector<double> a;
  bool inverse_depth = false;
  // Shared, as each shift copies the region.
  std::shared_ptr<const FactorGrid> grid = nullptr;
};

struct Bounds {
  std::vector<double> lower;
  std::vector<double> upper;
  // Whether the region is the causal diamond inscribed in the bounds, or all of them.
  bool diamond = false;
};

class Region {
 public:
  // Throws std::invalid_argument for a malformed description.
  Region(const Geometry& geometry, Bounds bounds, ScaleLaw scale);

  std::size_t dim() const { return relation_.geometry.dim; }

  // It depends on the bounds and never on the points, so a chain rebuilt from its state relates them alike.
  const Relation& relation() const { return relation_; }

  // From rows of dim() coordinates. Throws std::invalid_argument for a point far outside the bounds.
  Points prepare(std::span<const double> coordinates) const;

  bool contains(const Coordinates& point) const;

  // Brings each periodic coordinate back within its bounds.
  void wrap(Coordinates& point) const;

  // The logarithm of the volume element at `to` over that at `from`. Not above -infinity if it is 0 at `to`.
  double log_volume_ratio(const Coordinates& from, const Coordinates& to) const;

 private:
  double log_scale_ratio(const Coordinates& from, const Coordinates& to) const;
  double tabulated_scale(double eta) const;

  Bounds bounds_;
  ScaleLaw scale_;
  Relation relation_;
};

}  // namespace causet
