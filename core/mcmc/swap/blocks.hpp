// The four blocks of a swap, one pair at a time, and with vector updates.
#pragma once

#include <cstring>
#include <memory>

#include "core/mcmc/swap/kernels.hpp"
#include "core/mcmc/swap/listed.hpp"

namespace causet {

template <class Size>
class ScalarBlocks {
 public:
  ScalarBlocks(std::size_t n, const FixedWeights& weights) : rise_(n + 1), zero_row_(n - 1) {
    for (std::size_t m = 0; m < n; ++m) rise_[m + 1] = weights.rise(m);
  }

  // Four rows share each column number, and one mispredicted end of the loop. Rows of zeros fill the last
  // four.
  std::int64_t change(const SizeMatrix<Size>& sizes, const SwapBlock& block) const {
    const std::int64_t* rise = &rise_[block.step > 0 ? 1 : 0];
    const std::size_t rows = block.rows.size();
    const auto row = [&](std::size_t k) { return sizes.row(k < rows ? block.rows[k] : zero_row_); };
    std::int64_t sum =
        -rise[0] * static_cast<std::int64_t>((round_up(rows, 4) - rows) * block.columns.size());
    for (std::size_t k = 0; k < rows; k += 4) {
      const Size *p = row(k), *q = row(k + 1), *r = row(k + 2), *s = row(k + 3);
      for (const std::uint16_t j : block.columns) sum += rise[p[j]] + rise[q[j]] + rise[r[j]] + rise[s[j]];
    }
    return block.step * sum;
  }

  void apply(SizeMatrix<Size>& sizes, const SwapBlock block) {
    for (const std::uint16_t i : block.rows) {
      Size* row = sizes.row(i);
      for (const std::uint16_t j : block.columns) row[j] = static_cast<Size>(row[j] + block.step);
    }
  }

 private:
  // Indexed by a size, the rise to it; from one entry on, the rise from it.
  std::vector<std::int64_t> rise_;
  // The last element has no future, so its row is never written.
  std::size_t zero_row_;
};

// Idea: spread the block's columns into one row of steps, and add it to each of the block's rows a vector at
// a time. Look-ups stay scalar: the 16-entry shuffles of AVX2 and NEON cannot hold the weights. Invariant:
// steps_ is all zero between calls, so whole vectors may be added.
template <class Size, std::size_t vector_bytes>
class VectorBlocks : public ScalarBlocks<Size> {
 public:
  VectorBlocks(std::size_t n, const FixedWeights& weights)
      : ScalarBlocks<Size>(n, weights), steps_(round_up(n, cache_line)) {}

  // Inlined into a caller that is compiled for the instruction set, which the vectors then use.
  [[gnu::always_inline]] inline void add_steps(SizeMatrix<Size>& sizes, const SwapBlock block) {
    using Vector [[gnu::vector_size(vector_bytes), gnu::may_alias]] = Size;
    constexpr std::size_t lanes = vector_bytes / sizeof(Size);
    Size* const steps = steps_.data();
    Size* const cells = sizes.row(0);
    const std::size_t stride = sizes.stride;
    const std::size_t from = block.columns.front() / lanes * lanes, to = block.columns.back() + 1;
    for (const std::uint16_t j : block.columns) steps[j] = static_cast<Size>(block.step);
    for (const std::uint16_t i : block.rows) {
      for (std::size_t j = from; j < to; j += lanes) {
        *reinterpret_cast<Vector*>(cells + i * stride + j) += *reinterpret_cast<const Vector*>(steps + j);
      }
    }
    for (std::size_t j = from; j < to; j += lanes) *reinterpret_cast<Vector*>(steps + j) = Vector{};
  }

 private:
  AlignedVector<Size> steps_;
};

template <template <class> class Blocks>
std::unique_ptr<Evaluator> make_listed_swap(const Permutation& permutation, const FixedWeights& weights) {
  if (permutation.size() <= max_byte_elements) {
    return std::make_unique<ListedSwap<std::uint8_t, Blocks<std::uint8_t>>>(permutation, weights);
  }
  return std::make_unique<ListedSwap<std::uint16_t, Blocks<std::uint16_t>>>(permutation, weights);
}

}  // namespace causet
