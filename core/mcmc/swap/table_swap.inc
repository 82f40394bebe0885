// The swap evaluator for large sets, which keeps no matrix.
//
// Idea: an interval of a block holds one corner. Its points lie before the corner, after it, in the cell
// above the interval's start, or in the cell to the right of that start. The first two counts are known from
// the corner's own intervals. For a vector of end points, each of the other two is a row of a table that
// grows by one comparison for each point of its cell. So a swap reads O(n) memory, and an accepted one has
// nothing to update. Invariant: the tables describe one strip of a block's columns, and lanes past its end
// are never weighed.

#include "core/mcmc/swap/cell_swap.inc"

// Two vectors share each number that is loaded for a row.
struct Strip {
  static constexpr std::size_t width = 2 * lanes;
  Words first, second;
};

// Gathers sizes into a dense list, and looks them up one by one.
class Listed {
 public:
  explicit Listed(const BySize& of) : table_(of) {}

  std::int64_t sum(List& sizes) const { return table_.sum(sizes.data(), sizes.size()); }

  // Of the first `count` lanes of strip_at(k), for each k below `rows`.
  template <class StripAt>
  std::int64_t sum(std::size_t rows, std::size_t count, StripAt strip_at) {
    std::int64_t total = 0;
    for (std::size_t k = 0; k < rows;) {
      std::int16_t* end = list_.data();
      for (const std::size_t last = std::min(rows, k + batch); k < last; ++k, end += count) {
        const Strip sizes = strip_at(k);
        std::memcpy(end, &sizes.first, sizeof(Words));
        std::memcpy(end + lanes, &sizes.second, sizeof(Words));
      }
      total += table_.sum(list_.data(), static_cast<std::size_t>(end - list_.data()));
    }
    return total;
  }

 private:
  static constexpr std::size_t batch = 64;
  SizeTable table_;
  std::array<std::int16_t, batch * Strip::width> list_{};
};

template <class Sums>
class TableSwap final : public CellSwap {
 public:
  TableSwap(const Permutation& permutation, const FixedWeights& weights)
      : CellSwap(permutation),
        weight_(weights),
        weights_({weights, BySize::weights, n_}),
        rises_({weights, BySize::rises, n_}),
        tables_((2 * n_ + 2) * Strip::width) {}

  Change propose(const double* move) override {
    if (!aim(move)) return {.status = Change::Status::hold};
    scan();
    std::int64_t units = weights_.sum(corner_sizes_[1]) - weights_.sum(corner_sizes_[0]) -
                         weight_[cuts_[centre][2] - cuts_[centre][1]];
    for (const int corner : {a_lo, a_hi, b_lo, b_hi}) units += step_of(corner) * block_rise(corner);
    return {.units = ordered_ ? units : -units};
  }

 private:
  std::int64_t block_rise(int corner) {
    const int column = corner / 2, band = corner % 2;
    const Band &starts = bands_[band], &ends = bands_[band + 1];
    const std::size_t first_row = cuts_[band][column], rows = cuts_[band][column + 1] - first_row;
    const std::size_t first_above = cuts_[band + 1][column], first_end = cuts_[band + 1][column + 1],
                      last_end = cuts_[band + 1][column + 2];
    const std::size_t first_right = column_cuts_[column][band], last_right = column_cuts_[column][band + 1];
    const std::int16_t *to_corner = &starts.to_corner[first_row], *earlier = &starts.earlier[first_row],
                       *lower = &starts.lower[first_row];
    // Each is indexed as its list is.
    auto* const in_above = reinterpret_cast<Strip*>(tables_.data());
    Strip* const in_right = in_above + first_end + 1;
    std::int64_t total = 0;
    for (std::size_t from = first_end; rows > 0 && from < last_end; from += Strip::width) {
      tabulate(in_above, ends.value.data(), first_above, first_end, strip_at(&ends.from_corner[from]),
               strip_at(&ends.value[from]));
      tabulate(in_right, columns_[column].data(), first_right, last_right, Strip{},
               strip_at(&ends.position[from]));
      total += rises_.sum(rows, std::min(Strip::width, last_end - from), [=](std::size_t k) {
        const Strip &x = in_above[earlier[k]], &y = in_right[lower[k]];
        return Strip{x.first + y.first + to_corner[k], x.second + y.second + to_corner[k]};
      });
    }
    return total;
  }

  static Strip strip_at(const std::int16_t* list) {
    Strip strip;
    std::memcpy(&strip.first, list, sizeof(Words));
    std::memcpy(&strip.second, list + lanes, sizeof(Words));
    return strip;
  }

  // table[k] is `base` plus the number of places from the k-th to the last that lie below the end.
  static void tabulate(Strip* table, const std::int16_t* places, std::size_t first, std::size_t last,
                       const Strip& base, const Strip& ends) {
    Words low = base.first, high = base.second;
    const Words low_ends = ends.first, high_ends = ends.second;
    table[last] = {low, high};
    for (std::size_t k = last; k-- > first;) {
      const Words place = repeat(places[k]);
      low -= low_ends > place, high -= high_ends > place;
      table[k] = {low, high};
    }
  }

  FixedWeights weight_;
  Sums weights_, rises_;
  List tables_;
};
