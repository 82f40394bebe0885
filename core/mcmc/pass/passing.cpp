// Finds the passes in a list of swaps, and hands the order between their kernel and the evaluator of single
// swaps.
#include "core/mcmc/pass/passing.hpp"

#include <utility>

#include "core/mcmc/pass/pass.hpp"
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
  Passing(const Permutation& permutation, const FixedWeights& weights, Kernel kernel)
      : n_(permutation.size()),
        weights_(weights),
        kernel_(kernel),
        pass_(pass_kernel(n_, weights, kernel)),
        frame_{permutation, permutation},
        spare_(frame_),
        swaps_(swap_without_matrix(permutation, weights, kernel)) {}

  std::size_t move_width() const override { return 2; }
  Change propose(const double* move) override { return swaps().propose(move); }
  void accept() override { swaps().accept(); }
  std::vector<double> proposed_state() const override { return swaps_->proposed_state(); }
  std::vector<double> state() const override { return read(&Evaluator::state); }
  std::vector<std::uint32_t> abundances() const override { return read(&Evaluator::abundances); }
  std::size_t height() const override { return read(&Evaluator::height); }

  void run(std::span<const double> proposals, const Judge& judge) override {
    while (!proposals.empty()) {
      std::size_t length = swaps_ ? 0 : steps_of(turn_, frame_.cut, proposals);
      if (length == 0) length = begin_pass(proposals);
      if (length > 0) {
        pass_->advance(frame_, proposals.first(length), judge);
      } else {
        swaps().run(proposals.first(length = 3), judge);
      }
      proposals = proposals.subspan(length);
    }
  }

 private:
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
    if (swaps_) {
      const std::vector<double> values = std::exchange(swaps_, nullptr)->state();
      std::ranges::transform(values, frame_.value.begin(),
                             [](double value) { return static_cast<std::uint16_t>(value); });
      frame_.past = pasts_of(frame_.value), turn_ = {};
    }
    turn(frame_, {wanted.transposed != turn_.transposed, wanted.reversed != turn_.reversed}, spare_);
    std::swap(frame_, spare_);
    frame_.cut = 0, turn_ = wanted;
    return length;
  }

  std::unique_ptr<Evaluator> swaps_from_frame() const {
    Frame upright = frame_;
    turn(frame_, turn_, upright);
    return swap_without_matrix(upright.value, weights_, kernel_);
  }

  Evaluator& swaps() { return *(swaps_ ? swaps_ : swaps_ = swaps_from_frame()); }

  // Leaves a pass where it is.
  template <class Result>
  Result read(Result (Evaluator::*what)() const) const {
    return swaps_ ? (*swaps_.*what)() : (*swaps_from_frame().*what)();
  }

  std::size_t n_;
  FixedWeights weights_;
  Kernel kernel_;
  std::unique_ptr<PassKernel> pass_;
  Frame frame_, spare_;
  Turn turn_;
  std::unique_ptr<Evaluator> swaps_;
};

}  // namespace

std::unique_ptr<Evaluator> make_passing_evaluator(std::span<const double> permutation,
                                                  const FixedWeights& weights, Kernel kernel) {
  return std::make_unique<Passing>(checked_permutation(permutation), weights, kernel);
}

}  // namespace causet
