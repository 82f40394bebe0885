// Spins on the elements of a 2D order, coupled along its links, and the moves that flip them.
//
// The elements linked to one are two staircases: going left, each point below it that is higher than all such
// points before, and likewise to the right. So the field on a spin takes O(n), with no matrix.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/mcmc/evaluator.hpp"

namespace causet {

// By position, each 1 or -1. Empty for an order without spins.
using Spins = std::vector<std::int16_t>;

// Throws std::invalid_argument unless each number is a spin.
Spins checked_spins(std::span<const double> numbers);

// A move is (5n + a position; a variate) for one spin, or (6n + a position; a variate) for Wolff's cluster
// around it (Phys. Rev. Lett. 62, 361). The variate seeds the cluster, and one move in n holds.
class Flips {
 public:
  // `coupling` is the action of a link between equal spins, in fixed point.
  Flips(std::size_t n, std::int64_t coupling) : coupling_(coupling), inside_(n) {}

  static bool is_flip(const double* move, std::size_t n) { return move[0] >= static_cast<double>(5 * n); }

  Change propose(const double* move, std::span<const std::uint16_t> values,
                 std::span<const std::int16_t> spins, const Judge& judge);

  // Flips what was last proposed.
  void apply(std::span<std::int16_t> spins) const;

 private:
  Change grow_cluster(double seed, std::span<const std::uint16_t> values, std::span<const std::int16_t> spins,
                      const Judge& judge);

  std::int64_t coupling_;
  std::vector<std::size_t> flipped_, refused_;
  std::vector<bool> inside_;
};

}  // namespace causet
