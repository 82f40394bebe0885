// Makes any tile of a causal set's matrix on the device: linked there from points, or sent from a matrix.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/geometry/points.hpp"
#include "core/opencl/session.hpp"
#include "core/order/order_matrix.hpp"

namespace causet::opencl {

// A tile's input passes through a ring of buffers: the host packs one and sends another while the device
// works on a third.
class TileSource {
 public:
  TileSource(const TileSource&) = delete;
  TileSource& operator=(const TileSource&) = delete;
  virtual ~TileSource() = default;

  const Bands& bands() const { return bands_; }
  // Kernels launched afterwards find the tile in `target`.
  void fill(const Tile& tile, cl_mem target);

 protected:
  TileSource(Session& session, std::size_t n) : session_(session), bands_{n, session.layout().tile} {}

  virtual std::size_t input_bytes() const = 0;
  virtual void pack(const Tile& tile, void* input) const = 0;
  virtual void expand(const Tile& tile, cl_mem input, cl_mem target) = 0;

  Session& session_;
  Bands bands_;

 private:
  struct Stage {
    void* host = nullptr;
    cl_mem device = nullptr;
    Event used;
  };
  std::array<Stage, ring_size> ring_;
  std::size_t next_ = 0;
};

// The points must outlive the source, and be in an order that fits Bands.
std::unique_ptr<TileSource> point_tiles(Session& session, const Points& points);
std::unique_ptr<TileSource> permutation_tiles(Session& session, std::span<const std::int32_t> permutation);
std::unique_ptr<TileSource> matrix_tiles(Session& session, OrderView order);

}  // namespace causet::opencl
