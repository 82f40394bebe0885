// Shares the rows of a matrix among threads.
#pragma once

#include <algorithm>
#include <cstddef>

#include "core/parallel/work.hpp"

namespace causet {

// Calls body(row, worker) for each row, as the stage of `work` that ends at `until`.
template <class Body>
void for_each_row(std::size_t rows, Work& work, double until, Body body) {
  constexpr std::size_t band = 32;
  const std::size_t bands = (rows + band - 1) / band;
  work.begin_stage(until, bands);
  work.for_each(bands, [&](std::size_t item, std::size_t worker) {
    // From both ends in turn, so that progress is even where the cost rises or falls with the row.
    const std::size_t first = band * (item % 2 == 0 ? item / 2 : bands - 1 - item / 2);
    for (std::size_t row = first; row < std::min(first + band, rows); row++) body(row, worker);
    work.advance();
  });
}

}  // namespace causet
