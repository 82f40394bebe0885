// The Metropolis-Hastings test, for any ensemble and any sampling weight.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/sampling_weight.hpp"

namespace causet {

// A proposal is its acceptance variate followed by its move. A tally holds, for each kind of move, the number
// attempted and the number accepted.
class Metropolis {
 public:
  using Tally = std::span<double, 2 * move_kinds>;

  Metropolis(std::unique_ptr<Evaluator> evaluator, const FixedWeights& weights, double constant);

  // Tests every proposal of a block.
  void advance(std::span<const double> proposals, const SamplingWeight& weight, Tally tally);

  // The two halves of one step, for callers that look at each proposal or compute the action themselves.
  // propose() gives the change of action, or nothing if the move leaves the state as it is.
  std::optional<double> propose(std::span<const double> proposal);
  bool decide(double action, double change, const SamplingWeight& weight, Tally tally);

  double action() const { return constant_ + unit_ * static_cast<double>(units_); }
  const Evaluator& evaluator() const { return *evaluator_; }
  // The state that the pending proposal leads to.
  std::vector<double> proposed_state() const;

 private:
  bool settle(const Change& change, double variate, double log_ratio, Tally tally);
  const Change& pending() const;

  std::unique_ptr<Evaluator> evaluator_;
  double unit_;
  double constant_;
  std::int64_t units_;
  std::optional<Change> pending_;
  double pending_variate_ = 0;
};

}  // namespace causet
