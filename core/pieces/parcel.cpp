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

// Calls write(source, bytes) for each part of the packed rows.
template <class Write>
void for_each_part(std::span<const TileRow> rows, std::size_t first, const Reach& reach, Write write) {
  for (std::size_t index = 0; index < rows.size(); index++) {
    if (!reaches(reach, first + index / 2)) continue;
    const TileRow& row = rows[index];
    for (std::size_t at = 0; at < reach.size(); at++) {
      const Masks masks{row.summaries[at].present & reach[at], row.summaries[at].full & reach[at]};
      write(masks.data(), sizeof(Masks));
    }
    for (std::size_t at = 0; at < reach.size(); at++) {
      const TileSummary& summary = row.summaries[at];
      for (std::uint64_t rest = summary.present & reach[at]; rest != 0; rest &= rest - 1) {
        write(&row.tiles[summary.index(~rest & (rest - 1))], sizeof(Tile));
      }
    }
  }
}

}  // namespace

std::size_t packed_bytes(std::span<const TileRow> rows, std::size_t first, const Reach& reach) {
  std::size_t total = 0;
  for_each_part(rows, first, reach, [&](const void* /*source*/, std::size_t bytes) { total += bytes; });
  return total;
}

void pack(std::span<const TileRow> rows, std::size_t first, const Reach& reach, std::uint8_t* out) {
  for_each_part(rows, first, reach, [&](const void* source, std::size_t bytes) {
    std::memcpy(out, source, bytes);
    out += bytes;
  });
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
