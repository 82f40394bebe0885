// The evaluator of poset.hpp. poset.cpp includes this once for each way to count bits.
//
// Idea: a move on x < y changes relations, and so intervals, only from `lower` (x and its past) to `upper` (y
// and its future). It is made on a copy of the poset, and the intervals with a changed end are counted in
// both. Invariant: the copy differs from the poset only in the rows of `lower` and `upper`, and only while
// `open_`.

template <std::size_t words>
class PosetEvaluator final : public Evaluator {
 public:
  PosetEvaluator(const PosetMatrices& poset, const FixedWeights& weights, PosetSettings settings,
                 Kernel kernel)
      : now_(poset), next_(poset), settings_(settings), kernel_(kernel), weights_(1) {
    for (std::size_t size = 0; size < poset.n; ++size) weights_.push_back(weights[size]);
    for (std::size_t i = 0; i < poset.n; ++i) flip(all_.data(), i);
    total_ = weights.total(poset.abundances(kernel));
  }

  std::size_t move_width() const override { return settings_.reinserts ? 1 + Reinsertion::width(now_.n) : 3; }

  Change propose(const double* move) override {
    const auto n = static_cast<double>(now_.n);
    if (!(move[1] >= 0 && move[1] < n && move[2] >= 0 && move[2] < n)) {
      throw std::invalid_argument("a move names an element that does not exist");
    }
    if (open_) copy_rows(now_, next_);
    if (settings_.reinserts && move[0] == 2) return reinsert(move + 1);
    const bool link_move = move[0] != 0;
    const auto x = static_cast<std::size_t>(static_cast<int>(std::min(move[1], move[2])));
    const auto y = static_cast<std::size_t>(static_cast<int>(std::max(move[1], move[2])));
    if (x == y) return {.status = Change::Status::hold};

    const Change refused{.status = Change::Status::impossible, .kind = link_move};
    const bool linked = has(row(now_.links, x), y);
    if (!linked && has(row(now_.future, x), y)) return refused;
    for (std::size_t word = 0; word < words; ++word) {
      lower_[word] = row(now_.past, x)[word];
      upper_[word] = row(now_.future, y)[word];
      changed_upper_[word] = 0;
    }
    if (!linked && !link_move && !is_critical(x, y)) return refused;
    flip(lower_.data(), x);
    flip(upper_.data(), y);
    if (!linked && link_move && !is_suitable()) return refused;

    open_ = true;
    if (!link_move) {
      flip(row(next_.future, x), y);
    } else if (linked) {
      remove_link(x, y);
    } else {
      add_link();
    }
    mirror_futures();
    change_ = settings_.recount == Recount::changes ? count_changes() : count_everything() - total_;
    return {.kind = link_move, .units = change_};
  }

  void accept() override {
    copy_rows(next_, now_);
    total_ += change_;
  }

  std::vector<double> state() const override { return now_.link_pairs(); }
  std::vector<double> proposed_state() const override { return next_.link_pairs(); }
  std::vector<std::uint32_t> abundances() const override { return now_.abundances(kernel_); }
  std::size_t height() const override { return now_.height(); }

 private:
  using Set = std::array<Word, words>;

  static Word* row(std::vector<Word>& matrix, std::size_t i) { return matrix.data() + i * words; }
  static std::size_t word_of(std::size_t i) { return words == 1 ? 0 : i / word_bits; }
  static bool has(const Word* bits, std::size_t i) { return (bits[word_of(i)] & bit_of(i)) != 0; }
  static void flip(Word* bits, std::size_t i) { bits[word_of(i)] ^= bit_of(i); }

  // An element comes after its whole future.
  template <class Visit>
  [[gnu::always_inline]] void for_each_descending(const Word* bits, Visit visit) const {
    for (std::size_t word = words; word-- > 0;) {
      for (Word rest = bits[word]; rest != 0;) {
        const std::size_t bit = word_bits - 1 - __builtin_clzll(rest);
        rest ^= Word{1} << bit;
        visit(word * word_bits + bit);
      }
    }
  }

  template <class Visit>
  [[gnu::always_inline]] void for_each(const Word* bits, Visit visit) const {
    for (std::size_t word = 0; word < words; ++word) {
      for (Word rest = bits[word]; rest != 0; rest &= rest - 1)
        visit(word * word_bits + __builtin_ctzll(rest));
    }
  }

  // Any row may change, as the labels do.
  Change reinsert(const double* move) {
    const auto log_hastings = reinsertion_.propose(now_, move, next_);
    if (!log_hastings) return {.status = Change::Status::impossible};
    lower_ = changed_upper_ = all_, open_ = true;
    change_ = count_everything() - total_;
    return {.units = change_, .log_hastings = *log_hastings};
  }

  // Whether x < y alone keeps the order transitive.
  bool is_critical(std::size_t x, std::size_t y) {
    Word missing = 0;
    for (std::size_t word = 0; word < words; ++word) {
      missing |= (lower_[word] & ~row(now_.past, y)[word]) | (upper_[word] & ~row(now_.future, x)[word]);
    }
    return missing == 0;
  }

  // Whether every link stays one when all of `lower` comes to precede all of `upper`.
  bool is_suitable() {
    Word bypassed = 0;
    for_each(lower_.data(), [&](std::size_t a) {
      for (std::size_t word = 0; word < words; ++word) bypassed |= row(now_.links, a)[word] & upper_[word];
    });
    return bypassed == 0;
  }

  void add_link() {
    for_each(lower_.data(), [&](std::size_t a) {
      for (std::size_t word = 0; word < words; ++word) row(next_.future, a)[word] |= upper_[word];
    });
  }

  // Keeps the relations that the other links imply.
  void remove_link(std::size_t x, std::size_t y) {
    flip(row(next_.links, x), y);
    for_each_descending(lower_.data(), [&](std::size_t a) {
      const Word* const covers = row(next_.links, a);
      Set cone;
      for (std::size_t word = 0; word < words; ++word) cone[word] = covers[word];
      for_each(covers, [&](std::size_t cover) {
        for (std::size_t word = 0; word < words; ++word) cone[word] |= row(next_.future, cover)[word];
      });
      for (std::size_t word = 0; word < words; ++word) row(next_.future, a)[word] = cone[word];
    });
  }

  // Makes the copy's pasts agree with its futures, and notes whose cones have changed.
  void mirror_futures() {
    for (std::size_t word = 0; word < words; ++word) changed_lower_[word] = 0;
    for_each(lower_.data(), [&](std::size_t a) {
      Set changed;
      for (std::size_t word = 0; word < words; ++word) {
        changed[word] = row(now_.future, a)[word] ^ row(next_.future, a)[word];
        changed_upper_[word] |= changed[word];
      }
      for_each(changed.data(), [&](std::size_t b) {
        flip(row(next_.past, b), a);
        changed_lower_[word_of(a)] |= bit_of(a);
      });
    });
  }

  // 0 for an unrelated pair, and else one more than the size of its interval.
  std::size_t rank(PosetMatrices& poset, std::size_t a, std::size_t b) const {
    const Word* const future = row(poset.future, a);
    const Word* const past = row(poset.past, b);
    std::size_t count = has(future, b) ? 1 : 0;
    // In a short row, leaving out words costs more in mispredicted branches than it saves.
    const std::size_t last = words <= 4 ? words - 1 : word_of(b);
    for (std::size_t word = words <= 4 ? 0 : word_of(a); word <= last; ++word)
      count += __builtin_popcountll(future[word] & past[word]);
    return count;
  }

  // The weight of the copy's intervals from `a` to each of `ends`. Also marks which of them are links.
  template <bool less_present>
  [[gnu::always_inline]] std::int64_t count_from(std::size_t a, const Word* ends) {
    std::int64_t sum = 0;
    for (std::size_t word = 0; word < words; ++word) {
      Word links = row(next_.links, a)[word] & ~ends[word];
      for (Word rest = ends[word]; rest != 0; rest &= rest - 1) {
        const std::size_t b = word * word_bits + __builtin_ctzll(rest);
        const std::size_t found = rank(next_, a, b);
        sum += weights_[found];
        if constexpr (less_present) sum -= weights_[rank(now_, a, b)];
        links |= Word{found == 1} << b % word_bits;
      }
      row(next_.links, a)[word] = links;
    }
    return sum;
  }

  std::int64_t count_changes() {
    std::int64_t sum = 0;
    for_each(lower_.data(), [&](std::size_t a) {
      sum += count_from<true>(a, has(changed_lower_.data(), a) ? upper_.data() : changed_upper_.data());
    });
    return sum;
  }

  std::int64_t count_everything() {
    std::int64_t sum = 0;
    for (std::size_t a = 0; a < now_.n; ++a) {
      for (std::size_t word = 0; word < words; ++word) row(next_.links, a)[word] = 0;
      sum += count_from<false>(a, row(next_.future, a));
    }
    return sum;
  }

  void copy_rows(PosetMatrices& from, PosetMatrices& to) {
    for_each(lower_.data(), [&](std::size_t a) {
      for (std::size_t word = 0; word < words; ++word) {
        row(to.future, a)[word] = row(from.future, a)[word];
        row(to.links, a)[word] = row(from.links, a)[word];
      }
    });
    for_each(changed_upper_.data(), [&](std::size_t b) {
      for (std::size_t word = 0; word < words; ++word) row(to.past, b)[word] = row(from.past, b)[word];
    });
    open_ = false;
  }

  PosetMatrices now_, next_;
  PosetSettings settings_;
  Reinsertion reinsertion_;
  Kernel kernel_;
  std::vector<std::int32_t> weights_;  // By rank.
  std::int64_t total_ = 0;
  std::int64_t change_ = 0;
  Set all_{}, lower_{}, upper_{}, changed_lower_{}, changed_upper_{};
  bool open_ = false;
};

template <std::size_t words = 1>
std::unique_ptr<Evaluator> make(const PosetMatrices& poset, const FixedWeights& weights,
                                PosetSettings settings, Kernel kernel) {
  if constexpr (words < words_for(max_poset_elements)) {
    if (poset.words > words) return make<2 * words>(poset, weights, settings, kernel);
  }
  return std::unique_ptr<Evaluator>(new PosetEvaluator<words>(poset, weights, settings, kernel));
}
