// Finding the set bits of an array of words.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

#include "core/bitset/word_kernels.hpp"

namespace causet {

// The first set bit in [begin, end), or `end`.
inline std::size_t next_bit(const Word* words, std::size_t begin, std::size_t end) {
  for (std::size_t at = begin; at < end; at = (at / word_bits + 1) * word_bits) {
    const Word rest = words[at / word_bits] >> at % word_bits;
    if (rest != 0) return std::min<std::size_t>(at + std::countr_zero(rest), end);
  }
  return end;
}

// Visits the set bits in [begin, end), ascending.
template <class Visit>
void for_each_bit(const Word* words, std::size_t begin, std::size_t end, Visit visit) {
  if (begin >= end) return;
  const std::size_t last = (end - 1) / word_bits;
  Word wanted = bits_from(begin);
  for (std::size_t at = begin / word_bits; at <= last; at++, wanted = ~Word{0}) {
    if (at == last) wanted &= bits_through(end - 1);
    for (Word rest = words[at] & wanted; rest != 0; rest &= rest - 1) {
      visit(at * word_bits + std::countr_zero(rest));
    }
  }
}

}  // namespace causet
