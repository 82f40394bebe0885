// A Metropolis-Hastings chain, for any ensemble and any sampling weight.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "core/mcmc/evaluator.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/sampling_weight.hpp"

namespace causet {

// A proposal is its acceptance variate followed by its move.
class Metropolis {
 public:
  Metropolis(std::unique_ptr<Evaluator> evaluator, const FixedWeights& weights, double constant);

  // Tests every proposal of a block.
  void advance(std::span<const double> proposals, const SamplingWeight& weight, MoveTally tally);

  // The two halves of one step, for callers that look at each proposal or compute the action themselves.
  // propose() gives the change of action, or nothing if the move leaves the state as it is.
  std::optional<double> propose(std::span<const double> proposal, const SamplingWeight& weight);
  bool decide(double action, double change, const SamplingWeight& weight, MoveTally tally);

  double action() const { return action_.value(); }
  const Evaluator& evaluator() const { return *evaluator_; }
  // The state that the pending proposal leads to.
  std::vector<double> proposed_state() const;

 private:
  const Change& pending() const;

  std::unique_ptr<Evaluator> evaluator_;
  RunningAction action_;
  std::optional<Change> pending_;
  double pending_variate_ = 0;
};

}  // namespace causet
