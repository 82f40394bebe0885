#include "core/mcmc/metropolis.hpp"

#include <array>
#include <stdexcept>
#include <utility>

namespace causet {

Metropolis::Metropolis(std::unique_ptr<Evaluator> evaluator, const FixedWeights& weights, double constant)
    : evaluator_(std::move(evaluator)),
      action_{constant, weights.unit(),
              weights.total(evaluator_->abundances()) + evaluator_->matter_units()} {}

void Metropolis::advance(std::span<const double> proposals, const SamplingWeight& weight, MoveTally tally) {
  const std::size_t width = 1 + evaluator_->move_width();
  if (proposals.size() % width != 0) throw std::invalid_argument("a block must hold whole proposals");
  pending_.reset();
  evaluator_->run(proposals, {weight, action_, tally});
}

std::optional<double> Metropolis::propose(std::span<const double> proposal, const SamplingWeight& weight) {
  if (proposal.size() != 1 + evaluator_->move_width()) throw std::invalid_argument("expected one proposal");
  pending_.reset();
  std::array<double, 2 * move_kinds> unused_tally{};
  const Change change = evaluator_->propose_for(&proposal[1], {weight, action_, unused_tally});
  pending_ = change;
  pending_variate_ = proposal[0];
  if (change.status != Change::Status::possible) return std::nullopt;
  return action_.unit * static_cast<double>(change.units);
}

const Change& Metropolis::pending() const {
  if (!pending_) throw std::logic_error("no proposal is pending");
  return *pending_;
}

bool Metropolis::decide(double action, double change, const SamplingWeight& weight, MoveTally tally) {
  const Change proposed = pending();
  pending_.reset();
  return settle(*evaluator_, proposed, pending_variate_, weight.log_ratio(action, change),
                {weight, action_, tally});
}

std::vector<double> Metropolis::proposed_state() const {
  return pending().status == Change::Status::possible ? evaluator_->proposed_state() : evaluator_->state();
}

}  // namespace causet
