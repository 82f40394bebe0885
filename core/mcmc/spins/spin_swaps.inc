// Idea: each element keeps its field, the sum of the spins that are linked to it from its past. A swap can
// change that only for elements above and right of its rectangle's lower corner. Those are packed into lanes,
// and one walk to the left finds the staircases of a whole vector of them. Invariant: the padding has the
// value -1, so it is never packed. Lanes past the packed ones have position 0, so they see nothing.

#include "core/simd/word_lists.inc"

class SpinSwaps final : public Evaluator {
 public:
  SpinSwaps(std::unique_ptr<Evaluator> swaps, const Spins& spins, std::int64_t coupling)
      : swaps_(std::move(swaps)),
        n_(spins.size()),
        coupling_(coupling),
        flips_(n_, coupling),
        value_(round_up(n_, lanes), -1),
        spin_(value_.size()),
        position_(spin_),
        energy_(spin_),
        index_(counting(n_)),
        places_(value_.size() + lanes),
        heights_(places_),
        signs_(places_),
        energies_(places_) {
    const std::vector<double> values = swaps_->state();
    for (std::size_t k = 0; k < n_; ++k) {
      value_[k] = static_cast<std::int16_t>(values[k]), spin_[k] = spins[k];
      position_[value_[k]] = static_cast<std::int16_t>(k);
    }
  }

  std::size_t move_width() const override { return 2; }

  Change propose(const double* move) override {
    Change change = swaps_->propose(move);
    if (change.status != Change::Status::possible) return change;
    refresh();
    const auto first = static_cast<std::size_t>(move[0]), second = static_cast<std::size_t>(move[1]);
    flipping_ = false, carries_spins_ = first < n_;
    a_ = first < n_ ? first : position_[first - n_], b_ = second < n_ ? second : position_[second - n_];
    exchange(value_, spin_);
    change.units += coupling_ * recount(std::min(a_, b_), std::min(value_[a_], value_[b_]));
    exchange(value_, spin_);
    return change;
  }

  Change propose_for(const double* move, const Judge& judge) override {
    if (!Flips::is_flip(move, n_)) return propose(move);
    flipping_ = true;
    return flips_.propose(move, {reinterpret_cast<const std::uint16_t*>(value_.data()), n_}, spin_, judge);
  }

  void accept() override {
    if (flipping_) return flips_.apply(spin_), void(stale_ = true);
    swaps_->accept();
    exchange(value_, spin_);
    std::swap(position_[value_[a_]], position_[value_[b_]]);
    keep_recount();
  }

  void run(std::span<const double> proposals, const Judge& judge) override {
    for (std::size_t at = 0; at < proposals.size(); at += 3) {
      const Change change = propose_for(&proposals[at + 1], judge);
      settle(*this, change, proposals[at], judge.log_ratio(change.units), judge);
    }
  }

  std::vector<double> state() const override { return joined(value_, spin_); }

  std::vector<double> proposed_state() const override {
    List values = value_, spins = spin_;
    flipping_ ? flips_.apply(spins) : exchange(values, spins);
    return joined(values, spins);
  }

  std::vector<std::uint32_t> abundances() const override { return swaps_->abundances(); }
  std::size_t height() const override { return swaps_->height(); }

  std::int64_t matter_units() override {
    refresh();
    return coupling_ * std::accumulate(energy_.begin(), energy_.end(), 0);
  }

 private:
  using Unsigned [[gnu::vector_size(sizeof(Words))]] = std::uint16_t;

  void exchange(List& values, List& spins) const {
    std::swap(values[a_], values[b_]);
    if (carries_spins_) std::swap(spins[a_], spins[b_]);
  }

  std::vector<double> joined(const List& values, const List& spins) const {
    std::vector<double> numbers(2 * n_);
    std::copy_n(spins.begin(), n_, std::copy_n(values.begin(), n_, numbers.begin()));
    return numbers;
  }

  // Flips come in runs, so the energies wait for the next swap.
  void refresh() {
    if (std::exchange(stale_, false)) recount(0, 0), keep_recount();
  }

  // The change in the energies of the elements from this position and this value on.
  int recount(std::size_t left, int low) {
    int change = 0;
    packed_ = 0;
    for (std::size_t v = left / lanes; v < value_.size() / lanes; ++v) {
      const Words index = vectors_of(index_)[v], values = vectors_of(value_)[v];
      const Words touched = (index >= repeat(left)) & (values >= repeat(low));
      const Selection chosen(touched);
      chosen.pack(&places_[packed_], index), chosen.pack(&heights_[packed_], values);
      chosen.pack(&signs_[packed_], vectors_of(spin_)[v]);
      packed_ += chosen.count;
      change -= sum_of(vectors_of(energy_)[v] & touched);
    }
    std::fill_n(&places_[packed_], lanes, 0);
    for (std::size_t v = 0; v * lanes < packed_; ++v) {
      vectors_of(energies_)[v] = fields_of(v) * vectors_of(signs_)[v];
      change += sum_of(vectors_of(energies_)[v]);
    }
    return change;
  }

  Words fields_of(std::size_t v) {
    const Words places = vectors_of(places_)[v];
    // With this offset the distance down to a lower point is negative, and that to a higher one positive.
    const Unsigned heights = reinterpret_cast<Unsigned>(vectors_of(heights_)[v]) + 0x8000;
    const std::int16_t *const values = value_.data(), *const spins = spin_.data();
    Words least{}, fields{};
    for (int k = places_[std::min(packed_, (v + 1) * lanes) - 1]; k-- > 0;) {
      Words distance = reinterpret_cast<Words>(heights - reinterpret_cast<Unsigned>(repeat(values[k])));
      distance = repeat(k) < places ? distance : Words{};
      fields += (distance < least) & repeat(spins[k]);
      least = distance < least ? distance : least;
    }
    return fields;
  }

  static int sum_of(Words words) {
    int sum = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) sum += words[lane];
    return sum;
  }

  void keep_recount() {
    for (std::size_t k = 0; k < packed_; ++k) energy_[places_[k]] = energies_[k];
  }

  std::unique_ptr<Evaluator> swaps_;
  std::size_t n_;
  std::int64_t coupling_;
  Flips flips_;
  // By position, but for position_. An energy is a spin times its field.
  List value_, spin_, position_, energy_, index_;
  // Of the packed elements.
  List places_, heights_, signs_, energies_;
  std::size_t packed_ = 0, a_ = 0, b_ = 0;
  bool stale_ = true, flipping_ = false, carries_spins_ = false;
};

inline std::unique_ptr<Evaluator> make(std::unique_ptr<Evaluator> swaps, const Spins& spins,
                                       std::int64_t coupling) {
  return std::make_unique<SpinSwaps>(std::move(swaps), spins, coupling);
}
