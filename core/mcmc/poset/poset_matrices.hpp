// A naturally labelled poset as three bit matrices.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/bitset/word_kernels.hpp"

namespace causet {

struct PosetMatrices {
  // The closure of from, to, from, to ... Throws std::invalid_argument unless each from < to < n.
  PosetMatrices(std::size_t n, std::span<const double> pairs);

  std::vector<double> link_pairs() const;
  std::vector<std::uint32_t> abundances(Kernel kernel) const;
  std::size_t height() const;

  std::size_t n;
  std::size_t words;  // To a row: a power of two, so that few lengths need code of their own.
  // n rows each. A row of `links` holds the elements that cover its own.
  std::vector<Word> past, future, links;
};

}  // namespace causet
