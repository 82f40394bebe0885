// The general count's kernel for AVX-512: a tile is one register, and each start's sizes stay in another.

constexpr std::size_t max_rows = 8;

inline std::uint32_t nonzero_rows(const Tile& tile, std::uint32_t columns) {
  return _mm512_test_epi32_mask(_mm512_load_si512(&tile), _mm512_set1_epi32(static_cast<int>(columns)));
}

inline std::size_t pack(const Tile& sizes, std::uint32_t chosen, std::int32_t* out) {
  _mm512_storeu_si512(out, _mm512_maskz_compress_epi32(chosen, _mm512_load_si512(&sizes)));
  return _mm_popcnt_u32(chosen);
}

template <std::size_t count>
void multiply(const SharedCells& shared, const std::uint8_t* starts, Tile* sizes) {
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
