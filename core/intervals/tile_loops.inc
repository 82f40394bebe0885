// count_block. tile_kernels.cpp includes this once for each instruction set, after defining max_rows and
//   nonzero_rows(tile, columns)  a bit for each row of the tile that has any of those columns,
//   find_shared(future, past, shared), and
//   multiply<count>(shared, starts, sizes), which sets sizes[s][e] to the size of the interval from row
//   starts[s]
//     of the futures to row e of the pasts.

template <std::size_t count = max_rows>
inline void multiply_some(std::size_t wanted, const SharedCells& shared, const std::uint8_t* starts,
                          Tile* sizes) {
  if constexpr (count > 1) {
    if (wanted < count) return multiply_some<count - 1>(wanted, shared, starts, sizes);
  }
  multiply<count>(shared, starts, sizes);
}

void count_block(std::span<const TileRow> futures, std::span<const TileRow> pasts, std::size_t first_past,
                 Tally& tally) {
  SharedCells shared(pasts[0].summaries.size() * 64);
  std::array<std::int32_t, 8 * tile_rows * tile_rows> found;
  std::size_t count = 0;
  for (std::size_t index = 0; index < pasts.size(); index++) {
    const std::size_t cell = (first_past + index) / 2;
    const std::size_t shift = (first_past + index) % 2 * tile_rows;
    for (const TileRow& future : futures) {
      const Tile* const relations = future.find(cell);
      std::uint32_t active = relations == nullptr ? 0 : nonzero_rows(*relations, 0xffffU << shift);
      if (active == 0) continue;
      std::array<std::uint8_t, tile_rows> starts;
      std::size_t rows = 0;
      for (; active != 0; active &= active - 1) starts[rows++] = __builtin_ctz(active);

      find_shared(future, pasts[index], shared);
      std::array<Tile, tile_rows> sizes;
      for (std::size_t done = 0; done < rows; done += max_rows) {
        multiply_some(rows - done, shared, &starts[done], &sizes[done]);
      }
      for (std::size_t row = 0; row < rows; row++) {
        count += pack(sizes[row], relations->rows[starts[row]] >> shift & 0xffffU, &found[count]);
      }
      if (count + tile_rows * tile_rows > found.size()) tally.add(found.data(), std::exchange(count, 0));
    }
  }
  tally.add(found.data(), count);
}
