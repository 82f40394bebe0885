// The AVX-512 swap evaluator past 256 elements, where interval sizes take 16 bits.
//
// Idea: the cells are masks and the counts left(x, y) are their prefix sums, 64 points at a time. Only a
// third of the sizes that a block's rows span belong to it, so vpcompressw packs them before they are looked
// up. Invariant: sizes_ holds the size of every related pair i < j. Other entries mean nothing, and are
// always masked.
#include <span>
#include <utility>

#include "core/mcmc/swap/avx512.hpp"
#include "core/mcmc/swap/kernels.hpp"
#include "core/mcmc/swap/packed_sizes.hpp"
#include "core/mcmc/swap/size_matrix.hpp"

#if defined(CAUSET_X86)
namespace causet {
namespace {

using swap512::Cells;
using swap512::count;
using swap512::Mask;
using swap512::step_of;
using Size = std::uint16_t;
using Sizes = AlignedVector<Size>;

constexpr std::size_t lanes = 32;
// A block's rows lie far apart, where the processor does not guess the next one.
constexpr std::size_t rows_ahead = 2;

CAUSET_BEGIN_AVX512

__m512i load(const Size* words) { return _mm512_load_si512(words); }
__m512i repeat(std::size_t value) { return _mm512_set1_epi16(static_cast<std::int16_t>(value)); }
__m512i increment(__m512i words, Mask where) { return _mm512_mask_add_epi16(words, where, words, repeat(1)); }
__m512i decrement(__m512i words, Mask where) { return _mm512_mask_sub_epi16(words, where, words, repeat(1)); }

// The bits of 64 words that are below a limit.
Mask below(const Size* words, std::size_t limit) {
  return _mm512_kunpackd(_mm512_cmplt_epu16_mask(load(words + lanes), repeat(limit)),
                         _mm512_cmplt_epu16_mask(load(words), repeat(limit)));
}

// One half of the prefix sums of a mask, as words.
__m512i prefix_words(Mask mask, std::size_t carry, std::size_t half) {
  const __m512i bytes = swap512::prefix_counts(mask);
  const __m256i part = half == 0 ? _mm512_castsi512_si256(bytes) : _mm512_extracti64x4_epi64(bytes, 1);
  return _mm512_add_epi16(_mm512_cvtepu8_epi16(part), repeat(carry));
}

class WordSwap final : public SwapEvaluator {
 public:
  WordSwap(const Permutation& permutation, const FixedWeights& weights)
      : SwapEvaluator(permutation),
        padded_(round_up(n_, 64)),
        weights_(weights),
        weight_(n_, [&](std::size_t m) { return weights[m]; }),
        rise_(n_, [&](std::size_t m) { return weights.rise(m); }),
        sizes_(padded_),
        cells_(padded_ / 64) {
    for (Sizes* list :
         {&values_, &positions_, &counting_, &past_, &by_value_a_, &by_value_b_, &left_a_, &left_b_}) {
      list->resize(padded_);
    }
    for (int k = 0; k < 4; ++k) {
      corner_sizes_[k].resize(padded_);
      blocks_[k].rows.resize(padded_ + lanes);
      blocks_[k].columns.resize(padded_ / lanes + 1);
    }
    // Padding counts as top, at no position, and so is in no cell.
    for (std::size_t i = 0; i < padded_; ++i)
      values_[i] = positions_[i] = counting_[i] = static_cast<Size>(i);
    std::copy(value_.begin(), value_.end(), values_.begin());
    std::copy(position_.begin(), position_.end(), positions_.begin());
    for_each_interval([&](std::size_t i, std::size_t j, std::size_t size) {
      sizes_.row(i)[j] = static_cast<Size>(size);
      ++past_[j];
    });
  }

  Change propose(const double* move) override {
    if (!aim(move)) return {.status = Change::Status::hold};
    find_cells();
    count_left();
    find_corner_sizes();
    const int direction = ordered_ ? 1 : -1;
    std::int64_t units = -direction * std::int64_t{weights_[blocks_[3].row_count]};
    for (int k = 0; k < 4; ++k) {
      const int step = direction * step_of(k);
      const std::int64_t rise =
          rise_.fits_bytes() ? clipped_block_rise(blocks_[k], step) : block_rise(blocks_[k], step);
      units += step * (corner_weight(k) + rise);
    }
    return {.units = units};
  }

  void accept() override {
    const int corner_a = ordered_ ? a_hi : a_lo, corner_b = ordered_ ? b_lo : b_hi;
    const Size *sizes_a = corner_sizes_[corner_a].data(), *sizes_b = corner_sizes_[corner_b].data();
    const std::size_t a = a_, b = b_;
    for (int k = 0; k < 4; ++k) {
      const Block& block = blocks_[k];
      const __m512i step = repeat(ordered_ ? step_of(k) : -step_of(k));
      const std::uint32_t* columns = block.columns.data();
      const auto [first, last] = block.span;
      for (const Size i : std::span(block.rows).first(block.row_count)) {
        Size* row = sizes_.row(i);
        for (std::size_t v = first; v < last; ++v) {
          const __m512i sizes = load(row + lanes * v);
          _mm512_store_si512(row + lanes * v, _mm512_mask_add_epi16(sizes, columns[v], sizes, step));
        }
        if (i < a) row[a] = sizes_a[i];
        row[b] = sizes_b[i];
      }
    }
    std::copy(sizes_a + a, sizes_a + n_, sizes_.row(a) + a);
    std::copy(sizes_b + b, sizes_b + n_, sizes_.row(b) + b);
    sizes_.row(a)[b] = static_cast<Size>(blocks_[3].row_count);

    for (const Size j : std::span(blocks_[3].rows).first(blocks_[3].row_count)) past_[j] += ordered_ ? -1 : 1;
    past_[a] = static_cast<Size>(corner_pasts_[corner_a]);
    past_[b] = static_cast<Size>(corner_pasts_[corner_b] + (ordered_ ? 0 : 1));
    swap_values();
    std::swap(values_[a], values_[b]);
    std::swap(positions_[lo_], positions_[hi_]);
  }

  std::vector<std::uint32_t> abundances() const override {
    return count_sizes(1 << 16, [&](std::size_t i, std::size_t j) { return sizes_.row(i)[j]; });
  }

 private:
  struct Block {
    Sizes rows;
    std::size_t row_count = 0;
    // One mask for each register of a row, and the registers from the first that is not empty to the last.
    std::vector<std::uint32_t> columns;
    std::pair<std::size_t, std::size_t> span;
  };

  void find_cells() {
    std::array<std::size_t, 4> rows{};
    for (std::size_t at = 0; at < padded_; at += 64) {
      const Size *index = &counting_[at], *value = &values_[at];
      const Cells cells = cells_[at / 64] = {.left = below(index, a_),
                                             .middle = below(index, b_) & ~below(index, a_ + 1),
                                             .right = below(index, n_) & ~below(index, b_ + 1),
                                             .bottom = below(value, lo_),
                                             .centre = below(value, hi_) & ~below(value, lo_ + 1),
                                             .top = ~below(value, hi_ + 1)};
      for (int k = 0; k < 4; ++k) {
        for (const std::size_t half : {std::size_t{0}, lanes}) {
          blocks_[k].columns[(at + half) / lanes] = static_cast<std::uint32_t>(cells.columns(k) >> half);
          rows[k] += pack(&blocks_[k].rows[rows[k]], load(index + half), cells.rows(k) >> half);
        }
      }
    }
    for (int k = 0; k < 4; ++k) {
      Block& block = blocks_[k];
      std::size_t first = (k < 2 ? a_ : b_) / lanes, last = (k < 2 ? b_ : n_ - 1) / lanes + 1;
      while (first < last && block.columns[first] == 0) ++first;
      while (first < last && block.columns[last - 1] == 0) --last;
      block.span = {first, last};
      block.row_count = rows[k];
    }
    corner_pasts_ = {rows[0], rows[0] + rows[1], rows[0] + rows[2], rows[0] + rows[1] + rows[2] + rows[3]};
  }

  // Leaves left(a, value[j]) in left_a_[j], and the same for b.
  void count_left() {
    for (std::size_t at = 0, before_a = 0, before_b = 0; at < padded_; at += 64) {
      const Mask of_a = below(&positions_[at], a_);
      const Mask of_b = of_a | (below(&positions_[at], b_) & ~below(&positions_[at], a_ + 1));
      for (const std::size_t half : {std::size_t{0}, lanes}) {
        _mm512_store_si512(&by_value_a_[at + half], prefix_words(of_a, before_a, half));
        _mm512_store_si512(&by_value_b_[at + half], prefix_words(of_b, before_b, half));
      }
      before_a += count(of_a), before_b += count(of_b);
    }
    const Size *values = values_.data(), *by_value_a = by_value_a_.data(), *by_value_b = by_value_b_.data();
    Size *left_a = left_a_.data(), *left_b = left_b_.data();
    for (std::size_t j = 0, n = n_; j < n; ++j) {
      const std::size_t value = values[j];
      left_a[j] = by_value_a[value];
      left_b[j] = by_value_b[value];
    }
  }

  void find_corner_sizes() {
    const int present_a = ordered_ ? a_lo : a_hi, present_b = ordered_ ? b_hi : b_lo;
    for (std::size_t at = 0, below_lo = 0, below_hi = 0; at < padded_; at += 64) {
      const Cells cells = cells_[at / 64];
      const Mask after_a = cells.future_of(present_a), after_b = cells.future_of(present_b);
      for (const std::size_t half : {std::size_t{0}, lanes}) {
        // Takes the two swapped points out of every past.
        const __m512i past = decrement(decrement(load(&past_[at + half]), after_a >> half), after_b >> half);
        const __m512i lo = prefix_words(cells.bottom, below_lo, half);
        const __m512i hi = prefix_words(cells.bottom | cells.centre, below_hi, half);
        for (int corner = 0; corner < 4; ++corner) {
          const __m512i left = load(&(corner < b_lo ? left_a_ : left_b_)[at + half]);
          const __m512i counts = _mm512_sub_epi16(_mm512_add_epi16(past, repeat(corner_pasts_[corner])),
                                                  _mm512_add_epi16(left, corner % 2 ? hi : lo));
          _mm512_store_si512(&corner_sizes_[corner][at + half],
                             increment(decrement(counts, cells.past_of(corner) >> half),
                                       cells.beyond_partner(corner) >> half));
        }
      }
      below_lo += count(cells.bottom), below_hi += count(cells.bottom | cells.centre);
    }
  }

  std::int64_t corner_weight(int corner) {
    Size* const packed = packed_.data();
    const Size* sizes = corner_sizes_[corner].data();
    std::size_t size = 0;
    for (const Cells& cells : cells_) {
      const Mask related = cells.past_of(corner) | cells.future_of(corner);
      size += pack(packed + size, load(sizes), related);
      size += pack(packed + size, load(sizes + lanes), related >> lanes);
      sizes += 64;
    }
    return weight_.sum(packed, size, 0);
  }

  // A pair that shrinks loses the rise from the size below.
  std::int64_t block_rise(const Block& block, int step) {
    const auto [first, last] = block.span;
    if (first == last) return 0;
    Size* const packed = packed_.data();
    const std::uint32_t* columns = block.columns.data();
    const int shift = std::min(step, 0);
    std::int64_t sum = 0;
    std::size_t size = 0;
    for (std::size_t k = 0, rows = block.row_count; k < rows; ++k) {
      const Size* row = sizes_.row(block.rows[k]);
      const Size* later = sizes_.row(block.rows[std::min(k + rows_ahead, rows - 1)]);
      for (std::size_t v = first; v < last; ++v) {
        __builtin_prefetch(later + lanes * v);
        size += pack(packed + size, load(row + lanes * v), columns[v]);
      }
      if (size >= batch) sum += rise_.sum(packed, std::exchange(size, 0), shift);
    }
    return sum + rise_.sum(packed, size, shift);
  }

  // The same with half the packing. An odd last register is paired with the next one: rows have one to spare.
  std::int64_t clipped_block_rise(const Block& block, int step) {
    const auto [first, last] = block.span;
    if (first == last) return 0;
    const std::size_t pairs = (last - first + 1) / 2;
    Mask* const masks = pair_masks_.data();
    for (std::size_t p = 0, v = first; p < pairs; ++p, v += 2) {
      masks[p] = interleaved(block.columns[v] | Mask{block.columns[v + 1]} << lanes);
    }
    std::uint8_t* const packed = reinterpret_cast<std::uint8_t*>(packed_.data());
    const Size* const origin = sizes_.row(0) + lanes * first;
    const Size* const listed = block.rows.data();
    const std::size_t stride = sizes_.stride;
    const int shift = std::min(step, 0);
    std::int64_t sum = 0;
    std::size_t size = 0;
    for (std::size_t k = 0, rows = block.row_count; k < rows; ++k) {
      const Size* row = origin + stride * listed[k];
      const Size* later = origin + stride * listed[std::min(k + rows_ahead, rows - 1)];
      for (std::size_t p = 0; p < pairs; ++p) {
        __builtin_prefetch(later + 64 * p);
        __builtin_prefetch(later + 64 * p + lanes);
        size += pack(packed + size, row + 64 * p, masks[p]);
      }
      if (size >= batch) sum += rise_.sum(packed, std::exchange(size, 0), shift);
    }
    return sum + rise_.sum(packed, size, shift);
  }

  // packed_ is summed once it holds this many sizes, so it stays in the first-level cache.
  static constexpr std::size_t batch = 2048;
  static_assert(batch + max_chain_elements <= PlaneSum::max_terms);

  std::size_t padded_;
  FixedWeights weights_;
  WordWeights weight_, rise_;
  SizeMatrix<Size> sizes_;
  Sizes values_, positions_, counting_, past_;

  // Of the pending swap.
  std::vector<Cells> cells_;
  std::array<Block, 4> blocks_;
  std::array<Sizes, 4> corner_sizes_;
  std::array<std::size_t, 4> corner_pasts_{};
  Sizes by_value_a_, by_value_b_, left_a_, left_b_;
  std::vector<Mask> pair_masks_ = std::vector<Mask>(padded_ / 64);
  Sizes packed_ = Sizes(batch + padded_ + 64);
};

CAUSET_END_TARGET

}  // namespace

std::unique_ptr<Evaluator> swap_avx512_words(const Permutation& permutation, const FixedWeights& weights) {
  return std::make_unique<WordSwap>(permutation, weights);
}

}  // namespace causet
#endif
