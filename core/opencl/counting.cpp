#include "core/opencl/counting.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/geometry/cells.hpp"
#include "core/geometry/linking.hpp"

namespace causet::opencl {
namespace {

// Products of two words: some hundredths of a second on a weak GPU.
constexpr std::uint64_t products_per_launch = std::uint64_t{1} << 30;

// DEPTH of the kernels.
constexpr std::size_t summary_words = 16;

constexpr std::size_t summaries_along(std::size_t columns) {
  return round_up(columns / 32, summary_words) / summary_words;
}

// Keeps the tiles that are used most, each in a slot of its own; the others are made again at each use. The
// count sweeps the matrix in cycles, in which evicting the least recently used would never find a tile.
class TileCache {
 public:
  TileCache(TileSource& source, Session& session)
      : source_(source), session_(session), summarise_(session.kernel(Source::count, "summarise")) {}

  // Valid until the next tile of the same cone is asked for.
  cl_mem get(const Tile& tile) {
    const std::size_t own = min_slots + rank_of(tile);
    Slot& slot = slots_[own < session_.layout().slots ? own : static_cast<std::size_t>(tile.cone)];
    if (slot.tile != tile) load(tile, slot);
    return slot.buffer;
  }

 private:
  struct Slot {
    cl_mem buffer = nullptr;
    std::optional<Tile> tile;
  };

  void load(const Tile& tile, Slot& slot) {
    const Bands& bands = source_.bands();
    if (slot.buffer == nullptr) {
      const std::size_t summaries = bands.tile / block_side * summaries_along(bands.tile);
      slot.buffer = session_.buffer(bands.tile_bytes() + summaries * sizeof(cl_uint));
    }
    source_.fill(tile, slot.buffer);
    const std::size_t columns = bands.padded(tile.columns);
    const Grid grid{summaries_along(columns) * summarise_.group, bands.padded(tile.rows) / block_side,
                    summarise_.group};
    session_.launch(summarise_, grid, slot.buffer, bands.tile, columns / 32);
    slot.tile = tile;
  }

  // First the futures of the one band in hand, then the pasts, of which those in late bands serve longest.
  std::size_t rank_of(const Tile& tile) const {
    if (tile.cone == Cone::future) return tile.columns - tile.rows;
    const std::size_t bands = source_.bands().count();
    const std::size_t later = bands - 1 - tile.columns;
    return bands + later * (later + 1) / 2 + (tile.rows - tile.columns);
  }

  TileSource& source_;
  Session& session_;
  DeviceKernel summarise_;
  std::unordered_map<std::size_t, Slot> slots_;
};

// 32-bit counters on the device, added to 64-bit ones on the host before any could overflow.
class Histogram {
 public:
  Histogram(Session& session, std::size_t n)
      : session_(session),
        totals_(n),
        counters_(session.buffer(bytes())),
        fetched_(static_cast<std::uint32_t*>(session.host_memory(bytes()))) {
    session.clear(counters_, bytes());
  }

  cl_mem counters_for(std::uint64_t pairs) {
    if (pending_ + pairs > session_.layout().flush_at) flush();
    pending_ += pairs;
    return counters_;
  }

  Abundances finish() {
    flush();
    return std::move(totals_);
  }

 private:
  std::size_t bytes() const { return totals_.size() * sizeof(std::uint32_t); }

  void flush() {
    wait_for(session_.download(counters_, fetched_, bytes()));
    session_.clear(counters_, bytes());
    for (std::size_t size = 0; size < totals_.size(); size++) totals_[size] += fetched_[size];
    pending_ = 0;
    session_.usage().flushes++;
  }

  Session& session_;
  Abundances totals_;
  cl_mem counters_;
  std::uint32_t* fetched_;
  std::uint64_t pending_ = 0;
};

class Count {
 public:
  Count(TileSource& source, Session& session)
      : session_(session),
        bands_(source.bands()),
        tiles_(source, session),
        histogram_(session, bands_.n),
        sums_(session.buffer(bands_.tile * bands_.tile * sizeof(cl_uint))),
        live_(session.buffer(bands_.tile * bands_.tile / (block_side * block_side) * sizeof(cl_uint))),
        start_(session.kernel(Source::count, "start_sums")),
        add_(session.kernel(Source::count, "add_band")),
        tally_(session.kernel(Source::count, "tally_sums")) {}

  // Tallies the intervals that begin in one band and end in the other.
  void add_pairs(std::size_t early, std::size_t late) {
    const std::size_t rows = bands_.padded(early);
    const std::size_t columns = bands_.padded(late);
    const auto blocks = [&](std::size_t height) {
      return Grid{columns / block_side * add_.group, height / block_side, add_.group};
    };
    session_.launch(start_, blocks(rows), tiles_.get({Cone::future, early, late}), sums_, live_, bands_.tile);
    for (std::size_t middle = late + 1; middle-- > early;) {
      cl_mem futures = tiles_.get({Cone::future, early, middle});
      cl_mem pasts = tiles_.get({Cone::past, late, middle});
      const std::size_t words = bands_.padded(middle) / 32;
      in_strips(rows, columns * words, products_per_launch, [&](std::size_t first, std::size_t height) {
        session_.launch(add_, blocks(height), futures, pasts, sums_, live_, bands_.tile, words, first);
      });
      session_.work().advance();
    }
    const std::size_t bins = std::min(session_.layout().bins, bands_.n);
    session_.launch(tally_, blocks(rows), sums_, live_, histogram_.counters_for(rows * columns),
                    LocalBytes{bins * sizeof(cl_uint)}, bins, bands_.n, bands_.tile);
  }

  Abundances finish() { return histogram_.finish(); }

 private:
  Session& session_;
  Bands bands_;
  TileCache tiles_;
  Histogram histogram_;
  cl_mem sums_;
  cl_mem live_;
  DeviceKernel start_;
  DeviceKernel add_;
  DeviceKernel tally_;
};

// Bands follow one another in time. Within each, neighbours share a block, so that most words of a tile
// are empty or full for a whole block, and are skipped.
Points in_compact_bands(const Points& points, const Bands& bands, Work& work) {
  const std::vector<std::uint32_t> order = natural_order(points);
  Points result(points.relation(), bands.n);
  work.for_each(bands.count(), [&](std::size_t band, std::size_t /*worker*/) {
    const Cells cells(points.reordered(std::span(order).subspan(bands.first(band), bands.size(band))));
    for (std::size_t i = 0; i < bands.size(band); i++) result.set(bands.first(band) + i, cells.points.get(i));
  });
  return result;
}

}  // namespace

Abundances count_intervals(TileSource& source, Session& session) {
  const std::uint64_t bands = source.bands().count();
  if (bands == 0) return {};
  session.work().begin_stage(1, bands * (bands + 1) / 2 * (bands + 2) / 3);
  Count count(source, session);
  for (std::size_t early = 0; early < bands; early++) {
    for (std::size_t late = early; late < bands; late++) count.add_pairs(early, late);
  }
  return count.finish();
}

Abundances count_intervals(const Points& points, Session& session) {
  const Points banded = in_compact_bands(points, {points.size(), session.layout().tile}, session.work());
  return count_intervals(*point_tiles(session, banded), session);
}

}  // namespace causet::opencl
