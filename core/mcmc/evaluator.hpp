// What an ensemble gives the Metropolis loop: a state, and the change of action that a move would cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/mcmc/judge.hpp"

namespace causet {

inline constexpr std::size_t max_chain_elements = 8192;

struct Change {
  enum class Status : std::uint8_t {
    possible,
    // Leads out of the ensemble: counts as a rejection.
    impossible,
    // Proposes to stay, which keeps the chain aperiodic: counts as neither accepted nor rejected.
    hold,
  };
  Status status = Status::possible;
  // Below move_kinds. Acceptance is tallied by kind, so that a step size can be tuned.
  std::uint8_t kind = 0;
  // The change of action in the units of FixedWeights.
  std::int64_t units = 0;
  double log_hastings = 0;
  // Moves of matter stay out of the acceptance, which must show when the geometry is stuck.
  bool tallied = true;
};

class Evaluator {
 public:
  virtual ~Evaluator() = default;

  // How many numbers describe one move.
  virtual std::size_t move_width() const = 0;

  // Leaves the state as it is. Throws std::invalid_argument on a malformed move.
  virtual Change propose(const double* move) = 0;

  // For moves that look at the sampling weight, as a heat bath does.
  virtual Change propose_for(const double* move, const Judge& /*judge*/) { return propose(move); }

  // Applies the move last proposed, which must have been possible.
  virtual void accept() = 0;

  // Tests whole proposals, each a variate and a move. An override gives the same chain, faster.
  virtual void run(std::span<const double> proposals, const Judge& judge);

  // The state as the `state` column logs it, and as it would be after accept().
  virtual std::vector<double> state() const = 0;
  virtual std::vector<double> proposed_state() const = 0;

  // One count for each interval size from 0 to n - 2.
  virtual std::vector<std::uint32_t> abundances() const = 0;

  // The part of the action that the abundances do not give.
  virtual std::int64_t matter_units() { return 0; }

  // The number of elements in a longest chain.
  virtual std::size_t height() const = 0;
};

// Tests and tallies a change, and applies it if it passes.
template <class Concrete>
[[gnu::always_inline]] inline bool settle(Concrete& evaluator, const Change& change, double variate,
                                          double log_ratio, const Judge& judge) {
  if (change.status == Change::Status::hold) return false;
  judge.tally[2 * change.kind] += change.tallied ? 1 : 0;
  if (change.status == Change::Status::impossible || !passes(variate, log_ratio + change.log_hastings))
    return false;
  judge.tally[2 * change.kind + 1] += change.tallied ? 1 : 0;
  evaluator.accept();
  judge.action.units += change.units;
  return true;
}

// For a final class, this makes no virtual call.
template <class Concrete>
[[gnu::always_inline]] inline void run_in_turn(Concrete& evaluator, std::span<const double> proposals,
                                               const Judge& judge) {
  for (std::size_t at = 0, width = 1 + evaluator.move_width(); at < proposals.size(); at += width) {
    const Change change = evaluator.propose(&proposals[at + 1]);
    settle(evaluator, change, proposals[at], judge.log_ratio(change.units), judge);
  }
}

inline void Evaluator::run(std::span<const double> proposals, const Judge& judge) {
  run_in_turn(*this, proposals, judge);
}

}  // namespace causet
