// The general count's kernel for AVX2: a tile is two registers, and bits are counted by nibble look-up.
// The pasts are split into nibbles once for all the starts.

constexpr std::size_t max_rows = 4;

template <std::size_t count>
void multiply(const SharedCells& shared, const std::uint8_t* starts, Tile* sizes) {
  const __m256i nibble_counts =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i nibble = _mm256_set1_epi8(15);
  for (std::size_t start = 0; start < count; start++) sizes[start].rows.fill(shared.in_full_cells);

  for (std::size_t first = 0; first < shared.count; first += cells_per_byte_sum) {
    const std::size_t last = std::min(first + cells_per_byte_sum, shared.count);
    __m256i bytes[count][2] = {};
    for (std::size_t at = first; at < last; at++) {
      const auto* const past = reinterpret_cast<const __m256i*>(&shared.past(at));
      const __m256i low[2] = {past[0] & nibble, past[1] & nibble};
      const __m256i high[2] = {_mm256_srli_epi32(past[0], 4) & nibble,
                               _mm256_srli_epi32(past[1], 4) & nibble};
#pragma GCC unroll 4
      for (std::size_t start = 0; start < count; start++) {
        const __m256i future = _mm256_set1_epi32(static_cast<int>(shared.future(at).rows[starts[start]]));
        const __m256i shifted = _mm256_srli_epi32(future, 4);
        for (std::size_t half = 0; half < 2; half++) {
          const __m256i counts = _mm256_add_epi8(_mm256_shuffle_epi8(nibble_counts, low[half] & future),
                                                 _mm256_shuffle_epi8(nibble_counts, high[half] & shifted));
          bytes[start][half] = _mm256_add_epi8(bytes[start][half], counts);
        }
      }
    }
#pragma GCC unroll 4
    for (std::size_t start = 0; start < count; start++) {
      auto* const sums = reinterpret_cast<__m256i*>(&sizes[start]);
      for (std::size_t half = 0; half < 2; half++) {
        const __m256i pairs = _mm256_maddubs_epi16(bytes[start][half], _mm256_set1_epi8(1));
        sums[half] = _mm256_add_epi32(sums[half], _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
      }
    }
  }
}
