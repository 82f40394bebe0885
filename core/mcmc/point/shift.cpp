#include "core/mcmc/point/shift.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/mcmc/point/point.hpp"

namespace causet {
namespace {

class Shifting final : public Evaluator {
 public:
  Shifting(Region region, std::span<const double> coordinates, FixedWeights weights, Kernel kernel)
      : region_(std::move(region)),
        weights_(std::move(weights)),
        kernel_(kernel),
        first_shift_(2 * coordinates.size() / region_.dim()),
        points_(make_point_evaluator(region_, coordinates, weights_, kernel)) {}

  std::size_t move_width() const override { return points_->move_width(); }

  Change propose(const double* move) override {
    shifted_.reset();
    const double side = move[0] - static_cast<double>(first_shift_);
    return side == 0 || side == 1 ? propose_shift(side == 1, move[1], move[2]) : points_->propose(move);
  }

  void accept() override {
    if (shifted_)
      points_ = std::move(shifted_);
    else
      points_->accept();
  }

  std::vector<double> state() const override { return points_->state(); }
  std::vector<double> proposed_state() const override {
    return shifted_ ? shifted_->state() : points_->proposed_state();
  }
  std::vector<std::uint32_t> abundances() const override { return points_->abundances(); }
  std::size_t height() const override { return points_->height(); }

 private:
  Change propose_shift(bool later, double cut, double step) {
    std::vector<double> coordinates = points_->state();
    double log_hastings = 0;
    bool moves_any = false;
    for (std::size_t at = 0; at < coordinates.size(); at += region_.dim()) {
      if ((coordinates[at] > cut) != later) continue;
      Coordinates from{};
      std::copy_n(&coordinates[at], region_.dim(), from.begin());
      Coordinates to = from;
      coordinates[at] = to[0] += step;
      if ((to[0] > cut) != later || !region_.contains(to)) return {Change::Status::impossible};
      log_hastings += region_.log_volume_ratio(from, to);
      moves_any = true;
    }
    if (!moves_any || !(log_hastings > -std::numeric_limits<double>::infinity()))
      return {Change::Status::impossible};
    shifted_ = make_point_evaluator(region_, coordinates, weights_, kernel_);
    const std::int64_t units = weights_.total(shifted_->abundances()) - weights_.total(points_->abundances());
    return {.units = units, .log_hastings = log_hastings};
  }

  Region region_;
  FixedWeights weights_;
  Kernel kernel_;
  std::size_t first_shift_;
  std::unique_ptr<Evaluator> points_, shifted_;
};

}  // namespace

std::unique_ptr<Evaluator> make_shifting_evaluator(const Region& region, std::span<const double> coordinates,
                                                   const FixedWeights& weights, Kernel kernel) {
  return std::make_unique<Shifting>(region, coordinates, weights, kernel);
}

}  // namespace causet
