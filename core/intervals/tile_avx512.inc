// The general count's kernel for AVX-512: a tile is one register, and each start's sizes stay in another.

constexpr std::size_t max_rows = 8;

inline __m512i ascending_bytes() {
  constexpr long long first = 0x0706050403020100;
  constexpr long long step = 0x0808080808080808;
  return _mm512_setr_epi64(first, first + step, first + 2 * step, first + 3 * step, first + 4 * step,
                           first + 5 * step, first + 6 * step, first + 7 * step);
}

inline std::size_t list_rows(const Tile& tile, std::uint32_t columns, std::uint8_t* out) {
  const __mmask16 rows =
      _mm512_test_epi32_mask(_mm512_load_si512(&tile), _mm512_set1_epi32(static_cast<int>(columns)));
  const __m128i all = _mm_setr_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  _mm_storeu_si128(reinterpret_cast<__m128i*>(out), _mm_maskz_compress_epi8(rows, all));
  return _mm_popcnt_u32(rows);
}

// Writes the indices of the tiles of up to 64 cells. Dropping the empty cells' bits from `cells` leaves a bit
// for each stored tile, which picks its index from 0, 1, 2 ...
inline void list_tiles(const TileSummary& summary, std::uint64_t cells, std::size_t count,
                       std::uint32_t* out) {
  const __m512i before = _mm512_set1_epi32(static_cast<int>(summary.tiles_before));
  const __m512i offsets = _mm512_maskz_compress_epi8(_pext_u64(cells, summary.present), ascending_bytes());
  __m512i picks = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  constexpr __mmask64 low_bytes = 0x1111111111111111;
#pragma GCC unroll 4
  for (std::size_t done = 0; done < 64; done += 16) {
    if (done == 32 && count <= 32) break;
    _mm512_storeu_si512(out + done,
                        _mm512_add_epi32(before, _mm512_maskz_permutexvar_epi8(low_bytes, picks, offsets)));
    picks = _mm512_add_epi32(picks, _mm512_set1_epi32(16));
  }
}

// Branches on the data would be mispredicted, so a first pass marks the summaries that have anything to list.
inline void find_shared(const TileRow& future, const TileRow& past, SharedCells& shared) {
  const TileSummary* const ahead = future.summaries.data();
  const TileSummary* const behind = past.summaries.data();
  std::uint32_t* const future_indices = shared.future_indices.data();
  std::uint32_t* const past_indices = shared.past_indices.data();
  const std::size_t summaries = past.summaries.size();
  std::size_t count = 0;
  std::size_t full_cells = 0;
  for (std::size_t first = 0; first < summaries; first += 64) {
    std::uint64_t marks = 0;
    for (std::size_t at = std::min(first + 64, summaries); at-- > first;) {
      marks = 2 * marks + ((ahead[at].present & behind[at].present) != 0 ? 1 : 0);
    }
    for (; marks != 0; marks &= marks - 1) {
      const std::size_t at = first + _tzcnt_u64(marks);
      const std::uint64_t full = ahead[at].full & behind[at].full;
      const std::uint64_t cells = ahead[at].present & behind[at].present & ~full;
      const std::size_t added = _mm_popcnt_u64(cells);
      list_tiles(ahead[at], cells, added, future_indices + count);
      list_tiles(behind[at], cells, added, past_indices + count);
      count += added;
      full_cells += _mm_popcnt_u64(full);
    }
  }
  shared.future_tiles = future.tiles.data();
  shared.past_tiles = past.tiles.data();
  shared.count = count;
  shared.in_full_cells = full_cells * tile_columns;
}

inline std::size_t pack(const Tile& sizes, std::uint32_t chosen, std::int32_t* out) {
  _mm512_storeu_si512(out, _mm512_maskz_compress_epi32(chosen, _mm512_load_si512(&sizes)));
  return _mm_popcnt_u32(chosen);
}

template <std::size_t count>
[[gnu::noinline]] void multiply(const SharedCells& shared, const std::uint8_t* starts, Tile* sizes) {
  __m512i sums[count];
  for (__m512i& sum : sums) sum = _mm512_set1_epi32(static_cast<int>(shared.in_full_cells));
  for (std::size_t at = 0; at < shared.count; at++) {
    const __m512i past = _mm512_load_si512(&shared.past(at));
    const Tile& future = shared.future(at);
#pragma GCC unroll 16
    for (std::size_t start = 0; start < count; start++) {
      const __m512i both =
          _mm512_and_epi32(past, _mm512_set1_epi32(static_cast<int>(future.rows[starts[start]])));
      sums[start] = _mm512_add_epi32(sums[start], _mm512_popcnt_epi32(both));
    }
  }
#pragma GCC unroll 16
  for (std::size_t start = 0; start < count; start++) _mm512_store_si512(&sizes[start], sums[start]);
}
