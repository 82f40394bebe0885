// The general count's kernel for NEON: a tile is four registers, and bits are counted byte by byte.

constexpr std::size_t max_rows = 4;

template <std::size_t count>
void multiply(const SharedCells& shared, const std::uint8_t* starts, Tile* sizes) {
  for (std::size_t start = 0; start < count; start++) sizes[start].rows.fill(shared.in_full_cells);

  for (std::size_t first = 0; first < shared.count; first += cells_per_byte_sum) {
    const std::size_t last = std::min(first + cells_per_byte_sum, shared.count);
    uint8x16_t bytes[count][4] = {};
    for (std::size_t at = first; at < last; at++) {
      const uint32x4x4_t past = vld1q_u32_x4(shared.past(at).rows.data());
#pragma GCC unroll 4
      for (std::size_t start = 0; start < count; start++) {
        const uint32x4_t future = vld1q_dup_u32(&shared.future(at).rows[starts[start]]);
        for (std::size_t quarter = 0; quarter < 4; quarter++) {
          const uint8x16_t both = vreinterpretq_u8_u32(vandq_u32(past.val[quarter], future));
          bytes[start][quarter] = vaddq_u8(bytes[start][quarter], vcntq_u8(both));
        }
      }
    }
#pragma GCC unroll 4
    for (std::size_t start = 0; start < count; start++) {
      for (std::size_t quarter = 0; quarter < 4; quarter++) {
        std::uint32_t* const sums = &sizes[start].rows[4 * quarter];
        vst1q_u32(sums, vpadalq_u16(vld1q_u32(sums), vpaddlq_u8(bytes[start][quarter])));
      }
    }
  }
}
