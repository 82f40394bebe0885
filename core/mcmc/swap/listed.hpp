// The swap evaluator that sorts the points into lists by cell, and leaves the four blocks to a kernel.
//
// Idea: the four corner intervals of a point are computed at once, as the 16-bit fields of one 64-bit word,
// numbered as the corners are.
// Invariant: sizes_ holds the size of every related pair i < j, and some size below n elsewhere.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/swap/order.hpp"
#include "core/mcmc/swap/size_matrix.hpp"

namespace causet {

// All pairs of a row and a column are related, and their sizes all change by `step`. Both lists ascend.
struct SwapBlock {
  std::span<const std::uint16_t> rows;
  std::span<const std::uint16_t> columns;
  int step;
};

// Blocks offers change(sizes, block), the change of action that a block causes, and apply(sizes, block).
template <class Size, class Blocks>
class ListedSwap final : public SwapEvaluator {
 public:
  ListedSwap(const Permutation& permutation, const FixedWeights& weights)
      : SwapEvaluator(permutation),
        blocks_(n_, weights),
        sizes_(n_),
        weight_(n_ + 1),
        past_(n_),
        cell_(n_),
        corners_(n_),
        members_(cells * n_) {
    for (std::size_t m = 0; m < n_; ++m) weight_[m + 1] = weights[m];
    for_each_interval([&](std::size_t i, std::size_t j, std::size_t size) {
      sizes_.row(i)[j] = static_cast<Size>(size);
      ++past_[j];
    });
  }

  Change propose(const double* move) override {
    if (!aim(move)) return {.status = Change::Status::hold};
    scan_by_value();
    const std::int64_t ordered_excess = scan_by_position() + weight_[members(middle_centre).size() + 1];
    std::int64_t units = ordered_ ? -ordered_excess : ordered_excess;
    for (const SwapBlock& block : blocks()) {
      if (!block.rows.empty() && !block.columns.empty()) units += blocks_.change(sizes_, block);
    }
    return {.units = units};
  }

  void accept() override {
    for (const SwapBlock& block : blocks()) {
      if (!block.rows.empty() && !block.columns.empty()) blocks_.apply(sizes_, block);
    }
    const int corner_a = ordered_ ? a_hi : a_lo;
    const int corner_b = ordered_ ? b_lo : b_hi;
    write_corners(corner_a, corner_b);
    for (const std::uint16_t j : members(middle_centre)) past_[j] += ordered_ ? -1 : 1;
    past_[a_] = field(corner_pasts_, corner_a);
    past_[b_] = field(corner_pasts_, corner_b) + (ordered_ ? 0 : 1);
    swap_values();
  }

  std::vector<std::uint32_t> abundances() const override {
    return count_sizes(n_, [&](std::size_t i, std::size_t j) { return sizes_.row(i)[j]; });
  }

 private:
  // A cell is 3 * (left, middle, right) + (bottom, centre, top). The two swapped points have their own.
  enum : std::uint8_t {
    left_bottom,
    left_centre,
    left_top,
    middle_bottom,
    middle_centre,
    middle_top,
    right_bottom,
    right_centre,
    right_top,
    swapped,
    cells
  };

  static constexpr std::uint64_t ones = 0x0001'0001'0001'0001;
  // Added to every field so that an unrelated corner's negative count does not borrow from its neighbour.
  static constexpr std::uint64_t guard = 0x4000;
  static_assert(2 * max_chain_elements <= guard);

  static constexpr std::uint16_t field(std::uint64_t word, int corner) { return word >> (16 * corner); }

  // For each cell, a 1 in the field of each corner that it is related to in that way.
  struct Cell {
    std::uint64_t left_of = 0, below = 0, related = 0;
    // Turns the counts into 1 + size, when the swap is crossed and when it is ordered.
    std::array<std::uint64_t, 2> correction{};
  };

  static constexpr std::array<Cell, cells> cell_table = [] {
    std::array<Cell, cells> table{};
    for (int cell = 0; cell < swapped; ++cell) {
      Cell& entry = table[cell];
      for (int corner = 0; corner < 4; ++corner) {
        if (cell / 3 <= corner / 2) entry.left_of |= 1ULL << (16 * corner);
        if (cell % 3 <= corner % 2) entry.below |= 1ULL << (16 * corner);
      }
      const std::uint64_t past = entry.left_of & entry.below;
      const std::uint64_t future = ones ^ (entry.left_of | entry.below);
      const std::uint64_t partner = cell == right_top ? 1 : cell == left_bottom ? 1ULL << (16 * b_hi) : 0;
      const std::uint64_t base = (guard + 1) * ones - past + partner;
      entry.related = (past | future) * (guard - 1);
      entry.correction = {base - (field(future, a_hi) + field(future, b_lo)) * ones,
                          base - (field(future, a_lo) + field(future, b_hi)) * ones};
    }
    return table;
  }();

  // Finds each point's cell, and leaves left(x, value[j]) in corners_[j].
  void scan_by_value() {
    const std::size_t a = a_, b = b_;
    const std::uint16_t* position = position_.data();
    std::uint16_t* cell_of = cell_.data();
    std::uint64_t* corners = corners_.data();
    std::uint64_t left = 0;
    const auto scan = [&](std::size_t from, std::size_t to, int band) {
      for (std::size_t value = from; value < to; ++value) {
        const std::size_t j = position[value];
        const int cell = 3 * (int{j > a} + int{j > b}) + band;
        cell_of[j] = static_cast<std::uint16_t>(cell);
        corners[j] = left;
        left += cell_table[cell].left_of;
      }
    };
    constexpr std::uint64_t lo_fields = 0x0000'ffff'0000'ffff;
    scan(0, lo_, 0);
    corner_pasts_ = left & lo_fields;
    scan(lo_ + 1, hi_, 1);
    corner_pasts_ |= left & ~lo_fields;
    scan(hi_ + 1, n_, 2);
    cell_of[a] = cell_of[b] = swapped;
  }

  // Fills the lists, and leaves 1 + size in corners_, or 0 for an unrelated corner. Returns the weight of the
  // intervals on the ordered corners less that on the crossed ones.
  std::int64_t scan_by_position() {
    const std::size_t n = n_, ordered = ordered_ ? 1 : 0;
    const std::int32_t* weight = weight_.data();
    std::array<std::uint16_t*, cells> ends{};
    for (std::size_t cell = 0; cell < cells; ++cell) ends[cell] = &members_[cell * n];
    std::uint64_t running = corner_pasts_;
    std::int64_t excess = 0;
    for (std::size_t j = 0; j < n; ++j) {
      const Cell& cell = cell_table[cell_[j]];
      *ends[cell_[j]]++ = static_cast<std::uint16_t>(j);
      const std::uint64_t sizes =
          (past_[j] * ones - corners_[j] + running + cell.correction[ordered]) & cell.related;
      running -= cell.below;
      corners_[j] = sizes;
      excess += std::int64_t{weight[field(sizes, a_lo)] + weight[field(sizes, b_hi)]} -
                (weight[field(sizes, a_hi)] + weight[field(sizes, b_lo)]);
    }
    ends_ = ends;
    return excess;
  }

  void write_corners(int corner_a, int corner_b) {
    const std::size_t a = a_, b = b_, n = n_, stride = sizes_.stride;
    const std::uint64_t* corners = corners_.data();
    Size* const sizes = sizes_.row(0);
    const auto size = [corners](std::size_t j, int corner) {
      return static_cast<Size>(std::max<std::uint16_t>(field(corners[j], corner), 1) - 1);
    };
    for (const int cell : {left_bottom, left_centre, middle_bottom, middle_centre}) {
      for (const std::uint16_t i : members(cell)) {
        sizes[i * stride + a] = size(i, corner_a);
        sizes[i * stride + b] = size(i, corner_b);
      }
    }
    for (std::size_t j = a + 1; j < n; ++j) sizes[a * stride + j] = size(j, corner_a);
    for (std::size_t j = b + 1; j < n; ++j) sizes[b * stride + j] = size(j, corner_b);
    sizes[a * stride + b] = static_cast<Size>(members(middle_centre).size());
  }

  std::span<const std::uint16_t> members(int cell) const { return {&members_[cell * n_], ends_[cell]}; }

  std::array<SwapBlock, 4> blocks() const {
    const int grow = ordered_ ? 1 : -1;
    return {{{members(left_centre), members(middle_top), grow},
             {members(middle_bottom), members(right_centre), grow},
             {members(left_bottom), members(middle_centre), -grow},
             {members(middle_centre), members(right_top), -grow}}};
  }

  Blocks blocks_;
  SizeMatrix<Size> sizes_;
  // Indexed by 1 + size, with 0 for "unrelated".
  std::vector<std::int32_t> weight_;
  std::vector<std::uint16_t> past_;
  std::vector<std::uint16_t> cell_;
  std::vector<std::uint64_t> corners_;
  std::uint64_t corner_pasts_ = 0;
  std::vector<std::uint16_t> members_;
  std::array<std::uint16_t*, cells> ends_{};
};

}  // namespace causet
