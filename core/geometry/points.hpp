// Prepared points, stored for the SIMD kernels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/geometry/relation.hpp"
#include "core/simd/aligned.hpp"

namespace causet {

inline constexpr std::size_t block_points = 32;

// Points lie in blocks of 32, component by component, padded with NaN to an even number of blocks.
class Points {
 public:
  // n points that are related to nothing until they are set.
  Points(const Relation& relation, std::size_t n);

  const Relation& relation() const { return relation_; }
  std::size_t size() const { return n_; }
  const double* block(std::size_t index) const { return values_.data() + index * components_ * block_points; }

  double component(std::size_t i, std::size_t which) const { return values_[offset(i, which)]; }
  double& component(std::size_t i, std::size_t which) { return values_[offset(i, which)]; }
  Point get(std::size_t i) const;
  void set(std::size_t i, const Point& point);

  // Point i of the result is point order[i] of these.
  Points reordered(std::span<const std::uint32_t> order) const;

 private:
  std::size_t offset(std::size_t i, std::size_t which) const {
    return (i / block_points * components_ + which) * block_points + i % block_points;
  }

  Relation relation_;
  std::size_t n_;
  std::size_t components_;
  AlignedVector<double> values_;
};

// From rows of geometry.dim coordinates. In 2D, null coordinates that agree within the tolerance are made
// equal, so that rounding cannot relate points on one light ray. Throws std::invalid_argument for bad input.
Points prepare_points(const Geometry& geometry, std::span<const double> coordinates);

}  // namespace causet
