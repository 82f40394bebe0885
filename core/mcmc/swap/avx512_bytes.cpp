// The AVX-512 swap evaluator for up to 256 elements, where a row of interval sizes is one to four registers.
//
// Idea: the nine cells are mask registers, the counts left(x, y) are prefix sums of masks, and each row of a
// block is one masked look-up for every register that it spans.
// Invariant: panel_[j / 64][i] holds at byte j % 64 the size of every related pair i < j. Other bytes mean
// nothing, and only ever meet a sign of 0.
#include <array>
#include <bit>

#include "core/mcmc/swap/kernels.hpp"
#include "core/mcmc/weight_planes.hpp"

#if defined(CAUSET_X86)
namespace causet {
namespace {

using Mask = std::uint64_t;

template <int vectors>
struct alignas(64) Bytes : std::array<std::uint8_t, 64 * vectors> {};

constexpr Bytes<4> counting = [] {
  Bytes<4> numbers{};
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = static_cast<std::uint8_t>(i);
  return numbers;
}();

CAUSET_BEGIN_AVX512

__m512i load(const std::uint8_t* bytes, int vector = 0) { return _mm512_load_si512(bytes + 64 * vector); }
void store(std::uint8_t* bytes, int vector, __m512i value) { _mm512_store_si512(bytes + 64 * vector, value); }
__m512i repeat(std::int64_t value) { return _mm512_set1_epi8(static_cast<char>(value)); }
int count(Mask mask) { return static_cast<int>(_mm_popcnt_u64(mask)); }
__m512i increment(__m512i bytes, Mask where) { return _mm512_mask_add_epi8(bytes, where, bytes, repeat(1)); }
__m512i decrement(__m512i bytes, Mask where) { return _mm512_mask_sub_epi8(bytes, where, bytes, repeat(1)); }

// Byte j is `carry` plus the number of set bits below bit j: those of earlier bytes, and those of its own.
__m512i prefix_counts(Mask mask, int carry) {
  constexpr std::int64_t ones = 0x0101010101010101;
  const __m512i bits = _mm512_set1_epi64(static_cast<std::int64_t>(mask));
  const __m512i earlier_bytes = _mm512_setr_epi64(0, 0xff, 0xffff, 0xffffff, 0xffffffff, 0xffffffffff,
                                                  0xffffffffffff, 0xffffffffffffff);
  const __m512i first_byte = _mm512_set4_epi64(8 * ones, 0, 8 * ones, 0);
  const __m512i own_byte =
      _mm512_setr_epi64(0, ones, 2 * ones, 3 * ones, 4 * ones, 5 * ones, 6 * ones, 7 * ones);
  const __m512i earlier_bits = _mm512_set1_epi64(0x7f3f1f0f07030100);
  const __m512i before = _mm512_shuffle_epi8(_mm512_popcnt_epi64(bits & earlier_bytes), first_byte);
  const __m512i within = _mm512_popcnt_epi8(_mm512_shuffle_epi8(bits, own_byte) & earlier_bits);
  return _mm512_add_epi8(_mm512_add_epi8(before, repeat(carry)), within);
}

template <int vectors>
class ByteSwap final : public SwapEvaluator {
 public:
  ByteSwap(const Permutation& permutation, const FixedWeights& weights)
      : SwapEvaluator(permutation),
        weights_(weights),
        weight_([&](std::size_t m) { return weights[m]; }),
        rise_([&](std::size_t m) { return weights.rise(m); }) {
    for (std::size_t i = 0; i < n_; ++i) {
      values_[i] = static_cast<std::uint8_t>(value_[i]);
      positions_[i] = static_cast<std::uint8_t>(position_[i]);
      present_[i / 64] |= Mask{1} << (i % 64);
    }
    for_each_interval([&](std::size_t i, std::size_t j, std::size_t size) {
      panel_[j / 64][i][j % 64] = static_cast<std::uint8_t>(size);
      ++past_[j];
    });
  }

  Change propose(const double* move) override {
    if (!aim(move)) return {.status = Change::Status::hold};
    // Signs are written for the swap from ordered to crossed.
    const int direction = ordered_ ? 1 : -1;
    PlaneSum sum{};
    Cells cells;
    const int signs = find_cells(cells, direction) + add_corners(sum, cells, direction);
    add_blocks(sum);
    return {.units = sum.total(signs) - direction * std::int64_t{weights_[inside_]}};
  }

  void accept() override {
    const int corner_a = ordered_ ? a_hi : a_lo, corner_b = ordered_ ? b_lo : b_hi;
    const std::uint8_t *sizes_a = corner_sizes_[corner_a].data(), *sizes_b = corner_sizes_[corner_b].data();
    const std::size_t a = a_, b = b_;
    const int rows = row_count_;
    std::uint8_t* const column_a = &panel_[a / 64][0][a % 64];
    std::uint8_t* const column_b = &panel_[b / 64][0][b % 64];
    const auto write_columns = [&](std::size_t i) {
      column_a[64 * i] = sizes_a[i];
      column_b[64 * i] = sizes_b[i];
    };
    for (int v = 0; v < vectors; ++v) {
      const auto [from, to] = rows_reaching(v);
      for (int k = from; k < to; ++k) {
        const std::size_t i = rows_[k];
        store(panel_[v][i].data(), 0, _mm512_add_epi8(load(panel_[v][i].data()), steps_of(k, v)));
        if constexpr (vectors == 1) write_columns(i);
      }
    }
    if constexpr (vectors > 1) {
      for (int k = 0; k < rows; ++k) write_columns(rows_[k]);
    }

    // Whole-register writes, so that the next proposal's loads are forwarded from them.
    const int past_a = corner_pasts_[corner_a], past_b = corner_pasts_[corner_b] + (ordered_ ? 0 : 1);
    swap_values();
    for (int v = 0; v < vectors; ++v) {
      const __m512i past = _mm512_mask_add_epi8(load(past_.data(), v), inside_mask_[v], load(past_.data(), v),
                                                repeat(ordered_ ? -1 : 1));
      store(panel_[v][a].data(), 0, replace(load(sizes_a, v), v, b, inside_));
      store(panel_[v][b].data(), 0, load(sizes_b, v));
      store(past_.data(), v, replace(replace(past, v, a, past_a), v, b, past_b));
      store(values_.data(), v, replace(replace(load(values_.data(), v), v, a, value_[a]), v, b, value_[b]));
      store(positions_.data(), v,
            replace(replace(load(positions_.data(), v), v, lo_, position_[lo_]), v, hi_, position_[hi_]));
    }
  }

  // Packs the related pairs of each row first, so that counting touches no others.
  std::vector<std::uint32_t> abundances() const override {
    std::vector<std::uint32_t> counts(n_ - 1);
    std::array<std::uint8_t, 64 * 64> packed;
    for (std::size_t first = 0; first < n_; first += 64) {
      for (int v = static_cast<int>(first / 64); v < vectors; ++v) {
        int size = 0;
        for (std::size_t i = first; i < std::min(n_, first + 64); ++i) {
          const Mask future = _mm512_cmpgt_epu8_mask(load(counting.data(), v), repeat(static_cast<int>(i))) &
                              _mm512_cmpgt_epu8_mask(load(values_.data(), v), repeat(value_[i]));
          _mm512_storeu_si512(&packed[size], _mm512_maskz_compress_epi8(future, load(panel_[v][i].data())));
          size += count(future);
        }
        for (int k = 0; k < size; ++k) ++counts[packed[k]];
      }
    }
    return counts;
  }

 private:
  enum : std::uint8_t { a_lo, a_hi, b_lo, b_hi };
  using Masks = std::array<Mask, vectors>;
  // Neither swapped point is in any cell.
  struct Cells {
    Masks left, middle, right, bottom, centre, top;
  };

  static __m512i replace(__m512i bytes, int v, std::size_t index, int value) {
    const __m512i wanted = repeat(static_cast<std::int64_t>(index));
    return _mm512_mask_mov_epi8(bytes, _mm512_cmpeq_epi8_mask(load(counting.data(), v), wanted),
                                repeat(value));
  }

  // Also lists the rows of the four blocks with their steps, and returns the sum of the blocks' signs.
  int find_cells(Cells& cells, int direction) {
    const __m512i a = repeat(static_cast<std::int64_t>(a_)), b = repeat(static_cast<std::int64_t>(b_));
    const __m512i lo = repeat(static_cast<std::int64_t>(lo_)), hi = repeat(static_cast<std::int64_t>(hi_));
    const __m512i grow = repeat(direction), shrink = repeat(-direction);
    int lb = 0, lc = 0, mb = 0, mc = 0, mt = 0, rc = 0, rt = 0, rows = 0;
    for (int v = 0; v < vectors; ++v) {
      const __m512i index = load(counting.data(), v), value = load(values_.data(), v);
      const Mask left = cells.left[v] = _mm512_cmplt_epu8_mask(index, a);
      const Mask middle = cells.middle[v] =
          _mm512_cmpgt_epu8_mask(index, a) & _mm512_cmplt_epu8_mask(index, b);
      const Mask right = cells.right[v] = _mm512_cmpgt_epu8_mask(index, b) & present_[v];
      const Mask bottom = cells.bottom[v] = _mm512_cmplt_epu8_mask(value, lo) & present_[v];
      const Mask centre = cells.centre[v] =
          _mm512_cmpgt_epu8_mask(value, lo) & _mm512_cmplt_epu8_mask(value, hi);
      const Mask top = cells.top[v] = _mm512_cmpgt_epu8_mask(value, hi);
      inside_mask_[v] = middle & centre;
      store(steps_[0].data(), v, _mm512_maskz_mov_epi8(middle & centre, shrink));
      store(steps_[1].data(), v, _mm512_maskz_mov_epi8(middle & top, grow));
      store(steps_[2].data(), v, _mm512_maskz_mov_epi8(right & centre, grow));
      store(steps_[3].data(), v, _mm512_maskz_mov_epi8(right & top, shrink));

      const Mask in_block = (left | middle) & (bottom | centre);
      const __m512i block = increment(_mm512_maskz_mov_epi8(middle, repeat(2)), centre);
      _mm512_storeu_si512(&rows_[rows], _mm512_maskz_compress_epi8(in_block, index));
      _mm512_storeu_si512(&block_of_[rows], _mm512_maskz_compress_epi8(in_block, block));
      rows += count(in_block);
      lb += count(left & bottom), lc += count(left & centre), mb += count(middle & bottom);
      mc += count(middle & centre), mt += count(middle & top);
      rc += count(right & centre), rt += count(right & top);
    }
    corner_pasts_ = {lb, lb + lc, lb + mb, rows};
    row_count_ = rows;
    inside_ = mc;
    has_blocks_ = lc * mt + mb * rc + mc * (lb + rt) != 0;
    return direction * (lc * mt + mb * rc - mc * (lb + rt));
  }

  // Adds the intervals that end on a corner, and returns the sum of their signs.
  int add_corners(PlaneSum& sum, const Cells& cells, int direction) {
    Bytes<vectors> left_of_a, left_of_b;
    const __m512i a = repeat(static_cast<std::int64_t>(a_)), b = repeat(static_cast<std::int64_t>(b_));
    for (int v = 0, before_a = 0, before_b = 0; v < vectors; ++v) {
      const __m512i position = load(positions_.data(), v);
      const Mask of_a = _mm512_cmplt_epu8_mask(position, a);
      const Mask of_b = _mm512_cmplt_epu8_mask(position, b) & _mm512_cmpneq_epu8_mask(position, a);
      store(left_of_a.data(), v, prefix_counts(of_a, before_a));
      store(left_of_b.data(), v, prefix_counts(of_b, before_b));
      before_a += count(of_a), before_b += count(of_b);
    }

    const Mask crossed = Mask{ordered_} - 1;
    int signs = 0;
    for (int v = 0, below_lo = 0, below_hi = 0; v < vectors; ++v) {
      const Mask left = cells.left[v], middle = cells.middle[v], right = cells.right[v];
      const Mask bottom = cells.bottom[v], centre = cells.centre[v], top = cells.top[v];
      const __m512i value = load(values_.data(), v);
      // Takes the two swapped points out of every past.
      const __m512i past = decrement(
          decrement(load(past_.data(), v), (middle | right) & (centre | top) & ~(middle & centre & crossed)),
          right & top);
      const __m512i past_a = _mm512_sub_epi8(past, look_up<vectors>(left_of_a.data(), value));
      const __m512i past_b = _mm512_sub_epi8(past, look_up<vectors>(left_of_b.data(), value));
      const __m512i lo = prefix_counts(bottom, below_lo), hi = prefix_counts(bottom | centre, below_hi);
      below_lo += count(bottom), below_hi += count(bottom | centre);

      signs += add_corner(sum, a_lo, v, increment(_mm512_sub_epi8(past_a, lo), right & top), left & bottom,
                          (middle | right) & (centre | top), -direction);
      signs += add_corner(sum, a_hi, v, _mm512_sub_epi8(past_a, hi), left & (bottom | centre),
                          (middle | right) & top, direction);
      signs += add_corner(sum, b_lo, v, _mm512_sub_epi8(past_b, lo), (left | middle) & bottom,
                          right & (centre | top), direction);
      signs += add_corner(sum, b_hi, v, increment(_mm512_sub_epi8(past_b, hi), left & bottom),
                          (left | middle) & (bottom | centre), right & top, -direction);
    }
    return signs;
  }

  int add_corner(PlaneSum& sum, int corner, int v, __m512i counts, Mask past, Mask future, int sign) {
    const __m512i sizes = decrement(_mm512_add_epi8(counts, repeat(corner_pasts_[corner])), past);
    store(corner_sizes_[corner].data(), v, sizes);
    sum.add<vectors>(weight_, sizes, _mm512_maskz_mov_epi8(past | future, repeat(sign)));
    return sign * count(past | future);
  }

  void add_blocks(PlaneSum& sum) const {
    if (vectors > 1 && !has_blocks_) return;
    for (int v = 0; v < vectors; ++v) {
      // An interval that ends in register v holds fewer than 64 (v + 1) elements.
      if (v == 0) add_rows<1>(sum, v);
      if (v == 1) add_rows<2>(sum, v);
      if (v >= 2) add_rows<vectors>(sum, v);
    }
  }

  template <int table_vectors>
  void add_rows(PlaneSum& total, int v) const {
    PlaneSum sum = total;
    const auto [from, to] = rows_reaching(v);
    for (int k = from; k < to; ++k) {
      const __m512i steps = steps_of(k, v);
      // A pair that shrinks loses the rise from the size below.
      const __m512i lower =
          _mm512_add_epi8(load(panel_[v][rows_[k]].data()), _mm512_min_epi8(steps, __m512i{}));
      sum.add<table_vectors>(rise_, lower, steps);
    }
    total = sum;
  }

  // The listed rows that have columns in register v. Left rows come first and reach the middle; the others
  // reach the right.
  std::pair<int, int> rows_reaching(int v) const {
    if constexpr (vectors == 1) return {0, row_count_};
    const int first = static_cast<int>(a_ / 64), second = static_cast<int>(b_ / 64);
    const int left_rows = corner_pasts_[a_hi];
    return {v >= first && v <= second ? 0 : left_rows, v >= second ? row_count_ : left_rows};
  }

  __m512i steps_of(int k, int v) const { return load(steps_[block_of_[k]].data(), v); }

  FixedWeights weights_;
  WeightPlanes weight_, rise_;
  std::array<std::array<Bytes<1>, 64 * vectors>, vectors> panel_{};
  Bytes<vectors> values_{}, positions_{}, past_{};
  Masks present_{};

  // Of the pending swap.
  std::array<Bytes<vectors>, 4> corner_sizes_{}, steps_{};
  Bytes<vectors> rows_{}, block_of_{};
  std::array<int, 4> corner_pasts_{};
  Masks inside_mask_{};
  int row_count_ = 0, inside_ = 0;
  bool has_blocks_ = false;
};

CAUSET_END_TARGET

}  // namespace

std::unique_ptr<Evaluator> swap_avx512_bytes(const Permutation& permutation, const FixedWeights& weights) {
  if (permutation.size() <= 64) return std::make_unique<ByteSwap<1>>(permutation, weights);
  if (permutation.size() <= 128) return std::make_unique<ByteSwap<2>>(permutation, weights);
  if (permutation.size() <= 192) return std::make_unique<ByteSwap<3>>(permutation, weights);
  return std::make_unique<ByteSwap<4>>(permutation, weights);
}

}  // namespace causet
#endif
