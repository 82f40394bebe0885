#include "core/mcmc/metropolis.hpp"

#include <cmath>
#include <stdexcept>
#include <utility>

namespace causet {
namespace {

// variate < exp(x). The bounds 1 + x <= exp(x) <= 1 / (1 - x) settle most cases without the exponential.
bool passes(double variate, double x) {
  if (variate < 1 + x) return true;
  return variate * (1 - x) < 1 && variate < std::exp(x);
}

}  // namespace

Metropolis::Metropolis(std::unique_ptr<Evaluator> evaluator, const FixedWeights& weights, double constant)
    : evaluator_(std::move(evaluator)),
      unit_(weights.unit()),
      constant_(constant),
      units_(weights.total(evaluator_->abundances())) {}

inline bool Metropolis::settle(const Change& change, double variate, double log_ratio, Tally tally) {
  if (change.status == Change::Status::hold) return false;
  tally[2 * change.kind] += 1;
  if (change.status == Change::Status::impossible || !passes(variate, log_ratio + change.log_hastings)) {
    return false;
  }
  tally[2 * change.kind + 1] += 1;
  evaluator_->accept();
  units_ += change.units;
  return true;
}

void Metropolis::advance(std::span<const double> proposals, const SamplingWeight& weight, Tally tally) {
  const std::size_t width = 1 + evaluator_->move_width();
  if (proposals.size() % width != 0) throw std::invalid_argument("a block must hold whole proposals");
  pending_.reset();
  for (std::size_t at = 0; at < proposals.size(); at += width) {
    const Change change = evaluator_->propose(&proposals[at + 1]);
    settle(change, proposals[at], weight.log_ratio(action(), unit_ * static_cast<double>(change.units)),
           tally);
  }
}

std::optional<double> Metropolis::propose(std::span<const double> proposal) {
  if (proposal.size() != 1 + evaluator_->move_width()) throw std::invalid_argument("expected one proposal");
  pending_.reset();
  const Change change = evaluator_->propose(&proposal[1]);
  pending_ = change;
  pending_variate_ = proposal[0];
  if (change.status != Change::Status::possible) return std::nullopt;
  return unit_ * static_cast<double>(change.units);
}

const Change& Metropolis::pending() const {
  if (!pending_) throw std::logic_error("no proposal is pending");
  return *pending_;
}

bool Metropolis::decide(double action, double change, const SamplingWeight& weight, Tally tally) {
  const Change proposed = pending();
  pending_.reset();
  return settle(proposed, pending_variate_, weight.log_ratio(action, change), tally);
}

std::vector<double> Metropolis::proposed_state() const {
  return pending().status == Change::Status::possible ? evaluator_->proposed_state() : evaluator_->state();
}

}  // namespace causet
