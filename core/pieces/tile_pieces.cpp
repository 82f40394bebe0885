#include "core/pieces/tile_pieces.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <stdexcept>
#include <utility>

#include "core/intervals/tile_kernels.hpp"
#include "core/intervals/tiling.hpp"
#include "core/pieces/cone_sizes.hpp"

namespace causet {
namespace {

// A thread's item is one band of futures against one stretch of pasts.
constexpr std::size_t band_cells = 16;
constexpr std::size_t items_per_thread = 4;
// Shorter stretches load a band into the cache too often, and longer ones are slow to stop.
constexpr std::size_t shortest_stretch = 128;
constexpr std::size_t longest_stretch = 1024;

std::size_t divide_up(std::size_t total, std::size_t part) { return (total + part - 1) / part; }

std::size_t bytes_of(std::span<const TileRow> rows) {
  std::size_t bytes = 0;
  for (const TileRow& row : rows) bytes += row.summaries.size_bytes() + row.tiles.size_bytes();
  return bytes;
}

}  // namespace

TilePieces::TilePieces(const Points& points, Work& work)
    : cells_(points),
      future_sizes_(cone_sizes(*cells_, Cone::future, work)),
      past_sizes_(cone_sizes(*cells_, Cone::past, work)),
      tallies_(points.size()),
      reach_(divide_up(cells(), 64)) {
  pasts_.rows.resize(2 * cells());
}

TilePieces::TilePieces(TileBlock pasts, std::size_t n)
    : future_sizes_(causet::future_sizes(pasts.rows)),
      tallies_(n),
      pasts_(std::move(pasts)),
      holds_all_(true),
      held_bytes_(bytes_of(pasts_.rows)),
      reach_(divide_up(cells(), 64)) {
  weigh();
}

void TilePieces::hold(std::size_t first, std::size_t last, Work& work) {
  if (holds_all_ || !cells_) return;
  TileBlock block = link_tiles(*cells_, Cone::past, first, last, work);
  held_bytes_ += bytes_of(block.rows);
  holds_all_ = last - first == cells();
  if (holds_all_) {
    pasts_ = std::move(block);
  } else {
    // An arena for each thread and each of many blocks would leave much of their memory unused.
    for (std::size_t at = 0; at < block.rows.size(); at++) {
      pasts_.rows[2 * first + at] = {kept_.store(block.rows[at].summaries),
                                     kept_.store(block.rows[at].tiles)};
    }
  }
  weigh();
}

std::span<const TileRow> TilePieces::held(std::size_t first, std::size_t last) const {
  const auto rows = std::span(pasts_.rows).subspan(2 * first, 2 * (last - first));
  if (std::any_of(rows.begin(), rows.end(), [](const TileRow& row) { return row.summaries.empty(); })) {
    throw std::invalid_argument("these rows are not held here");
  }
  return rows;
}

const Reach& TilePieces::begin(std::size_t first, std::size_t last, Work& work) {
  bands_.clear();
  parcel_.clear();
  linked_futures_ = {};
  // Bands begin at multiples of their length, where the cells are most compact.
  const std::size_t skipped = first / band_cells;
  std::vector<std::span<const TileRow>> bands(first < last ? divide_up(last, band_cells) - skipped : 0);
  if (transposers_.size() < bands.size()) transposers_.resize(bands.size());
  if (!holds_all_ && cells_) linked_futures_ = link_tiles(*cells_, Cone::future, first, last, work);
  work.for_each(bands.size(), [&](std::size_t band, std::size_t /*worker*/) {
    const std::size_t from = std::max((skipped + band) * band_cells, first);
    const std::size_t to = std::min((skipped + band + 1) * band_cells, last);
    bands[band] = holds_all_ ? transposers_[band].band(pasts_.rows, from, to)
                             : std::span(linked_futures_.rows).subspan(2 * (from - first), 2 * (to - from));
  });
  bands_ = std::move(bands);

  std::fill(reach_.begin(), reach_.end(), 0);
  for (const auto band : bands_) {
    for (const TileRow& row : band) {
      for (std::size_t at = 0; at < reach_.size(); at++) reach_[at] |= row.summaries[at].present;
    }
  }
  weigh();
  return reach_;
}

void TilePieces::accept(std::span<const std::uint8_t> bytes, std::size_t first, std::size_t last) {
  const std::size_t before = parcel_.bytes();
  parcel_.unpack(bytes, first, last, reach_);
  if (parcel_.bytes() > before) weigh();
}

std::size_t TilePieces::count(std::size_t first, std::size_t last, double seconds, Work& work) {
  if (first == last || bands_.empty()) return last;
  const std::span<const TileRow> pasts = parcel_.holds(first) ? parcel_.rows_from(first) : held(first, last);
  last = std::min(last, first + pasts.size() / 2);
  const std::size_t items = items_per_thread * work.threads();
  const std::size_t prompt =
      std::clamp(longest_stretch * items / bands_.size(), shortest_stretch, longest_stretch);
  const std::size_t stretch = std::clamp<std::size_t>((last - first) * bands_.size() / items, 1, prompt);

  // When time is up, the stretches that are begun are finished for every band, and no other is begun.
  const auto started = std::chrono::steady_clock::now();
  std::mutex mutex;
  std::size_t begun = 0;
  const auto may_count = [&](std::size_t number) {
    const std::lock_guard lock(mutex);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    if (begun == 0 || elapsed.count() < seconds) begun = std::max(begun, number + 1);
    return number < begun;
  };
  tallies_.provide(work.threads());
  work.for_each(divide_up(last - first, stretch) * bands_.size(), [&](std::size_t item, std::size_t worker) {
    if (!may_count(item / bands_.size())) return;
    const std::size_t offset = item / bands_.size() * stretch;
    count_block(bands_[item % bands_.size()],
                pasts.subspan(2 * offset, 2 * std::min(stretch, last - first - offset)), 2 * (first + offset),
                tallies_[worker], work.kernel());
  });
  return std::min(first + begun * stretch, last);
}

void TilePieces::weigh() {
  std::size_t bytes = held_bytes_ + parcel_.bytes();
  for (const auto band : bands_) bytes += bytes_of(band);
  peak_bytes_ = std::max(peak_bytes_, bytes);
}

}  // namespace causet
