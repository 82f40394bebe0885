// Takes one element out of a poset, and puts it back with a new label, a new past and a new future.
//
// The others keep their relations, and have ranks: the links in a longest chain that ends on them. The
// element gets a level. Going down the labels, a coin decides on each element of lower rank that is not yet
// implied; going up, on each of higher rank that transitivity allows. That is how a typical large poset is
// wired, so an element can change its layer in one step. The Hastings factor sums the chances of the old and
// the new cones over all levels.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/mcmc/poset/poset_matrices.hpp"

namespace causet {

class Reinsertion {
 public:
  // The element, its new label, a number from 0 to 1 for the level, and then a coin for each element, 32 to a
  // number.
  static constexpr std::size_t width(std::size_t n) { return 3 + (n + 31) / 32; }

  // Writes the pasts and futures of the new poset to `next`, and returns ln of the Hastings factor. Gives
  // nothing, and leaves `next` alone, if no move could lead back.
  std::optional<double> propose(const PosetMatrices& now, const double* move, PosetMatrices& next);

 private:
  using Set = std::vector<Word>;

  void find_ranks(const PosetMatrices& poset);
  // Fills past_ and future_ as coin(y) says, and returns the number of coins.
  template <class Coin>
  int toss(const PosetMatrices& poset, std::size_t label, std::size_t level, Coin coin);
  double log_chance(const PosetMatrices& poset, std::size_t label, const Word* past, const Word* future);

  std::size_t element_ = 0, levels_ = 0;
  std::vector<std::size_t> rank_;
  Set past_, future_, new_past_, new_future_, layers_;
};

}  // namespace causet
