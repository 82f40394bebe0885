// The swap evaluator for up to 64 elements, where a set of points is one word.
//
// Idea: the cells, and the past and future of any point or corner, are intersections of "left of" and
// "below". The size of an interval is then one count of bits, and no step visits the points that are not
// involved. Invariant: below_[v] holds the positions of the points whose value is less than v.

class BitSwap final : public SwapEvaluator {
 public:
  BitSwap(const Permutation& permutation, const FixedWeights& weights)
      : SwapEvaluator(permutation), rise_({weights, BySize::rises, n_}) {
    for (std::size_t k = 0; k < n_; ++k) {
      weight_[k] = weights[k];
      left_of_[k + 1] = left_of_[k] | Set{1} << k;
      below_[k + 1] = below_[k] | Set{1} << position_[k];
    }
  }

  Change propose(const double* move) override {
    if (!aim(move)) return {.status = Change::Status::hold};
    const Set left = left_of_[a_], middle = left_of_[b_] ^ left_of_[a_ + 1],
              right = left_of_[n_] ^ left_of_[b_ + 1];
    const Set bottom = below_[lo_], centre = below_[hi_] ^ below_[lo_ + 1],
              top = below_[n_] ^ below_[hi_ + 1];
    const Set others = left ^ middle ^ right;
    const Set past_a_lo = left & bottom, past_a_hi = left & (bottom ^ centre);
    const Set past_b_lo = (left ^ middle) & bottom, past_b_hi = (left ^ middle) & (bottom ^ centre);
    const Set future_a_lo = (middle ^ right) & (centre ^ top), future_a_hi = (middle ^ right) & top;
    const Set future_b_lo = right & (centre ^ top), future_b_hi = right & top;
    // The weight of the interval between a corner and a point; `partner` is 1 if it holds the other corner.
    const auto with = [this](Set cone, Set other, std::size_t partner = 0) {
      return weight_[count(cone & other) + partner];
    };

    std::int64_t units = -weight_[count(middle & centre)];
    units -= block(
        left & bottom, middle & centre, others,
        [&](Set future) {
          return with(future, past_a_lo) + with(future, past_b_hi, 1) - with(future, past_a_hi) -
                 with(future, past_b_lo);
        },
        [&](Set past) { return with(past, future_a_lo); });
    units += block(
        left & centre, middle & top, others,
        [&](Set future) { return with(future, past_a_hi) - with(future, past_b_hi); },
        [&](Set past) { return with(past, future_a_hi) - with(past, future_a_lo); });
    units += block(
        middle & bottom, right & centre, others,
        [&](Set future) { return with(future, past_b_lo) - with(future, past_b_hi); },
        [&](Set past) { return with(past, future_b_lo) - with(past, future_a_lo); });
    units -= block(
        middle & centre, right & top, others, [&](Set future) { return with(future, past_b_hi); },
        [&](Set past) {
          return with(past, future_b_hi) + with(past, future_a_lo, 1) - with(past, future_a_hi) -
                 with(past, future_b_lo);
        });
    return {.units = ordered_ ? units : -units};
  }

  void accept() override {
    const Set moved = Set{1} << a_ | Set{1} << b_;
    for (std::size_t value = lo_ + 1, last = hi_; value <= last; ++value) below_[value] ^= moved;
    swap_values();
  }

  void run(std::span<const double> proposals, const Judge& judge) override {
    run_in_turn(*this, proposals, judge);
  }

 private:
  using Set = std::uint64_t;
  static constexpr std::size_t most = 64;
  static std::size_t count(Set set) { return static_cast<std::size_t>(__builtin_popcountll(set)); }

  // The rises of a block's intervals, plus what each of its rows and columns adds through the corners.
  template <class OfRow, class OfColumn>
  [[gnu::always_inline]] inline std::int64_t block(Set rows, Set columns, Set others, OfRow of_row,
                                                   OfColumn of_column) {
    std::array<Set, most> pasts;
    std::size_t listed = 0;
    std::int64_t total = 0;
    for (; columns != 0; columns &= columns - 1) {
      const int j = __builtin_ctzll(columns);
      total += of_column(pasts[listed++] = below_[value_[j]] & left_of_[j]);
    }
    for (; rows != 0; rows &= rows - 1) {
      const int i = __builtin_ctzll(rows);
      const Set future = others & ~below_[value_[i]] & ~left_of_[i + 1];
      total += of_row(future);
      for (std::size_t k = 0; k < listed; ++k) total += rise_[count(future & pasts[k])];
    }
    return total;
  }

  SizeTable rise_;
  std::array<std::int64_t, most> weight_{};
  std::array<Set, most + 1> left_of_{}, below_{};
};
