#include "core/opencl/linking.hpp"

#include <algorithm>
#include <array>

#include "core/geometry/linking.hpp"
#include "core/opencl/tile_source.hpp"

namespace causet::opencl {
namespace {

// A tile on its way back to the host.
struct Returning {
  Tile tile{};
  cl_mem device = nullptr;
  std::uint32_t* host = nullptr;
  Event arrived;
};

void store(Returning& returning, const Bands& bands, OrderView order) {
  if (!returning.arrived) return;
  wait_for(returning.arrived);
  returning.arrived.reset();
  const Tile& tile = returning.tile;
  const std::size_t rows = bands.size(tile.rows);
  const std::size_t first_word = bands.first(tile.columns) / word_bits;
  for (std::size_t block = 0; block < rows; block += block_side) {
    for (std::size_t at = 0; at < bands.padded(tile.columns) / word_bits; at++) {
      const std::uint32_t* const low = returning.host + 2 * at * bands.tile;
      for (std::size_t row = block; row < std::min(block + block_side, rows); row++) {
        order.row(bands.first(tile.rows) + row)[first_word + at] = low[row] | Word{low[bands.tile + row]}
                                                                                  << 32;
      }
    }
  }
}

// While the device links one tile, the next one's points arrive, the last one leaves, and the host stores the
// one before that.
void link_futures(TileSource& source, OrderView order, Session& session) {
  const Bands& bands = source.bands();
  std::array<Returning, ring_size> ring;
  std::size_t next = 0;
  for (std::size_t rows = 0; rows < bands.count(); rows++) {
    for (std::size_t columns = rows; columns < bands.count(); columns++) {
      Returning& returning = ring[next++ % ring_size];
      if (returning.device == nullptr) {
        returning.device = session.buffer(bands.tile_bytes());
        returning.host = static_cast<std::uint32_t*>(session.host_memory(bands.tile_bytes()));
      }
      store(returning, bands, order);
      returning.tile = {Cone::future, rows, columns};
      source.fill(returning.tile, returning.device);
      returning.arrived = session.download(returning.device, returning.host, bands.tile_bytes());
      session.work().advance();
    }
  }
  for (Returning& returning : ring) store(returning, bands, order);
}

}  // namespace

std::vector<std::uint32_t> link_points(const Points& points, OrderView order, Session& session) {
  std::vector<std::uint32_t> elements = natural_order(points);
  const Points sorted = points.reordered(elements);
  const auto source = point_tiles(session, sorted);
  const std::size_t bands = source->bands().count();
  Work& work = session.work();

  work.begin_stage(0.8, bands * (bands + 1) / 2);
  link_futures(*source, order, session);
  work.begin_stage(1, mirror_bands(order));
  work.for_each(mirror_bands(order), [&](std::size_t band, std::size_t /*worker*/) {
    mirror_band(order, band);
    work.advance();
  });
  return elements;
}

}  // namespace causet::opencl
