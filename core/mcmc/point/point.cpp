#include "core/mcmc/point/point.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "core/geometry/cones.hpp"
#include "core/mcmc/point/moving_order.hpp"

namespace causet {
namespace {

Points checked_points(const Region& region, std::span<const double> coordinates) {
  const std::size_t n = coordinates.size() / region.dim();
  if (n < 2 || n > max_chain_elements) {
    throw std::invalid_argument("a sprinkled set needs 2 to " + std::to_string(max_chain_elements) +
                                " points");
  }
  return region.prepare(coordinates);
}

template <class Size>
class PointEvaluator final : public Evaluator {
 public:
  PointEvaluator(Region region, std::span<const double> coordinates, const FixedWeights& weights,
                 Kernel kernel)
      : region_(std::move(region)),
        coordinates_(coordinates.begin(), coordinates.end()),
        points_(checked_points(region_, coordinates)),
        past_(cone_kernels(region_.relation().shape, Cone::past, kernel)),
        future_(cone_kernels(region_.relation().shape, Cone::future, kernel)),
        order_(points_, weights, kernel) {}

  std::size_t move_width() const override { return 1 + region_.dim(); }

  Change propose(const double* move) override {
    const std::size_t n = points_.size();
    const std::size_t dim = region_.dim();
    if (!(move[0] >= 0 && move[0] < static_cast<double>(2 * n))) {
      throw std::invalid_argument("a move names a point that does not exist");
    }
    const auto code = static_cast<std::size_t>(move[0]);
    const bool local = code >= n;
    index_ = local ? code - n : code;

    Coordinates from{};
    for (std::size_t axis = 0; axis < dim; ++axis) {
      from[axis] = coordinates_[index_ * dim + axis];
      place_[axis] = local ? from[axis] + move[1 + axis] : move[1 + axis];
    }
    if (local) region_.wrap(place_);
    const Change refused{.status = Change::Status::impossible, .kind = local};
    if (!region_.contains(place_)) return refused;
    // A step is symmetric in the coordinates, but the measure is the metric's volume.
    const double log_hastings = local ? region_.log_volume_ratio(from, place_) : 0;
    if (!(log_hastings > -std::numeric_limits<double>::infinity())) return refused;

    prepared_ = region_.relation().prepare(place_.data());
    past_.row(prepared_, points_, 0, words_for(n), order_.new_past());
    future_.row(prepared_, points_, 0, words_for(n), order_.new_future());
    return {.kind = local, .units = order_.propose(index_), .log_hastings = log_hastings};
  }

  void accept() override {
    order_.accept();
    points_.set(index_, prepared_);
    write_place(coordinates_);
  }

  std::vector<double> state() const override { return coordinates_; }

  std::vector<double> proposed_state() const override {
    std::vector<double> coordinates = coordinates_;
    write_place(coordinates);
    return coordinates;
  }

  std::vector<std::uint32_t> abundances() const override { return order_.abundances(); }
  std::size_t height() const override { return order_.height(); }

 private:
  void write_place(std::vector<double>& coordinates) const {
    std::copy_n(place_.begin(), region_.dim(), &coordinates[index_ * region_.dim()]);
  }

  Region region_;
  std::vector<double> coordinates_;
  Points points_;
  ConeKernels past_;
  ConeKernels future_;
  // The proposal.
  std::size_t index_ = 0;
  Coordinates place_{};
  Point prepared_{};
  MovingOrder<Size> order_;
};

}  // namespace

std::unique_ptr<Evaluator> make_point_evaluator(const Region& region, std::span<const double> coordinates,
                                                const FixedWeights& weights, Kernel kernel) {
  if (coordinates.size() / region.dim() <= max_byte_points) {
    return std::make_unique<PointEvaluator<std::uint8_t>>(region, coordinates, weights, kernel);
  }
  return std::make_unique<PointEvaluator<std::uint16_t>>(region, coordinates, weights, kernel);
}

std::vector<std::uint32_t> future_rows(const Region& region, std::span<const double> coordinates,
                                       Kernel kernel) {
  const Points points = checked_points(region, coordinates);
  const std::size_t n = points.size();
  const ConeKernels cones = cone_kernels(region.relation().shape, Cone::future, kernel);
  std::vector<Word> future(words_for(n));
  std::vector<std::uint32_t> rows;
  for (std::size_t i = 0; i < n; ++i) {
    cones.row(points.get(i), points, 0, future.size(), future.data());
    for (std::size_t at = 0; at < n; at += 32)
      rows.push_back(static_cast<std::uint32_t>(future[at / word_bits] >> at % word_bits));
  }
  return rows;
}

}  // namespace causet
