// A pass: the neighbour swaps (0, 1), (1, 2), ... of a 2D order in turn, along either axis in either
// direction.
//
// The order is turned so that the pass runs forwards by position. At the cut, the swap of positions `cut` and
// `cut + 1`, with values lo < hi, adds or removes one link. That link lies inside the intervals that end on
// the higher point from the left and below lo, and those that start on the lower point and end to the right
// and above hi. Without the link, the interval with point k has the size
//
//   held[k] + the points left of the cut and below hi - the counted points up to k.
//
// A point is counted if it is left of the cut and below hi, or right of the pair and below lo. held[k] is k's
// past, less the points left of the cut that lie below k, and less 2 to the right. So a step takes O(n), with
// no matrix.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/judge.hpp"
#include "core/mcmc/pass/pass_spins.hpp"
#include "core/mcmc/swap/order.hpp"
#include "core/simd/kernel.hpp"

namespace causet {

// The order as the pass sees it.
struct Frame {
  Permutation value, past;
  Spins spin = {};
  std::size_t cut = 0;
  // If set, every step is taken without a test, and its change of action is written here, by cut.
  std::int64_t* changes = nullptr;
};

class PassKernel {
 public:
  virtual ~PassKernel() = default;

  // Makes one step for each proposal, of which it reads only the variate. Between two calls within a pass,
  // nothing else may change the frame.
  virtual void advance(Frame& frame, std::span<const double> proposals, const Judge& judge) = 0;
};

std::unique_ptr<PassKernel> portable_pass(std::size_t n, const FixedWeights& weights, Kernel kernel);
// Null unless the sizes or the weights' support fit a byte.
std::unique_ptr<PassKernel> avx512_pass(std::size_t n, const FixedWeights& weights);

// At the start of a pass, fills a kernel's values and held counts.
template <class Lane>
[[gnu::always_inline]] inline void begin_lists(const Frame& frame, Lane* values, Lane* held) {
  if (frame.cut > 0) return;
  const std::uint16_t *const value = frame.value.data(), *const past = frame.past.data();
  for (std::size_t k = 0, n = frame.value.size(); k < n; ++k)
    values[k] = static_cast<Lane>(value[k]), held[k] = static_cast<Lane>(past[k] - 2);
}

// The loop of every kernel. Lanes offers two calls:
//   rise(cut, lo, hi, under, broken), the sum of the rises, where `under` counts the points left of the cut
//   and below hi, and `broken` is that of PassSpins; leave(cut, value), which puts a point down at the cut,
//   and moves the cut on.
template <bool tested, bool has_spins, class Lanes>
[[gnu::always_inline]] inline void step_loop(Lanes& lanes, std::int64_t link, PassSpins& spins, Frame& frame,
                                             std::span<const double> proposals, const Judge& judge) {
  std::uint16_t *const value = frame.value.data(), *const past = frame.past.data();
  RunningAction action = judge.action;
  const SamplingWeight weight = judge.weight;
  const Judge local{weight, action, judge.tally};
  std::size_t cut = frame.cut, accepted = 0;
  std::int64_t* const changes = frame.changes;
  if (has_spins && cut == 0) spins.begin(frame.spin);
  std::uint64_t* const broken = has_spins ? spins.broken() : nullptr;
  std::int16_t* const spin = frame.spin.data();
  // The carried point. Pasts leave out the other point of the pair.
  int carried = value[cut], carried_past = past[cut];
  for (std::size_t at = 0; at < proposals.size(); at += 3, ++cut) {
    const int next = value[cut + 1], linked = carried < next ? 1 : 0, next_past = past[cut + 1] - linked;
    std::int64_t gain = link + lanes.rise(cut, std::min(carried, next), std::max(carried, next),
                                          std::max(carried_past, next_past), broken);
    if (has_spins) gain += spins.gain(cut, spin[cut + 1 - linked], spin[cut + linked]);
    const std::int64_t units = (gain ^ -linked) + linked;
    int left = carried, left_past = carried_past;
    if (!tested) changes[cut] = units;
    if (!tested || passes(proposals[at], local.log_ratio(units))) {
      action.units += units, ++accepted;
      left = next, left_past = next_past, carried_past += 1 - linked;
      if (has_spins)
        std::swap(spin[cut], spin[cut + 1]), spins.put(cut, spin[cut]), spins.put(cut + 1, spin[cut + 1]);
    } else {
      carried = next, carried_past = next_past + linked;
    }
    value[cut] = static_cast<std::uint16_t>(left), past[cut] = static_cast<std::uint16_t>(left_past);
    lanes.leave(cut, left);
  }
  value[cut] = static_cast<std::uint16_t>(carried), past[cut] = static_cast<std::uint16_t>(carried_past);
  judge.tally[0] += static_cast<double>(cut - frame.cut);
  judge.tally[1] += static_cast<double>(accepted);
  judge.action = action, frame.cut = cut;
}

// One loop for each case, so that none holds registers for another.
template <class Lanes>
[[gnu::always_inline]] inline void run_steps(Lanes& lanes, std::int64_t link, PassSpins& spins, Frame& frame,
                                             std::span<const double> proposals, const Judge& judge) {
  if (frame.spin.empty()) {
    frame.changes ? step_loop<false, false>(lanes, link, spins, frame, proposals, judge)
                  : step_loop<true, false>(lanes, link, spins, frame, proposals, judge);
  } else {
    frame.changes ? step_loop<false, true>(lanes, link, spins, frame, proposals, judge)
                  : step_loop<true, true>(lanes, link, spins, frame, proposals, judge);
  }
}

}  // namespace causet
