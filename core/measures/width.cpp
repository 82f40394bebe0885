// The width is the least number of chains that cover the order (Dilworth). A cover gives each element at most
// one successor and one predecessor, so the least is a maximum matching of elements to later ones
// (Fulkerson).
#include "core/measures/width.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

#include "core/bitset/bit_scan.hpp"

namespace causet {
namespace {

// The elements that a search has not met. They soon lie in few words, and only those words of a row are read.
class Unreached {
 public:
  explicit Unreached(OrderView order)
      : n_(order.size()), bits_(order.stride(), ~Word{0}), words_(order.stride()) {
    std::iota(words_.begin(), words_.end(), 0);
  }

  // Removes and returns the first of them in `row` from `begin` on, or returns n.
  std::size_t take(const Word* row, std::size_t begin) {
    const std::size_t first = begin / word_bits;
    for (auto at = std::lower_bound(words_.begin(), words_.end(), first); at != words_.end(); ++at) {
      Word common = row[*at] & bits_[*at];
      if (common == 0) continue;
      if (*at == first && (common &= bits_from(begin)) == 0) continue;
      const std::size_t j = *at * word_bits + std::countr_zero(common);
      if ((bits_[*at] ^= bit_of(j)) == 0) words_.erase(at);
      return j;
    }
    return n_;
  }

 private:
  std::size_t n_;
  std::vector<Word> bits_;
  std::vector<std::uint32_t> words_;
};

class ChainCover {
 public:
  explicit ChainCover(OrderView order)
      : order_(order), successor_(order.size(), none), predecessor_(order.size(), none) {}

  std::size_t chains() const { return std::count(successor_.begin(), successor_.end(), none); }

  // Each element in turn continues, of the chains that end in its past, the one with the fewest other ways
  // on.
  void cover_greedily(Work& work) {
    const std::size_t n = order_.size();
    const auto product = word_kernels(work.kernel()).partial_product;
    std::vector<Word> ends(order_.stride());
    std::vector<std::uint32_t> futures(n);
    for (std::size_t j = 0; j < n; j++) {
      const Word* const row = order_.row(j);
      futures[j] = product(row, row, j + 1, n);
      std::uint32_t best = none;
      for (std::size_t at = 0; at <= j / word_bits; at++) {
        for (Word rest = row[at] & ends[at]; rest != 0; rest &= rest - 1) {
          const std::size_t i = at * word_bits + std::countr_zero(rest);
          futures[i]--;
          if (best == none || futures[i] < futures[best]) best = i;
        }
      }
      if (best != none) {
        ends[best / word_bits] ^= bit_of(best);
        successor_[best] = j;
        predecessor_[j] = best;
      }
      ends[j / word_bits] |= bit_of(j);
      work.advance();
    }
  }

  // Grows disjoint trees of alternating paths from the ends of all chains at once. A tree that reaches the
  // start of a chain saves one chain. If none does, the search was complete and the cover is least (Berge).
  bool shrink(Work& work) {
    const std::size_t n = order_.size();
    Unreached unreached(order_);
    std::vector<std::uint32_t> reached_from(n);
    std::vector<std::uint32_t> root(n);
    std::vector<std::uint32_t> queue;
    for (std::size_t i = n; i-- > 0;) {
      if (successor_[i] == none) queue.push_back(root[i] = i);
    }
    bool shrunk = false;
    for (std::size_t next = 0; next < queue.size(); next++) {
      const std::size_t i = queue[next];
      const Word* const row = order_.row(i);
      for (std::size_t j = i; successor_[root[i]] == none && (j = unreached.take(row, j)) < n;) {
        reached_from[j] = i;
        if (predecessor_[j] == none) {
          rematch(j, reached_from);
          shrunk = true;
        } else {
          root[predecessor_[j]] = root[i];
          queue.push_back(predecessor_[j]);
        }
      }
      work.advance();
    }
    return shrunk;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  void rematch(std::uint32_t j, const std::vector<std::uint32_t>& reached_from) {
    while (j != none) {
      const std::uint32_t i = predecessor_[j] = reached_from[j];
      std::swap(j, successor_[i]);
    }
  }

  OrderView order_;
  std::vector<std::uint32_t> successor_;
  std::vector<std::uint32_t> predecessor_;
};

}  // namespace

std::size_t width(OrderView order, Work& work) {
  // The number of searches is not known beforehand, so each takes this share of the progress that is left.
  constexpr double share = 0.06;
  ChainCover cover(order);
  double done = share;
  work.begin_stage(done, order.size());
  cover.cover_greedily(work);
  do {
    done += share * (1 - done);
    work.begin_stage(done, order.size());
  } while (cover.shrink(work));
  return cover.chains();
}

}  // namespace causet
