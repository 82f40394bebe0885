// Takes one point of a 2D order out, and puts it back at any position with the same value, by heat bath.
//
// A pass that accepts every step carries its first point through all positions, and so gives the action at
// each of them in O(n) steps. The other points keep their order, so the choice does not depend on where the
// point was.
//
// A point can also hop from beside its twin to beside any other point. Twins are unrelated, and adjacent on
// both axes. Removing one leaves the same smaller order before and after, so the proposal is symmetric.
#pragma once

#include <cstdint>
#include <vector>

#include "core/mcmc/judge.hpp"
#include "core/mcmc/pass/pass.hpp"

namespace causet {

// Keeps the pasts right. The points in between shift by one.
void move_point(Frame& frame, std::size_t from, std::size_t to);

class Reinserter {
 public:
  struct Choice {
    std::size_t from, to;
    std::int64_t units;
  };

  explicit Reinserter(std::size_t n) : units_(n), chances_(n), steps_(3 * (n - 1)) {}

  // `variate` is uniform on [0, 1). This ends any pass that `kernel` was making.
  Choice choose(const Frame& frame, std::size_t from, double variate, PassKernel& kernel, const Judge& judge);

  // The change of action if the point at `from` moved to `to`. This too ends any pass.
  std::int64_t change(const Frame& frame, std::size_t from, std::size_t to, PassKernel& kernel,
                      const Judge& judge);

 private:
  // Fills units_ up to `last` with the action that has the point there, less that with it at the front.
  void carry(const Frame& frame, std::size_t from, std::size_t last, PassKernel& kernel, const Judge& judge);

  Frame carrying_;
  std::vector<std::int64_t> units_;
  std::vector<double> chances_, steps_;
};

}  // namespace causet
