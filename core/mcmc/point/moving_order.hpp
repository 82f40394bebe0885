// An order with its interval sizes, in which one element at a time takes a new past and future.
//
// An interval between two other elements holds the moving one exactly if it runs from its past to its future.
// So the sizes fall by one on the block (old past) x (old future) and rise by one on the new block, and only
// the element's own intervals are counted afresh. That is O(n^2) steps, and none where the blocks overlap.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "core/bitset/bit_scan.hpp"
#include "core/geometry/cones.hpp"
#include "core/mcmc/fixed_weights.hpp"
#include "core/mcmc/point/size_kernels.hpp"

namespace causet {

template <class Size>
class MovingOrder {
 public:
  MovingOrder(const Points& points, const FixedWeights& weights, Kernel kernel)
      : weight_(points.size(), [&](std::size_t size) { return weights[size]; }),
        rise_(points.size(), [&](std::size_t size) { return weights.rise(size); }),
        fall_(points.size(), [&](std::size_t size) { return size == 0 ? 0 : -weights.rise(size - 1); }),
        n_(points.size()),
        words_(words_for(n_)),
        kernels_(size_kernels<Size>(words_, kernel)),
        sizes_(n_),
        past_(n_, words_),
        future_(n_, words_),
        was_related_(words_),
        related_(words_) {
    for (std::size_t i = 0; i < n_; ++i)
      past_and_future(points.get(i), points, row(past_, i), row(future_, i), kernel);
    const auto product = word_kernels(kernel).product;
    for_each_relation([&](std::size_t i, std::size_t j) {
      sizes_.row(i)[j] = sizes_.row(j)[i] =
          static_cast<Size>(product(row(future_, i), row(past_, j), words_));
    });
  }

  // Where the caller writes the element's new cones before it calls propose().
  Word* new_past() { return past_.now.bits.data(); }
  Word* new_future() { return future_.now.bits.data(); }

  // The change of action, in the units of FixedWeights.
  std::int64_t propose(std::size_t element) {
    element_ = element;
    const bool past_changes = compare(past_);
    changes_ = compare(future_) || past_changes;
    if (!changes_) return 0;
    for (std::size_t word = 0; word < words_; ++word) {
      was_related_.bits[word] = past_.was.bits[word] | future_.was.bits[word];
      related_.bits[word] = past_.now.bits[word] | future_.now.bits[word];
    }
    for (Side* side : {&past_, &future_}) {
      for (Members* set : {&side->was, &side->now, &side->kept, &side->lost, &side->gained})
        kernels_.list(*set);
    }
    kernels_.list(was_related_);
    kernels_.list(related_);

    kernels_.count(past_.now, future_.cones.data(), past_.cones.data(), sizes_.row(n_));
    kernels_.count(future_.now, past_.cones.data(), future_.cones.data(), sizes_.row(n_));
    const std::int64_t others = sum(past_.lost, future_.was, fall_) + sum(past_.kept, future_.lost, fall_) +
                                sum(past_.gained, future_.now, rise_) +
                                sum(past_.kept, future_.gained, rise_);
    return others - own_weight(element, was_related_) + own_weight(n_, related_);
  }

  void accept() {
    if (!changes_) return;
    apply(past_, future_);
    apply(future_, past_);
    const Size* const counted = sizes_.row(n_);
    Size* const column = sizes_.row(0) + element_;
    const std::size_t stride = sizes_.stride;
    std::copy_n(counted, stride, sizes_.row(element_));
    for (const std::size_t other : related_.list()) column[other * stride] = counted[other];
  }

  std::vector<std::uint32_t> abundances() const {
    std::vector<std::uint32_t> counts(n_ - 1);
    for_each_relation([&](std::size_t i, std::size_t j) { ++counts[sizes_.cells[i * sizes_.stride + j]]; });
    return counts;
  }

  // Strips off the minimal elements until none is left.
  std::size_t height() const {
    std::vector<Word> left(words_, ~Word{0});
    std::vector<std::size_t> waiting(n_);
    std::iota(waiting.begin(), waiting.end(), 0);
    const auto has_past = [&](std::size_t i) {
      for (std::size_t word = 0; word < words_; ++word) {
        if ((past_.cones[i * words_ + word] & left[word]) != 0) return true;
      }
      return false;
    };
    std::size_t levels = 0;
    for (; !waiting.empty() && levels < n_; ++levels) {
      const auto minimal = std::partition(waiting.begin(), waiting.end(), has_past);
      for (auto at = minimal; at != waiting.end(); ++at) left[*at / word_bits] &= ~bit_of(*at);
      waiting.erase(minimal, waiting.end());
    }
    return levels;
  }

 private:
  // The pasts or the futures of all elements, and how the proposal changes that of the moving one.
  struct Side {
    Side(std::size_t n, std::size_t words)
        : cones(n * words), was(words), now(words), kept(words), lost(words), gained(words) {}
    AlignedVector<Word> cones;
    Members was, now, kept, lost, gained;
  };

  Word* row(Side& side, std::size_t i) const { return side.cones.data() + i * words_; }

  template <class Visit>
  void for_each_relation(Visit visit) const {
    for (std::size_t i = 0; i < n_; ++i)
      for_each_bit(&future_.cones[i * words_], 0, n_, [&](std::size_t j) { visit(i, j); });
  }

  bool compare(Side& side) {
    // The element's old place may lie in a cone of its new one.
    side.now.bits[element_ / word_bits] &= ~bit_of(element_);
    const Word* const old = row(side, element_);
    Word changed = 0;
    for (std::size_t word = 0; word < words_; ++word) {
      const Word was = old[word];
      const Word now = side.now.bits[word];
      side.was.bits[word] = was;
      side.kept.bits[word] = was & now;
      side.lost.bits[word] = was & ~now;
      side.gained.bits[word] = now & ~was;
      changed |= was ^ now;
    }
    return changed != 0;
  }

  // The matrix is symmetric, so the smaller set can give the rows.
  std::int64_t sum(const Members& first, const Members& second, const SizeTable& table) {
    const Members& rows = first.count < second.count ? first : second;
    return rows.count == 0 ? 0 : kernels_.sum(sizes_, rows.list(), &rows == &first ? second : first, table);
  }

  std::int64_t own_weight(std::size_t row, const Members& related) {
    const auto index = static_cast<std::uint16_t>(row);
    return kernels_.sum(sizes_, {&index, 1}, related, weight_);
  }

  // Updates the rows of the elements on one side of the moving one.
  void apply(Side& side, Side& opposite) {
    if (side.lost.count > 0) kernels_.shift(sizes_, side.lost, nullptr, &opposite.was);
    if (side.gained.count > 0) kernels_.shift(sizes_, side.gained, &opposite.now, nullptr);
    if (side.kept.count > 0) kernels_.shift(sizes_, side.kept, &opposite.gained, &opposite.lost);
    Word* const column = row(opposite, 0) + element_ / word_bits;
    const Word bit = bit_of(element_);
    const std::size_t words = words_;
    for (const Members* changed : {&side.lost, &side.gained}) {
      for (const std::size_t other : changed->list()) column[other * words] ^= bit;
    }
    std::copy(side.now.bits.begin(), side.now.bits.end(), row(side, element_));
  }

  SizeTable weight_, rise_, fall_;
  std::size_t n_;
  std::size_t words_;
  SizeKernels<Size> kernels_;
  PairSizes<Size> sizes_;
  Side past_, future_;
  Members was_related_, related_;
  std::size_t element_ = 0;
  bool changes_ = false;
};

}  // namespace causet
