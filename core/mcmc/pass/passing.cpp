// Finds the passes in a list of swaps, and hands the order between their kernel and the evaluator of single
// swaps.
#include "core/mcmc/pass/passing.hpp"

#include <stdexcept>
#include <utility>

#include "core/mcmc/pass/pass.hpp"
#include "core/mcmc/pass/reinsertion.hpp"
#include "core/mcmc/spins/spin_swaps.hpp"
#include "core/mcmc/swap/kernels.hpp"
#include "core/simd/target.hpp"

namespace causet {
namespace {

// Exchanging the axes and reversing time both keep every interval's size. They commute, and each undoes
// itself.
struct Turn {
  bool transposed = false, reversed = false;
};

void turn(const Frame& from, Turn how, Frame& to) {
  const std::size_t last = from.value.size() - 1;
  for (std::size_t i = 0; i <= last; ++i) {
    std::size_t position = i, value = from.value[i], past = from.past[i];
    if (how.reversed) past += last - position - value, position = last - position, value = last - value;
    if (how.transposed) std::swap(position, value);
    to.value[position] = static_cast<std::uint16_t>(value),
    to.past[position] = static_cast<std::uint16_t>(past);
    if (!from.spin.empty()) to.spin[position] = from.spin[i];
  }
}

std::unique_ptr<PassKernel> pass_kernel(std::size_t n, const FixedWeights& weights, Kernel kernel) {
#if defined(CAUSET_X86)
  if (auto fastest = kernel == Kernel::avx512 ? avx512_pass(n, weights) : nullptr) return fastest;
#endif
  return portable_pass(n, weights, kernel);
}

// Exactly one of frame_ and swaps_ holds the order. A pass that was left, or begun elsewhere, goes on by
// single swaps.
class Passing final : public Evaluator {
 public:
  Passing(const Permutation& permutation, const Spins& spins, const FixedWeights& weights, Kernel kernel)
      : n_(permutation.size()),
        weights_(weights),
        kernel_(kernel),
        pass_(pass_kernel(n_, weights, kernel)),
        frame_{permutation, permutation, spins},
        spare_(frame_),
        reinserter_(n_),
        flips_(n_, weights.coupling()),
        proposed_(frame_),
        swaps_(swaps_from(frame_)) {}

  std::size_t move_width() const override { return 2; }
  Change propose(const double* move) override { return swaps().propose(move); }

  Change propose_for(const double* move, const Judge& judge) override {
    if (swaps_two(move)) return propose(move);
    if (!frame_.spin.empty() && Flips::is_flip(move, n_)) return flip(move, judge);
    if (!(move[0] < static_cast<double>(5 * n_) && move[1] >= 0 && move[1] < 1))
      throw std::invalid_argument("a reinsertion is out of range");
    const auto place = static_cast<std::size_t>(move[0]) - 2 * n_;
    const Change change =
        place < 2 * n_
            ? reinsert(place, move[1], judge)
            : hop(place - 2 * n_, static_cast<std::size_t>(move[1] * static_cast<double>(n_ - 1)), judge);
    frame_.cut = proposed_.cut = n_ - 1;
    return change;
  }

  // A swap leaves the order with swaps_, and a reinsertion with frame_.
  void accept() override { swaps_ ? swaps_->accept() : std::swap(frame_, proposed_); }

  std::vector<double> proposed_state() const override {
    return swaps_ ? swaps_->proposed_state() : swaps_from(proposed_)->state();
  }

  std::vector<double> state() const override { return read(&Evaluator::state); }
  std::vector<std::uint32_t> abundances() const override { return read(&Evaluator::abundances); }
  std::size_t height() const override { return read(&Evaluator::height); }

  std::int64_t matter_units() override { return swaps().matter_units(); }

  void run(std::span<const double> proposals, const Judge& judge) override {
    while (!proposals.empty()) {
      std::size_t length = swaps_ ? 0 : steps_of(turn_, frame_.cut, proposals);
      if (length == 0) length = begin_pass(proposals);
      if (length > 0) {
        pass_->advance(frame_, proposals.first(length), judge);
      } else if (!swaps_two(&proposals[1])) {
        const Change change = propose_for(&proposals[1], judge);
        settle(*this, change, proposals[0], judge.log_ratio(change.units), judge);
        length = 3;
      } else {
        swaps().run(proposals.first(length = 3), judge);
      }
      proposals = proposals.subspan(length);
    }
  }

 private:
  bool swaps_two(const double* move) const { return !(move[0] >= static_cast<double>(2 * n_)); }

  Change flip(const double* move, const Judge& judge) {
    if (swaps_) return swaps_->propose_for(move, judge);
    turn_to({});
    frame_.cut = n_ - 1;
    const Change change = flips_.propose(move, frame_.value, frame_.spin, judge);
    flips_.apply((proposed_ = frame_).spin);
    return change;
  }

  Change reinsert(std::size_t place, double variate, const Judge& judge) {
    turn_to({place >= n_, false});
    const auto [from, to, units] = reinserter_.choose(frame_, place % n_, variate, *pass_, judge);
    if (to == from) return {Change::Status::impossible};
    move_point(proposed_ = frame_, from, to);
    return {Change::Status::possible, 0, units, -judge.log_ratio(units)};
  }

  // `to` is the point's new position, just before its new twin. The hop is one move along each axis.
  Change hop(std::size_t from, std::size_t to, const Judge& judge) {
    turn_to({});
    if (to == from || from + 1 == n_ || frame_.value[from] != frame_.value[from + 1] + 1)
      return {Change::Status::impossible};
    std::int64_t units = reinserter_.change(frame_, from, to, *pass_, judge);
    move_point(proposed_ = frame_, from, to);
    const std::size_t own = proposed_.value[to], twin = proposed_.value[to + 1],
                      above = twin + (twin < own ? 1 : 0);
    turn(proposed_, {true, false}, spare_);
    units += reinserter_.change(spare_, own, above, *pass_, judge);
    move_point(spare_, own, above);
    turn(spare_, {true, false}, proposed_);
    return {Change::Status::possible, 0, units};
  }

  // The length of the proposals at the front that carry a pass on from this cut.
  std::size_t steps_of(Turn how, std::size_t cut, std::span<const double> proposals) const {
    const std::size_t most = std::min(proposals.size(), 3 * (n_ - 1 - cut));
    const int step = how.reversed ? -1 : 1;
    auto place = static_cast<int>((how.transposed ? n_ : 0) + (how.reversed ? n_ - 1 - cut : cut));
    std::size_t at = 0;
    for (; at < most && proposals[at + 1] == place && proposals[at + 2] == place + step; place += step)
      at += 3;
    return at;
  }

  // Returns 0 if the proposals begin none. A lone step is more likely a swap that happens to look like one.
  std::size_t begin_pass(std::span<const double> proposals) {
    const Turn wanted{proposals[1] >= static_cast<double>(n_), proposals[2] < proposals[1]};
    const std::size_t length = steps_of(wanted, 0, proposals);
    if (length == 0 || (length == 3 && proposals.size() > 3)) return 0;
    turn_to(wanted);
    frame_.cut = 0;
    return length;
  }

  void turn_to(Turn wanted) {
    if (swaps_) {
      const std::vector<double> state = std::exchange(swaps_, nullptr)->state();
      for (std::size_t k = 0; k < n_; ++k) frame_.value[k] = static_cast<std::uint16_t>(state[k]);
      frame_.spin = checked_spins(std::span(state).subspan(n_));
      frame_.past = pasts_of(frame_.value), turn_ = {};
    }
    const Turn how{wanted.transposed != turn_.transposed, wanted.reversed != turn_.reversed};
    if (!how.transposed && !how.reversed) return;
    turn(frame_, how, spare_);
    std::swap(frame_, spare_);
    turn_ = wanted;
  }

  std::unique_ptr<Evaluator> swaps_from(const Frame& frame) const {
    Frame upright = frame;
    turn(frame, turn_, upright);
    return with_spins(swap_without_matrix(upright.value, weights_, kernel_), upright.spin, weights_, kernel_);
  }

  Evaluator& swaps() { return *(swaps_ ? swaps_ : swaps_ = swaps_from(frame_)); }

  // Leaves a pass where it is.
  template <class Result>
  Result read(Result (Evaluator::*what)() const) const {
    return swaps_ ? (*swaps_.*what)() : (*swaps_from(frame_).*what)();
  }

  std::size_t n_;
  FixedWeights weights_;
  Kernel kernel_;
  std::unique_ptr<PassKernel> pass_;
  Frame frame_, spare_;
  Turn turn_;
  Reinserter reinserter_;
  Flips flips_;
  // What the pending reinsertion, hop or flip leads to, turned as frame_ is.
  Frame proposed_;
  std::unique_ptr<Evaluator> swaps_;
};

}  // namespace

std::unique_ptr<Evaluator> make_passing_evaluator(std::span<const double> permutation,
                                                  const FixedWeights& weights, Kernel kernel,
                                                  const Spins& spins) {
  return std::make_unique<Passing>(checked_permutation(permutation), spins, weights, kernel);
}

}  // namespace causet
