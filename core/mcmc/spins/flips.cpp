#include "core/mcmc/spins/flips.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

namespace causet {
namespace {

// Calls visit(position, linked) for every other element. A branch on `linked` would often be mispredicted.
template <class Visit>
void scan_links(std::span<const std::uint16_t> values, std::size_t site, Visit visit) {
  // A point on the wrong side wraps round to a distance that is never the least.
  const unsigned own = values[site], far = max_chain_elements;
  for (unsigned k = site, least = far; k-- > 0;) {
    const unsigned distance = own - values[k];
    visit(k, distance < least), least = std::min(least, distance);
  }
  for (unsigned k = site + 1, least = far; k < values.size(); ++k) {
    const unsigned distance = values[k] - own;
    visit(k, distance < least), least = std::min(least, distance);
  }
}

// SplitMix64 (Steele, Lea and Flood), as a uniform number in [0, 1).
double next_uniform(std::uint64_t& state) {
  std::uint64_t bits = state += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return 0x1p-53 * static_cast<double>((bits ^ bits >> 31) >> 11);
}

}  // namespace

Spins checked_spins(std::span<const double> numbers) {
  if (!std::ranges::all_of(numbers, [](double number) { return std::abs(number) == 1; }))
    throw std::invalid_argument("a spin must be 1 or -1");
  return {numbers.begin(), numbers.end()};
}

Change Flips::propose(const double* move, std::span<const std::uint16_t> values,
                      std::span<const std::int16_t> spins, const Judge& judge) {
  const std::size_t n = inside_.size();
  if (!(move[0] < static_cast<double>(7 * n) && move[1] >= 0 && move[1] < 1))
    throw std::invalid_argument("a flip is out of range");
  // Every flip is accepted at beta = 0, and changes the parity of the spins.
  if (move[1] * static_cast<double>(n) < 1) return {Change::Status::hold};
  const auto number = static_cast<std::size_t>(move[0]);
  const std::size_t site = number % n;
  flipped_.assign(1, site);
  if (number >= 6 * n) return grow_cluster(move[1], values, spins, judge);
  int field = 0;
  scan_links(values, site, [&](std::size_t k, bool linked) { field += linked ? spins[k] : 0; });
  return {.units = -2 * coupling_ * spins[site] * field, .tallied = false};
}

// Bonds are drawn for the slope of the sampling weight at the present action. The way back has the slope at
// the new one, and must draw the same bonds inside the cluster. For a canonical weight all factors cancel.
Change Flips::grow_cluster(double seed, std::span<const std::uint16_t> values,
                           std::span<const std::int16_t> spins, const Judge& judge) {
  // ln of the weight that a link loses when its spins go from equal to opposite.
  const auto strength_after = [&](std::int64_t units) {
    const double action =
        RunningAction{judge.action.constant, judge.action.unit, judge.action.units + units}.value();
    const double half = judge.action.unit * static_cast<double>(coupling_);
    return judge.weight.log_ratio(action, half) - judge.weight.log_ratio(action, -half);
  };
  const double strength = strength_after(0), chance = -std::expm1(-std::abs(strength));
  const int liked = strength > 0 ? 1 : -1;

  auto random = std::bit_cast<std::uint64_t>(seed);
  std::fill(inside_.begin(), inside_.end(), false);
  inside_[flipped_[0]] = true;
  refused_.clear();
  // Links to an element that is outside as yet: its position, doubled, plus 1 if the spins are as the weight
  // likes.
  for (std::size_t next = 0; next < flipped_.size(); ++next) {
    const std::size_t site = flipped_[next];
    scan_links(values, site, [&](std::size_t k, bool linked) {
      if (!linked || inside_[k]) return;
      const bool satisfied = spins[site] * spins[k] == liked;
      if (satisfied && next_uniform(random) < chance)
        inside_[k] = true, flipped_.push_back(k);
      else
        refused_.push_back(2 * k + (satisfied ? 1 : 0));
    });
  }
  int within = 0, broken = 0, mended = 0;
  for (const std::size_t link : refused_) {
    const int satisfied = static_cast<int>(link % 2);
    if (inside_[link / 2])
      within += satisfied;
    else
      broken += satisfied, mended += 1 - satisfied;
  }

  const std::int64_t units = 2 * coupling_ * liked * (mended - broken);
  const double back = strength_after(units);
  if ((back > 0) != (strength > 0)) return {.status = Change::Status::impossible, .tallied = false};
  double log_hastings = std::abs(strength) * (within + broken) - std::abs(back) * (within + mended);
  if (const std::size_t bonds = flipped_.size() - 1; bonds > 0)
    log_hastings += static_cast<double>(bonds) * std::log(-std::expm1(-std::abs(back)) / chance);
  return {.units = units, .log_hastings = log_hastings, .tallied = false};
}

void Flips::apply(std::span<std::int16_t> spins) const {
  for (const std::size_t site : flipped_) spins[site] = static_cast<std::int16_t>(-spins[site]);
}

}  // namespace causet
