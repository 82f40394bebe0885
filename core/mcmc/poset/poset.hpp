// The relation move and the link move on naturally labelled posets (Henson, Rideout, Sorkin and Surya,
// arXiv:1504.05902). On a pair x < y, each is its own inverse, so neither needs a Hastings factor:
//   relation move   adds or removes the one relation x < y, if the result is transitive
//   link move       adds or removes the one edge x -> y of the Hasse diagram, if the result is a Hasse
//   diagram
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

inline constexpr std::size_t max_poset_elements = 1024;

// `everything` counts all intervals after each possible move: the check on `changes`, and its yardstick.
enum class Recount : std::uint8_t { changes, everything };

struct PosetSettings {
  Recount recount = Recount::changes;
  // Widens every move to hold a reinsertion: the kind 2, and then the numbers of reinsertion.hpp.
  bool reinserts = false;
};

// The state is the links as from, to, from, to ... in ascending order; `pairs` may hold other relations too.
// A move is three numbers: its kind (0 relation, 1 link) and two elements in either order. Two equal ones
// hold.
std::unique_ptr<Evaluator> make_poset_evaluator(std::size_t n, std::span<const double> pairs,
                                                const FixedWeights& weights, PosetSettings settings,
                                                Kernel kernel);

}  // namespace causet
