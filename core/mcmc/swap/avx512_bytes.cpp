// The AVX-512 swap evaluator for up to 256 elements, where a row of interval sizes is one to four registers.
//
// Idea: the nine cells are masks, the counts left(x, y) are their prefix sums, and each row of a block is one
// masked operation for every register that it spans.
// Invariant: panel_[j / 64][i] holds at byte j % 64 the size of every related pair i < j. Other bytes mean
// nothing, and only ever meet a sign of 0.
#include <array>

#include "core/mcmc/swap/avx512.hpp"
#include "core/mcmc/swap/kernels.hpp"
#include "core/mcmc/weight_planes.hpp"

#if defined(CAUSET_X86)
namespace causet {
namespace {

using swap512::Cells;
using swap512::count;
using swap512::Mask;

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
__m512i increment(__m512i bytes, Mask where) { return _mm512_mask_add_epi8(bytes, where, bytes, repeat(1)); }
__m512i decrement(__m512i bytes, Mask where) { return _mm512_mask_sub_epi8(bytes, where, bytes, repeat(1)); }

__m512i prefix_counts(Mask mask, int carry) {
  return _mm512_add_epi8(swap512::prefix_counts(mask), repeat(carry));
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
    for (std::size_t i = n_; i-- > 0;) {
      for (std::size_t j = i + 1, low = 0; j < n_; ++j) {
        panel_[j / 64][i][j % 64] = static_cast<std::uint8_t>(past_[j] - low);
        value_[j] < value_[i] ? ++low : ++past_[j];
      }
    }
  }

  Change propose(const double* move) override {
    if (!aim(move)) return {.status = Change::Status::hold};
    // Signs are written for the swap from ordered to crossed.
    const int direction = ordered_ ? 1 : -1;
    PlaneSum sum{};
    std::array<Cells, vectors> cells;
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
#pragma GCC unroll 4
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
#pragma GCC unroll 4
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

  void run(std::span<const double> proposals, const Judge& judge) override {
    run_in_turn(*this, proposals, judge);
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
  using Masks = std::array<Mask, vectors>;

  static __m512i replace(__m512i bytes, int v, std::size_t index, int value) {
    const __m512i wanted = repeat(static_cast<std::int64_t>(index));
    return _mm512_mask_mov_epi8(bytes, _mm512_cmpeq_epi8_mask(load(counting.data(), v), wanted),
                                repeat(value));
  }

  // Also lists the rows of the four blocks with their steps, and returns the sum of the blocks' signs.
  int find_cells(std::array<Cells, vectors>& all, int direction) {
    const __m512i a = repeat(static_cast<std::int64_t>(a_)), b = repeat(static_cast<std::int64_t>(b_));
    const __m512i lo = repeat(static_cast<std::int64_t>(lo_)), hi = repeat(static_cast<std::int64_t>(hi_));
    std::array<int, 4> rows{}, columns{};
    int listed = 0;
#pragma GCC unroll 4
    for (int v = 0; v < vectors; ++v) {
      const __m512i index = load(counting.data(), v), value = load(values_.data(), v);
      const Cells cells =
          all[v] = {.left = _mm512_cmplt_epu8_mask(index, a),
                    .middle = _mm512_cmpgt_epu8_mask(index, a) & _mm512_cmplt_epu8_mask(index, b),
                    .right = _mm512_cmpgt_epu8_mask(index, b) & present_[v],
                    .bottom = _mm512_cmplt_epu8_mask(value, lo) & present_[v],
                    .centre = _mm512_cmpgt_epu8_mask(value, lo) & _mm512_cmplt_epu8_mask(value, hi),
                    .top = _mm512_cmpgt_epu8_mask(value, hi)};
      inside_mask_[v] = cells.middle & cells.centre;
      for (int k = 0; k < 4; ++k) {
        store(steps_[k].data(), v, _mm512_maskz_mov_epi8(cells.columns(k), repeat(direction * step_of(k))));
        rows[k] += count(cells.rows(k));
        columns[k] += count(cells.columns(k));
      }
      const Mask in_block = cells.past_of(b_hi);
      const __m512i block = increment(_mm512_maskz_mov_epi8(cells.middle, repeat(2)), cells.centre);
      _mm512_storeu_si512(&rows_[listed], _mm512_maskz_compress_epi8(in_block, index));
      _mm512_storeu_si512(&block_of_[listed], _mm512_maskz_compress_epi8(in_block, block));
      listed += count(in_block);
    }
    corner_pasts_ = {rows[0], rows[0] + rows[1], rows[0] + rows[2], listed};
    row_count_ = listed;
    inside_ = rows[3];
    has_blocks_ = b_ - a_ > 1 && hi_ - lo_ > 1;
    int signs = 0;
    for (int k = 0; k < 4; ++k) signs += step_of(k) * rows[k] * columns[k];
    return direction * signs;
  }

  // Adds the intervals that end on a corner, and returns the sum of their signs.
  int add_corners(PlaneSum& sum, const std::array<Cells, vectors>& all, int direction) {
    Bytes<vectors> by_value_a, by_value_b;
    const __m512i a = repeat(static_cast<std::int64_t>(a_)), b = repeat(static_cast<std::int64_t>(b_));
#pragma GCC unroll 4
    for (int v = 0, before_a = 0, before_b = 0; v < vectors; ++v) {
      const __m512i position = load(positions_.data(), v);
      const Mask of_a = _mm512_cmplt_epu8_mask(position, a);
      const Mask of_b = _mm512_cmplt_epu8_mask(position, b) & _mm512_cmpneq_epu8_mask(position, a);
      store(by_value_a.data(), v, prefix_counts(of_a, before_a));
      store(by_value_b.data(), v, prefix_counts(of_b, before_b));
      before_a += count(of_a), before_b += count(of_b);
    }

    const Mask crossed = Mask{ordered_} - 1;
    int signs = 0;
#pragma GCC unroll 4
    for (int v = 0, below_lo = 0, below_hi = 0; v < vectors; ++v) {
      const Cells cells = all[v];
      const __m512i value = load(values_.data(), v);
      // Takes the two swapped points out of every past.
      const Mask after_one = cells.future_of(a_lo) & ~(inside_mask_[v] & crossed);
      const __m512i past = decrement(decrement(load(past_.data(), v), after_one), cells.future_of(b_hi));
      const __m512i past_a = _mm512_sub_epi8(past, look_up<vectors>(by_value_a.data(), value));
      const __m512i past_b = _mm512_sub_epi8(past, look_up<vectors>(by_value_b.data(), value));
      const __m512i lo = prefix_counts(cells.bottom, below_lo);
      const __m512i hi = prefix_counts(cells.bottom | cells.centre, below_hi);
      below_lo += count(cells.bottom), below_hi += count(cells.bottom | cells.centre);

#pragma GCC unroll 4
      for (int corner = 0; corner < 4; ++corner) {
        const __m512i counts =
            _mm512_add_epi8(_mm512_sub_epi8(corner < b_lo ? past_a : past_b, corner % 2 ? hi : lo),
                            repeat(corner_pasts_[corner]));
        const __m512i sizes =
            increment(decrement(counts, cells.past_of(corner)), cells.beyond_partner(corner));
        const Mask related = cells.past_of(corner) | cells.future_of(corner);
        const int sign = direction * step_of(corner);
        store(corner_sizes_[corner].data(), v, sizes);
        sum.add<vectors>(weight_, sizes, _mm512_maskz_mov_epi8(related, repeat(sign)));
        signs += sign * count(related);
      }
    }
    return signs;
  }

  // Rows go to two sums in turn, as each must wait for its last addition.
  void add_blocks(PlaneSum& sum) const {
    PlaneSum other{};
#pragma GCC unroll 4
    for (int v = 0; v < vectors; ++v) {
      auto [k, to] = rows_reaching(v);
      for (; k + 1 < to; k += 2) add_row(sum, k, v), add_row(other, k + 1, v);
      if (k < to) add_row(sum, k, v);
    }
    sum.add(other);
  }

  [[gnu::always_inline]] inline void add_row(PlaneSum& sum, int k, int v) const {
    const __m512i steps = steps_of(k, v);
    // A pair that shrinks loses the rise from the size below.
    const __m512i sizes =
        _mm512_add_epi8(load(panel_[v][rows_[k]].data()), _mm512_min_epi8(steps, __m512i{}));
    // An interval that ends in register v holds fewer than 64 (v + 1) elements.
    if (v == 0) return sum.add<1>(rise_, sizes, steps);
    // Few hold 128, and the others need only half the table.
    if (v > 1 && _mm512_movepi8_mask(sizes & _mm512_slli_epi16(steps, 7)) != 0) [[unlikely]]
      return sum.add<vectors>(rise_, sizes, steps);
    sum.add<2>(rise_, sizes, steps);
  }

  // The listed rows that have columns in register v. Left rows come first and reach the middle; the others
  // reach the right.
  std::pair<int, int> rows_reaching(int v) const {
    if constexpr (vectors == 1) return {0, row_count_};
    if (!has_blocks_) return {0, 0};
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
