#include "core/measures/components.hpp"

#include <bit>
#include <vector>

namespace causet {

std::size_t count_components(OrderView order, Work& work) {
  const std::size_t n = order.size();
  std::vector<Word> seen(order.stride());
  std::vector<std::size_t> found;
  std::size_t components = 0;
  work.begin_stage(1, n);
  for (std::size_t first = 0, next = 0; found.size() < n; first++) {
    if ((seen[first / word_bits] & bit_of(first)) != 0) continue;
    components++;
    seen[first / word_bits] |= bit_of(first);
    found.push_back(first);
    for (; next < found.size() && found.size() < n; next++) {
      const Word* const row = order.row(found[next]);
      for (std::size_t at = 0; at < seen.size(); at++) {
        for (Word fresh = row[at] & ~seen[at]; fresh != 0; fresh &= fresh - 1) {
          found.push_back(at * word_bits + std::countr_zero(fresh));
        }
        seen[at] |= row[at];
      }
      work.advance();
    }
  }
  return components;
}

}  // namespace causet
