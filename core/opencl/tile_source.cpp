#include "core/opencl/tile_source.hpp"

#include <algorithm>
#include <limits>

namespace causet::opencl {
namespace {

// Some hundredths of a second on a weak GPU, where a display's watchdog allows about two seconds.
constexpr std::uint64_t pairs_per_launch = std::uint64_t{1} << 24;

template <class... Arguments>
void link_tile(Session& session, const DeviceKernel& kernel, const Bands& bands, const Tile& tile,
               cl_mem points, cl_mem target, Arguments... relation) {
  const std::size_t columns = bands.padded(tile.columns);
  in_strips(bands.padded(tile.rows), columns, pairs_per_launch, [&](std::size_t first, std::size_t rows) {
    session.launch(kernel, {rows, columns / block_side, std::min(kernel.group, block_side)}, points, target,
                   bands.tile, tile.cone == Cone::past, first, relation...);
  });
}

class PointTiles final : public TileSource {
 public:
  PointTiles(Session& session, const Points& points)
      : TileSource(session, points.size()),
        points_(points),
        components_(components_of(points.relation().shape)),
        kernel_(session.kernel(Source::link, "link_points")) {}

 private:
  std::size_t input_bytes() const override { return 2 * components_ * bands_.tile * sizeof(double); }

  // Points pads itself to whole blocks with NaN.
  void pack(const Tile& tile, void* input) const override {
    auto* run = static_cast<double*>(input);
    for (const std::size_t band : {tile.rows, tile.columns}) {
      for (std::size_t which = 0; which < components_; which++, run += bands_.tile) {
        for (std::size_t i = 0; i < bands_.padded(band); i += block_points) {
          const double* block = points_.block((bands_.first(band) + i) / block_points);
          std::copy_n(block + which * block_points, block_points, run + i);
        }
      }
    }
  }

  void expand(const Tile& tile, cl_mem input, cl_mem target) override {
    const Relation& relation = points_.relation();
    link_tile(session_, kernel_, bands_, tile, input, target, relation.shape, components_, relation.period,
              relation.tolerance);
  }

  const Points& points_;
  std::size_t components_;
  DeviceKernel kernel_;
};

class PermutationTiles final : public TileSource {
 public:
  PermutationTiles(Session& session, std::span<const std::int32_t> permutation)
      : TileSource(session, permutation.size()),
        ranks_(bands_.count() * bands_.tile, unrelated),
        kernel_(session.kernel(Source::count, "link_ranks")) {
    for (std::size_t i = 0; i < bands_.n; i++) ranks_[i] = {static_cast<std::int32_t>(i), permutation[i]};
    // Sorted by value, a band has many blocks without a relation, which the count skips.
    for (std::size_t band = 0; band < bands_.count(); band++) {
      Ranks* const first = &ranks_[bands_.first(band)];
      std::sort(first, first + bands_.size(band), [](Ranks a, Ranks b) { return a.value < b.value; });
    }
  }

 private:
  struct Ranks {
    std::int32_t position;
    std::int32_t value;
  };
  static constexpr Ranks unrelated{-1, std::numeric_limits<std::int32_t>::max()};

  std::size_t input_bytes() const override { return 2 * bands_.tile * sizeof(Ranks); }

  void pack(const Tile& tile, void* input) const override {
    auto* run = static_cast<Ranks*>(input);
    for (const std::size_t band : {tile.rows, tile.columns}) {
      run = std::copy_n(&ranks_[bands_.first(band)], bands_.tile, run);
    }
  }

  void expand(const Tile& tile, cl_mem input, cl_mem target) override {
    link_tile(session_, kernel_, bands_, tile, input, target);
  }

  std::vector<Ranks> ranks_;
  DeviceKernel kernel_;
};

class MatrixTiles final : public TileSource {
 public:
  MatrixTiles(Session& session, OrderView order) : TileSource(session, order.size()), order_(order) {}

 private:
  std::size_t input_bytes() const override { return bands_.tile_bytes(); }

  // A row of the matrix holds both cones, on either side of the diagonal.
  Word cone_word(Cone cone, std::size_t i, std::size_t at) const {
    if (i >= order_.size()) return 0;
    const std::size_t own = i / word_bits;
    if (at != own) return (at > own) == (cone == Cone::future) ? order_.row(i)[at] : 0;
    return order_.row(i)[at] & ~(cone == Cone::future ? bits_through(i) : bits_from(i));
  }

  void pack(const Tile& tile, void* input) const override {
    const std::size_t first_row = bands_.first(tile.rows);
    const std::size_t first_word = bands_.first(tile.columns) / word_bits;
    for (std::size_t block = 0; block < bands_.padded(tile.rows); block += block_side) {
      for (std::size_t at = 0; at < bands_.padded(tile.columns) / word_bits; at++) {
        auto* const low = static_cast<std::uint32_t*>(input) + 2 * at * bands_.tile;
        for (std::size_t row = block; row < block + block_side; row++) {
          const Word word = cone_word(tile.cone, first_row + row, first_word + at);
          low[row] = static_cast<std::uint32_t>(word);
          low[bands_.tile + row] = static_cast<std::uint32_t>(word >> 32);
        }
      }
    }
  }

  void expand(const Tile& /*tile*/, cl_mem input, cl_mem target) override {
    session_.copy(input, target, input_bytes());
  }

  OrderView order_;
};

}  // namespace

void TileSource::fill(const Tile& tile, cl_mem target) {
  Stage& stage = ring_[next_++ % ring_size];
  if (stage.device == nullptr) {
    stage.host = session_.host_memory(input_bytes());
    stage.device = session_.buffer(input_bytes());
  }
  wait_for(stage.used);
  pack(tile, stage.host);
  session_.upload(stage.host, stage.device, input_bytes());
  expand(tile, stage.device, target);
  stage.used = session_.mark();
  session_.usage().tiles_loaded++;
}

std::unique_ptr<TileSource> point_tiles(Session& session, const Points& points) {
  return std::make_unique<PointTiles>(session, points);
}

std::unique_ptr<TileSource> permutation_tiles(Session& session, std::span<const std::int32_t> permutation) {
  return std::make_unique<PermutationTiles>(session, permutation);
}

std::unique_ptr<TileSource> matrix_tiles(Session& session, OrderView order) {
  return std::make_unique<MatrixTiles>(session, order);
}

}  // namespace causet::opencl
