// Which of many points lie in the past or the future of one, in each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/bitset/word_kernels.hpp"
#include "core/geometry/points.hpp"

namespace causet {

enum class Cone : std::uint8_t { past, future };

struct ConeKernels {
  // Writes words [first, last) of the cone of `apex`: bit i tells whether point i lies in it.
  void (*row)(const Point& apex, const Points& points, std::size_t first, std::size_t last, Word* out);
  // For each bit r of `wanted`, out[r] is the cone of apexes[r] within one block of the points.
  void (*tile)(const Point* apexes, std::uint32_t wanted, const Points& points, std::size_t block,
               std::uint32_t* out);
};

ConeKernels cone_kernels(Shape shape, Cone cone, Kernel kernel);

// Both cones of `apex`, each of words_for(points.size()) words. A point lies in neither of its own cones.
void past_and_future(const Point& apex, const Points& points, Word* past, Word* future, Kernel kernel);

}  // namespace causet
