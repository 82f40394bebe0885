// All intervals of any causal set: a masked product of its bit matrix with itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/geometry/points.hpp"
#include "core/intervals/tally.hpp"
#include "core/intervals/tiles.hpp"
#include "core/parallel/work.hpp"

namespace causet {

// The count as independent numbered items, the costliest first. Each is a band of the elements that start
// intervals, whose futures stay in cache while all the pasts go by.
class GeneralCount {
 public:
  // There are enough items to keep `workers` busy.
  GeneralCount(TileBlock pasts, std::size_t workers);

  std::size_t items() const { return bands_.size(); }
  // An estimate of an item's cost, which is also what it reports to Work::advance.
  std::uint64_t steps(std::size_t item) const { return bands_.at(item).steps; }
  std::uint64_t steps() const;
  // A thread keeps its own transposer and tally from item to item.
  void count_item(std::size_t item, Transposer& transposer, Tally& tally, Work& work) const;

 private:
  struct Band {
    std::size_t first_cell;
    std::size_t last_cell;
    std::uint64_t steps;
  };

  TileBlock pasts_;
  std::vector<Band> bands_;
};

// `pasts` is that of all n elements.
Abundances count_tiles(TileBlock pasts, std::size_t n, Work& work);
Abundances count_general(const Points& points, Work& work);

}  // namespace causet
