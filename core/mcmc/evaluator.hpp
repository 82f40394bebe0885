// What an ensemble gives the Metropolis loop: a state, and the change of action that a move would cause.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace causet {

inline constexpr std::size_t max_chain_elements = 8192;
inline constexpr std::size_t move_kinds = 2;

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
};

class Evaluator {
 public:
  virtual ~Evaluator() = default;

  // How many numbers describe one move.
  virtual std::size_t move_width() const = 0;

  // Leaves the state as it is. Throws std::invalid_argument on a malformed move.
  virtual Change propose(const double* move) = 0;

  // Applies the move last proposed, which must have been possible.
  virtual void accept() = 0;

  // The state as the `state` column logs it, and as it would be after accept().
  virtual std::vector<double> state() const = 0;
  virtual std::vector<double> proposed_state() const = 0;

  // One count for each interval size from 0 to n - 2.
  virtual std::vector<std::uint32_t> abundances() const = 0;

  // The number of elements in a longest chain.
  virtual std::size_t height() const = 0;
};

}  // namespace causet
