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
  ScalarBlocks(std::size_t n, const FixedWeights& weights) : rise_(n + 1) {
    for (std::size_t m = 0; m < n; ++m) rise_[m + 1] = weights.rise(m);
  }

  // Four rows share each column number, and one mispredicted end of the loop.
  std::int64_t change(const SizeMatrix<Size>& sizes, const SwapBlock& block) const {
    const std::int64_t* rise = rises(block.step);
    std::int64_t sum = 0;
    std::size_t k = 0;
    for (; k + 4 <= block.rows.size(); k += 4) {
      const Size *p = sizes.row(block.rows[k]), *q = sizes.row(block.rows[k + 1]);
      const Size *r = sizes.row(block.rows[k + 2]), *s = sizes.row(block.rows[k + 3]);
      for (const std::uint16_t j : block.columns) sum += rise[p[j]] + rise[q[j]] + rise[r[j]] + rise[s[j]];
    }
    for (const std::uint16_t i : block.rows.subspan(k)) {
      const Size* row = sizes.row(i);
      for (const std::uint16_t j : block.columns) sum += rise[row[j]];
    }
    return block.step * sum;
  }

  void apply(SizeMatrix<Size>& sizes, const SwapBlock block) {
    for (const std::uint16_t i : block.rows) {
      Size* row = sizes.row(i);
      for (const std::uint16_t j : block.columns) row[j] = static_cast<Size>(row[j] + block.step);
    }
  }

 protected:
  // Indexed by the present size: the rise to the next size if it grows, from the previous one if it shrinks.
  const std::int64_t* rises(int step) const { return &rise_[step > 0 ? 1 : 0]; }

 private:
  std::vector<std::int64_t> rise_;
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
