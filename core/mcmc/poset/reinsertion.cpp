#include "core/mcmc/poset/reinsertion.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "core/bitset/bit_scan.hpp"

namespace causet {
namespace {

bool holds(const Word* set, std::size_t i) { return (set[i / word_bits] & bit_of(i)) != 0; }

void assign(Word* set, std::size_t i, bool member) {
  set[i / word_bits] = (set[i / word_bits] & ~bit_of(i)) | (member ? bit_of(i) : 0);
}

// Renumbers a set as the element `from` gets the label `to`, and those between move up or down by one.
void relabel(const Word* set, std::size_t words, std::size_t from, std::size_t to, Word* out) {
  for (std::size_t word = 0; word < words; ++word) {
    const auto below = [word](std::size_t end) {
      return end / word_bits > word ? ~Word{0} : end / word_bits == word ? bit_of(end) - 1 : 0;
    };
    const Word moving = below(std::max(from, to) + 1) ^ below(std::min(from, to));
    const Word down = set[word] >> 1 | (word + 1 < words ? set[word + 1] << (word_bits - 1) : 0);
    const Word up = set[word] << 1 | (word > 0 ? set[word - 1] >> (word_bits - 1) : 0);
    out[word] = (set[word] & ~moving) | ((from < to ? down : up) & moving);
  }
}

}  // namespace

void Reinsertion::find_ranks(const PosetMatrices& poset) {
  const std::size_t words = poset.words;
  rank_.resize(poset.n);
  layers_.clear();
  for (std::size_t y = 0; y < poset.n; ++y) {
    if (y == element_) continue;
    const auto meets = [&](std::size_t rank) {
      Word shared = 0;
      for (std::size_t word = 0; word < words; ++word)
        shared |= layers_[rank * words + word] & poset.past[y * words + word];
      return shared != 0;
    };
    std::size_t rank = layers_.size() / words;
    while (rank > 0 && !meets(rank - 1)) --rank;
    if (rank * words == layers_.size()) layers_.resize((rank + 1) * words);
    assign(&layers_[rank * words], y, true);
    rank_[y] = rank;
  }
  levels_ = layers_.size() / words + 1;
}

template <class Coin>
int Reinsertion::toss(const PosetMatrices& poset, std::size_t label, std::size_t level, Coin coin) {
  const std::size_t words = poset.words, first_after = label + (label > element_ ? 1 : 0);
  int coins = 0;
  const auto decide = [&](Set& cone, const Set& cones, std::size_t y) {
    if (y == element_ || holds(cone.data(), y)) return;
    ++coins;
    if (!coin(y, &cone == &past_)) return;
    for (std::size_t word = 0; word < words; ++word) cone[word] |= cones[y * words + word];
    assign(cone.data(), y, true);
    assign(cone.data(), element_, false);
  };
  past_.assign(words, 0), future_.assign(words, 0);
  for (std::size_t y = first_after; y-- > 0;) {
    if (rank_[y] < level) decide(past_, poset.past, y);
  }
  for (std::size_t y = first_after; y < poset.n; ++y) {
    Word missing = 0;
    for (std::size_t word = 0; word < words; ++word) missing |= past_[word] & ~poset.past[y * words + word];
    if (rank_[y] > level && missing == 0) decide(future_, poset.future, y);
  }
  return coins;
}

double Reinsertion::log_chance(const PosetMatrices& poset, std::size_t label, const Word* past,
                               const Word* future) {
  // The levels that can give these cones lie between their ranks.
  std::size_t least = 0, end = levels_;
  for_each_bit(past, 0, poset.n, [&](std::size_t y) { least = std::max(least, rank_[y] + 1); });
  for_each_bit(future, 0, poset.n, [&](std::size_t y) { end = std::min(end, rank_[y]); });
  double chance = 0;
  for (std::size_t level = least; level < end; ++level) {
    chance += std::ldexp(1.0, -toss(poset, label, level, [&](std::size_t y, bool earlier) {
                           return holds(earlier ? past : future, y);
                         }));
  }
  return std::log(chance);
}

std::optional<double> Reinsertion::propose(const PosetMatrices& now, const double* move,
                                           PosetMatrices& next) {
  const std::size_t n = now.n, words = now.words;
  const auto is_coins = [](double number) { return number >= 0 && number < 0x1p32; };
  if (!(move[2] >= 0 && move[2] < 1) || !std::all_of(move + 3, move + width(n), is_coins)) {
    throw std::invalid_argument("a reinsertion has a malformed level or coins");
  }
  element_ = static_cast<std::size_t>(move[0]);
  const auto label = static_cast<std::size_t>(move[1]);
  find_ranks(now);
  const double log_back =
      log_chance(now, element_, &now.past[element_ * words], &now.future[element_ * words]);
  if (!std::isfinite(log_back)) return std::nullopt;
  toss(now, label, static_cast<std::size_t>(move[2] * static_cast<double>(levels_)),
       [move](std::size_t y, bool /*earlier*/) {
         return (static_cast<std::uint32_t>(move[3 + y / 32]) >> y % 32 & 1) != 0;
       });
  new_past_ = past_, new_future_ = future_;
  const double log_forth = log_chance(now, label, new_past_.data(), new_future_.data());

  for (std::size_t y = 0; y < n; ++y) {
    const std::size_t reduced = y - (y > element_ ? 1 : 0),
                      to = y == element_ ? label : reduced + (reduced >= label ? 1 : 0);
    Word *const past = &next.past[to * words], *const future = &next.future[to * words];
    relabel(y == element_ ? new_past_.data() : &now.past[y * words], words, element_, label, past);
    relabel(y == element_ ? new_future_.data() : &now.future[y * words], words, element_, label, future);
    assign(past, label, holds(new_future_.data(), y));
    assign(future, label, holds(new_past_.data(), y));
  }
  return log_back - log_forth;
}

}  // namespace causet
