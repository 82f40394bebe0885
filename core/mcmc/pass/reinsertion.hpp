// Takes one point of a 2D order out, and puts it back at any position with the same value, by heat bath.
//
// A pass that accepts every step carries its first point through all positions, and so gives the action at
// each of them in O(n) steps. The other points keep their order, so the choice does not depend on where the
// point was.
#pragma once

#include <cstdint>
#include <vector>

#include "core/mcmc/judge.hpp"
#include "core/mcmc/pass/pass.hpp"

namespace causet {

// Keeps the pasts right. The points in between shift by one.
void move_point(Frame& frame, std::size_t from, std::size_t to);

class HeatBath {
 public:
  struct Choice {
    std::size_t from, to;
    std::int64_t units;
  };

  explicit HeatBath(std::size_t n) : units_(n), chances_(n), steps_(3 * (n - 1)) {}

  // `variate` is uniform on [0, 1). This ends any pass that `kernel` was making.
  Choice choose(const Frame& frame, std::size_t from, double variate, PassKernel& kernel, const Judge& judge);

 private:
  Frame carrying_;
  std::vector<std::int64_t> units_;
  std::vector<double> chances_, steps_;
};

}  // namespace causet
