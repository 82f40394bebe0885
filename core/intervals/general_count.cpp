#include "core/intervals/general_count.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "core/bitset/bit_scan.hpp"
#include "core/intervals/tile_kernels.hpp"
#include "core/intervals/tiling.hpp"

namespace causet {
namespace {

constexpr std::size_t max_band_cells = 16;
constexpr std::uint64_t items_per_worker = 4;
constexpr std::size_t past_rows_per_report = 256;
constexpr double total_steps = 1e12;

// A cell's cost grows as the square of its future: the ends of its intervals, times what lies in them.
std::vector<double> cell_costs(std::span<const TileRow> pasts) {
  std::vector<double> costs(pasts.size() / 2);
  for (const TileRow& row : pasts) {
    for (std::size_t at = 0; at < row.summaries.size(); at++) {
      for_each_bit(&row.summaries[at].present, 0, 64, [&](std::size_t bit) { costs[64 * at + bit]++; });
    }
  }
  for (double& cost : costs) cost = (cost + 1) * (cost + 1);
  return costs;
}

}  // namespace

GeneralCount::GeneralCount(TileBlock pasts, std::size_t workers) : pasts_(std::move(pasts)) {
  const std::vector<double> costs = cell_costs(pasts_.rows);
  const double steps_per_cost = total_steps / std::max(std::accumulate(costs.begin(), costs.end(), 0.0), 1.0);
  const std::uint64_t share = static_cast<std::uint64_t>(total_steps) / (workers * items_per_worker);
  for (std::size_t cell = 0; cell < costs.size(); cell++) {
    const auto steps = static_cast<std::uint64_t>(costs[cell] * steps_per_cost);
    if (cell % max_band_cells == 0 || bands_.back().steps + steps > share) bands_.push_back({cell, cell, 0});
    bands_.back().last_cell++;
    bands_.back().steps += steps;
  }
  std::stable_sort(bands_.begin(), bands_.end(),
                   [](const Band& a, const Band& b) { return a.steps > b.steps; });
}

std::uint64_t GeneralCount::steps() const {
  std::uint64_t sum = 0;
  for (const Band& band : bands_) sum += band.steps;
  return sum;
}

void GeneralCount::count_item(std::size_t item, Transposer& transposer, Tally& tally, Work& work) const {
  const Band& band = bands_.at(item);
  const auto futures = transposer.band(pasts_.rows, band.first_cell, band.last_cell);
  std::uint64_t unreported = band.steps;
  for (std::size_t first = 0; first < pasts_.rows.size(); first += past_rows_per_report) {
    const std::size_t left = pasts_.rows.size() - first;
    const std::size_t rows = std::min(past_rows_per_report, left);
    count_block(futures, std::span(pasts_.rows).subspan(first, rows), first, tally, work.kernel());
    const std::uint64_t done = unreported * rows / left;
    unreported -= done;
    work.advance(done);
  }
}

Abundances count_tiles(TileBlock pasts, std::size_t n, Work& work) {
  const GeneralCount count(std::move(pasts), work.threads());
  work.begin_stage(1, count.steps());
  std::vector<Transposer> transposers(work.threads());
  return tally_items(n, count.items(), work, [&](std::size_t item, std::size_t worker, Tally& tally) {
    count.count_item(item, transposers[worker], tally, work);
  });
}

Abundances count_general(const Points& points, Work& work) {
  constexpr double linking_share = 0.05;
  const std::size_t cells = cells_for(points.size());
  work.begin_stage(linking_share, cells);
  return count_tiles(link_tiles(Cells(points), Cone::past, 0, cells, work), points.size(), work);
}

}  // namespace causet
