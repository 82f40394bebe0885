#include "core/pieces/parcel.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <stdexcept>
#include <utility>

namespace causet {
namespace {

using Masks = std::array<std::uint64_t, 2>;

bool reaches(const Reach& reach, std::size_t cell) { return (reach[cell / 64] >> cell % 64 & 1) != 0; }

std::uint8_t* pack_row(const TileRow& row, const Reach& reach, std::uint8_t* out) {
  const auto write = [&out](const void* source, std::size_t bytes) {
    std::memcpy(out, source, bytes);
    out += bytes;
  };
  for (std::size_t at = 0; at < reach.size(); at++) {
    const Masks masks{row.summaries[at].present & reach[at], row.summaries[at].full & reach[at]};
    write(masks.data(), sizeof(Masks));
  }
  for (std::size_t at = 0; at < reach.size(); at++) {
    const Tile* tile = row.tiles.data() + row.summaries[at].tiles_before;
    for (std::uint64_t rest = row.summaries[at].present; (rest & reach[at]) != 0; rest &= rest - 1, tile++) {
      if ((rest & ~(rest - 1) & reach[at]) != 0) write(tile, sizeof(Tile));
    }
  }
  return out;
}

}  // namespace

std::size_t packed_bytes(std::span<const TileRow> rows, std::size_t first, const Reach& reach) {
  std::size_t total = 0;
  for (std::size_t index = 0; index < rows.size(); index++) {
    for (std::size_t at = 0; at < reach.size() && reaches(reach, first + index / 2); at++) {
      total += sizeof(Masks) + sizeof(Tile) * std::popcount(rows[index].summaries[at].present & reach[at]);
    }
  }
  return total;
}

void pack(std::span<const TileRow> rows, std::size_t first, const Reach& reach, std::uint8_t* out) {
  for (std::size_t index = 0; index < rows.size(); index++) {
    if (reaches(reach, first + index / 2)) out = pack_row(rows[index], reach, out);
  }
}

void Parcel::unpack(std::span<const std::uint8_t> bytes, std::size_t first, std::size_t last,
                    const Reach& reach) {
  const auto read = [&bytes](void* destination, std::size_t length) {
    if (length > bytes.size()) throw std::invalid_argument("a parcel of rows is too short");
    if (length > 0) std::memcpy(destination, bytes.data(), length);
    bytes = bytes.subspan(length);
  };
  rows_.clear();
  std::vector<TileRow> rows(2 * (last - first));
  summaries_.assign(rows.size() * reach.size(), {});
  if (tiles_.size() < bytes.size() / sizeof(Tile)) {
    tiles_ = AlignedVector<Tile>();
    tiles_.resize(bytes.size() / sizeof(Tile));
  }
  Tile* unused = tiles_.data();
  for (std::size_t index = 0; index < rows.size(); index++) {
    const auto summaries = std::span(summaries_).subspan(index * reach.size(), reach.size());
    std::size_t tiles = 0;
    for (std::size_t at = 0; at < reach.size() && reaches(reach, first + index / 2); at++) {
      Masks masks{};
      read(masks.data(), sizeof(Masks));
      summaries[at] = {masks[0], masks[0] & masks[1], tiles};
      tiles += std::popcount(masks[0]);
    }
    read(unused, tiles * sizeof(Tile));
    rows[index] = {summaries, {unused, tiles}};
    unused += tiles;
  }
  if (!bytes.empty()) throw std::invalid_argument("a parcel of rows is too long");
  first_ = first;
  rows_ = std::move(rows);
}

}  // namespace causet
