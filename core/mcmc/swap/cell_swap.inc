// The part of a swap that takes O(n): it sizes the corners' intervals, and sorts the points into cells.
//
// Idea: the counts left(x, y) are running sums of comparisons, once by value and once by position. Packing
// the points of one band of values in order of position lays its three cells side by side, and likewise for a
// column. Invariant: values_, positions_ and past_ describe the order, and the rest the pending swap. The
// padding lies on the diagonal, so it comes last in every list, and is kept out of the corners' intervals.

#include "core/simd/word_lists.inc"

class CellSwap : public SwapEvaluator {
 public:
  void accept() final {
    const std::int16_t* inside = bands_[centre].position.data();
    for (std::size_t k = cuts_[centre][1], end = cuts_[centre][2]; k < end; ++k)
      past_[inside[k]] += ordered_ ? -1 : 1;
    past_[a_] = static_cast<std::int16_t>(corner_pasts_[ordered_ ? a_hi : a_lo]);
    past_[b_] = static_cast<std::int16_t>(corner_pasts_[ordered_ ? b_lo : b_hi] + (ordered_ ? 0 : 1));
    swap_values();
    std::swap(values_[a_], values_[b_]);
    std::swap(positions_[lo_], positions_[hi_]);
  }

 protected:
  enum : std::uint8_t { bottom, centre, top };

  // A band's points, in order of position.
  struct Band {
    List position, value;
    // The size of its interval with the corner of the block in which it starts intervals, and in which it
    // ends them.
    List to_corner, from_corner;
    // How many points come earlier in the band above, and how many lie lower in the column to the right.
    List earlier, lower;
  };

  explicit CellSwap(const Permutation& permutation)
      : SwapEvaluator(permutation), index_(counting(n_)), values_(index_), positions_(index_), past_(index_) {
    std::ranges::copy(value_, values_.begin());
    std::ranges::copy(position_, positions_.begin());
    std::ranges::copy(pasts_of(value_), past_.begin());
    const List spacious(index_.size() + 2 * lanes);
    bands_.fill({spacious, spacious, spacious, spacious, spacious, spacious});
    columns_ = by_value_ = by_position_ = {spacious, spacious};
    corner_sizes_.fill(List(2 * index_.size()));
  }

  void scan() {
    scan_by_value();
    const std::int16_t *value = values_.data(), *left = by_value_[0].data(), *middle = by_value_[1].data();
    std::int16_t *left_of = by_position_[0].data(), *middle_of = by_position_[1].data();
    for (std::size_t j = 0, n = n_; j < n; ++j) {
      std::int16_t place = value[j];
      asm("" : "+r"(place));
      left_of[j] = left[place], middle_of[j] = middle[place];
    }
    const std::size_t low_a = left[lo_], high_a = left[hi_], low_b = low_a + middle[lo_],
                      high_b = high_a + middle[hi_];
    corner_pasts_ = {low_a, high_a, low_b, high_b};
    cuts_ = {{{0, low_a, low_b, lo_},
              {0, high_a - low_a, high_b - low_b, hi_ - lo_ - 1},
              {0, a_ - high_a, b_ - 1 - high_b, n_ - hi_ - 1}}};
    column_cuts_ = {{{0, low_b - low_a, high_b - high_a}, {0, lo_ - low_b, hi_ - 1 - high_b}}};
    scan_by_position();
  }

  std::array<Band, 3> bands_;
  // The positions in the middle and in the right column, in order of value.
  std::array<List, 2> columns_;
  // Where the cells begin in those lists.
  std::array<std::array<std::size_t, 4>, 3> cuts_{};
  std::array<std::array<std::size_t, 3>, 2> column_cuts_{};
  // The sizes of the intervals on the ordered corners, and on the crossed ones, with n - 1 for unrelated
  // points.
  std::array<List, 2> corner_sizes_;

 private:
  // For two masks that exclude each other: how many of each have gone before.
  struct Counter {
    std::array<Words, 2> next(Words first, Words second) {
      // Both counts fit a byte within one vector.
      const Words own = (first & 1) | (second & 0x100), sums = running_sums(own), before = sums - own,
                  all = last_lane(sums);
      const std::array<Words, 2> counts{carry[0] + (before & 0xff), carry[1] + (before >> 8)};
      carry[0] += all & 0xff, carry[1] += all >> 8;
      return counts;
    }
    std::array<Words, 2> carry{};
  };

  // Counts the left and the middle points below each value.
  void scan_by_value() {
    const Words a = repeat(a_), b = repeat(b_);
    const Words* positions = vectors_of(positions_);
    Words *left_below = vectors_of(by_value_[0]), *middle_below = vectors_of(by_value_[1]);
    std::int16_t *middle_end = columns_[0].data(), *right_end = columns_[1].data();
    Counter counter;
    for (std::size_t v = 0, vectors = index_.size() / lanes; v < vectors; ++v) {
      const Words position = positions[v], middle = (position > a) & (position < b);
      const auto counts = counter.next(position < a, middle);
      left_below[v] = counts[0], middle_below[v] = counts[1];
      const Selection in_middle(middle), in_right(position > b);
      in_middle.pack(middle_end, position), in_right.pack(right_end, position);
      middle_end += in_middle.count, right_end += in_right.count;
    }
  }

  void scan_by_position() {
    const Words a = repeat(a_), b = repeat(b_), lo = repeat(lo_), hi = repeat(hi_), none = repeat(n_ - 1);
    const Words at_a = repeat(value_[a_]), at_b = repeat(value_[b_]);
    const std::array<Words, 4> pasts{repeat(corner_pasts_[0]), repeat(corner_pasts_[1]),
                                     repeat(corner_pasts_[2]), repeat(corner_pasts_[3])};
    const Words *indices = vectors_of(index_), *values = vectors_of(values_), *all_pasts = vectors_of(past_);
    const Words *lefts = vectors_of(by_position_[0]), *middles = vectors_of(by_position_[1]);
    Words *on_ordered = vectors_of(corner_sizes_[0]), *on_crossed = vectors_of(corner_sizes_[1]);
    std::array<std::size_t, 3> listed{};
    Counter counter;
    for (std::size_t v = 0, vectors = index_.size() / lanes; v < vectors; ++v) {
      const Words index = indices[v], value = values[v], present = index <= none;
      const Words left = index < a, after_a = (index > a) & present, before_b = index < b,
                  right = (index > b) & present;
      const Words low = value<lo, over_lo = value> lo, under_hi = value<hi, high = value> hi,
                  between = over_lo & under_hi;
      const auto counts = counter.next(low, between);
      const Words left_a = lefts[v], left_b = left_a + middles[v], below_lo = counts[0],
                  below_hi = below_lo + counts[1];
      // Takes the two swapped points out of every past.
      const Words past = all_pasts[v] + (after_a & (value > at_a)) + (right & (value > at_b));
      const Words other = (index != a) & (index != b);
      const std::array<Words, 4> before{left & low, left & under_hi, before_b & low,
                                        before_b & under_hi & other};
      const Words of_a_lo = past - left_a - below_lo + pasts[a_lo] + before[a_lo];
      const Words of_a_hi = past - left_a - below_hi + pasts[a_hi] + before[a_hi];
      const Words of_b_lo = past - left_b - below_lo + pasts[b_lo] + before[b_lo];
      const Words of_b_hi = past - left_b - below_hi + pasts[b_hi] + before[b_hi];
      on_ordered[2 * v] = (before[a_lo] | (after_a & over_lo & other)) ? of_a_lo - (right & high) : none;
      on_ordered[2 * v + 1] = (before[b_hi] | (right & high)) ? of_b_hi - before[a_lo] : none;
      on_crossed[2 * v] = (before[a_hi] | (after_a & high)) ? of_a_hi : none;
      on_crossed[2 * v + 1] = (before[b_lo] | (right & over_lo)) ? of_b_lo : none;

      const Words lower = left ? middles[v] : value - left_b + over_lo;
      const auto pack = [&](int band, Words members, Words to_corner, Words from_corner, Words earlier) {
        const Selection selection(members);
        Band& lists = bands_[band];
        const std::size_t at = std::exchange(listed[band], listed[band] + selection.count);
        if (band != top)
          selection.pack(&lists.to_corner[at], to_corner), selection.pack(&lists.earlier[at], earlier),
              selection.pack(&lists.lower[at], lower);
        if (band != bottom)
          selection.pack(&lists.from_corner[at], from_corner), selection.pack(&lists.position[at], index),
              selection.pack(&lists.value[at], value);
      };
      pack(bottom, low, left ? of_a_lo : of_b_lo, none, counts[1]);
      pack(centre, between, left ? of_a_hi : of_b_hi, right ? of_b_lo : of_a_lo, index - below_hi + after_a);
      pack(top, high, none, right ? of_b_hi : of_a_hi, none);
    }
  }

  List index_, values_, positions_, past_;
  // The left and the middle points below each value, and below each point.
  std::array<List, 2> by_value_, by_position_;
  std::array<std::size_t, 4> corner_pasts_{};
};
