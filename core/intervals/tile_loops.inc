// count_block. tile_kernels.cpp includes this once for each instruction set, after defining list_rows,
// find_shared, pack, max_rows and multiply<count>(shared, starts, sizes), which for count <= max_rows sets
// sizes[s].rows[e] to the size of the interval from row starts[s] of the futures to row e of the pasts.

template <std::size_t count = max_rows>
inline void multiply_some(std::size_t wanted, const SharedCells& shared, const std::uint8_t* starts,
                          Tile* sizes) {
  if constexpr (count > 1) {
    if (wanted < count) return multiply_some<count - 1>(wanted, shared, starts, sizes);
  }
  multiply<count>(shared, starts, sizes);
}

// Writes the sizes of the intervals that `relations` marks in its 16 columns from `shift`. Returns their
// number.
inline std::size_t measure(const TileRow& future, const TileRow& past, const Tile& relations,
                           std::size_t shift, SharedCells& shared, std::int32_t* out) {
  std::array<std::uint8_t, tile_rows> starts;
  const std::size_t rows = list_rows(relations, 0xffffU << shift, starts.data());
  if (rows == 0) return 0;
  find_shared(future, past, shared);
  std::array<Tile, tile_rows> sizes;
  for (std::size_t done = 0; done < rows; done += max_rows) {
    multiply_some(rows - done, shared, &starts[done], &sizes[done]);
  }
  std::size_t count = 0;
  for (std::size_t row = 0; row < rows; row++) {
    count += pack(sizes[row], relations.rows[starts[row]] >> shift & 0xffffU, out + count);
  }
  return count;
}

void count_block(std::span<const TileRow> futures, std::span<const TileRow> pasts, std::size_t first_past,
                 Tally& tally) {
  const std::vector<TileSummary> reach = reach_of(futures);
  const auto reaches = [&](std::size_t index) {
    const std::size_t cell = (first_past + index) / 2;
    return index < pasts.size() && (reach[cell / 64].present >> cell % 64 & 1) != 0;
  };
  SharedCells shared(reach.size() * 64);
  SharedCells upcoming(reach.size() * 64);
  std::array<std::int32_t, 8 * tile_rows * tile_rows> found;
  std::size_t count = 0;

  for (std::size_t index = 0; index < pasts.size(); index++) {
    if (!reaches(index)) continue;
    // The pasts come from main memory. What the next row will need is fetched bit by bit during this one.
    upcoming.count = 0;
    if (reaches(index + 1)) find_shared({reach, {}}, pasts[index + 1], upcoming);
    if (reaches(index + 2)) prefetch(pasts[index + 2].summaries);
    const std::size_t fetches_per_row = upcoming.count / futures.size() + 1;
    std::size_t fetched = 0;

    for (const TileRow& future : futures) {
      for (const std::size_t until = std::min(fetched + fetches_per_row, upcoming.count); fetched < until;
           fetched++) {
        __builtin_prefetch(&upcoming.past(fetched), 0, 2);
      }
      const Tile* const relations = future.find((first_past + index) / 2);
      if (relations == nullptr) continue;
      count += measure(future, pasts[index], *relations, (first_past + index) % 2 * tile_rows, shared,
                       &found[count]);
      if (count + tile_rows * tile_rows > found.size()) tally.add(found.data(), std::exchange(count, 0));
    }
  }
  tally.add(found.data(), count);
}
