#include "core/measures/intervals.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

#include "core/bitset/bit_scan.hpp"
#include "core/measures/rows.hpp"

namespace causet {
namespace {

// The elements strictly between two related rows.
class Interior {
 public:
  Interior(OrderView order, std::size_t from, std::size_t to, Kernel kernel)
      : order_(order),
        from_(from),
        to_(to),
        bits_(order.stride()),
        product_(word_kernels(kernel).partial_product) {
    for (std::size_t at = from / word_bits; at <= to / word_bits; at++) {
      bits_[at] = order.row(from)[at] & order.row(to)[at];
    }
    for_each_bit(bits_.data(), from + 1, to, [&](std::size_t row) { rows_.push_back(row); });
  }

  const std::vector<std::uint32_t>& rows() const { return rows_; }
  std::size_t past_of(std::size_t row) const {
    return product_(bits_.data(), order_.row(row), from_ + 1, row);
  }
  std::size_t future_of(std::size_t row) const {
    return product_(bits_.data(), order_.row(row), row + 1, to_);
  }

  OrderMatrix matrix() const {
    OrderMatrix inner(rows_.size());
    const OrderView view = inner.view();
    for (std::size_t j = 0; j < rows_.size(); j++) {
      for (std::size_t i = j + 1; i < rows_.size(); i++) {
        if (order_.related(rows_[j], rows_[i])) view.row(j)[i / word_bits] |= bit_of(i);
      }
    }
    mirror_futures(view);
    return inner;
  }

 private:
  OrderView order_;
  std::size_t from_;
  std::size_t to_;
  std::vector<Word> bits_;
  std::vector<std::uint32_t> rows_;
  decltype(WordKernels::partial_product) product_;
};

struct Midpoint {
  std::size_t row = 0;
  std::size_t half = 0;
};

Midpoint midpoint_of(const Interior& interior, Names names) {
  Midpoint best{interior.rows().front(), 0};
  for (const std::size_t row : interior.rows()) {
    const std::size_t past = interior.past_of(row);
    if (past < best.half) continue;
    const std::size_t half = std::min(past, interior.future_of(row));
    if (half > best.half || (half == best.half && names[row] < names[best.row])) best = {row, half};
  }
  return best;
}

struct Span {
  std::size_t size = 0;
  std::size_t from = 0;
  std::size_t to = 0;
};

// A largest interval runs from a minimal element to a maximal one, and is smaller than the cones of both.
Span largest_span(OrderView order, Names names, Work& work) {
  const std::size_t n = order.size();
  const auto product = word_kernels(work.kernel()).partial_product;
  std::vector<Span> minimal;
  std::vector<Span> maximal;
  for (std::size_t i = 0; i < n; i++) {
    const Word* const row = order.row(i);
    if (next_bit(row, 0, i) == i) minimal.push_back({product(row, row, i + 1, n), i, i});
    if (next_bit(row, i + 1, n) == n) maximal.push_back({product(row, row, 0, i), i, i});
  }
  const auto is_larger = [&](const Span& a, const Span& b) {
    return std::tuple(b.size, names[a.from], names[a.to]) < std::tuple(a.size, names[b.from], names[b.to]);
  };
  std::sort(minimal.begin(), minimal.end(), is_larger);
  std::sort(maximal.begin(), maximal.end(), is_larger);

  std::vector<Span> found(work.threads());
  for_each_row(minimal.size(), work, 0.9, [&](std::size_t item, std::size_t worker) {
    const Span& lower = minimal[item];
    Span& best = found[worker];
    for (const Span& upper : maximal) {
      if (std::min(lower.size, upper.size) <= std::max<std::size_t>(best.size, 1)) break;
      if (!order.related(lower.from, upper.to)) continue;
      const Span span{product(order.row(lower.from), order.row(upper.to), lower.from + 1, upper.to),
                      lower.from, upper.to};
      if (is_larger(span, best)) best = span;
    }
  });
  return n == 0 ? Span{} : *std::min_element(found.begin(), found.end(), is_larger);
}

// A fixed scramble of two numbers, after SplitMix64, so that a sample depends on the set alone.
std::uint64_t scramble(std::uint64_t a, std::uint64_t b) {
  std::uint64_t x = (a << 32 | b) + 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

}  // namespace

LargestInterval largest_interval(OrderView order, Names names, std::size_t max_core, Work& work) {
  const Span span = largest_span(order, names, work);
  if (span.size == 0) return {};
  Interior core(order, span.from, span.to, work.kernel());
  Midpoint middle = midpoint_of(core, names);
  LargestInterval result{span.size, middle.half, 0, {}};
  while (core.rows().size() > max_core) {
    work.advance(0);
    core = Interior(order, span.from, middle.row, work.kernel());
    if (!core.rows().empty()) middle = midpoint_of(core, names);
  }
  result.core_size = core.rows().size();
  OrderMatrix matrix = core.matrix();
  result.core_abundances = abundances(matrix.view(), work.kernel());
  return result;
}

// Takes every interval that starts on some elements, and then of each class of sizes an even share.
std::vector<InnerPairs> sample_intervals(OrderView order, Names names, Work& work) {
  constexpr std::size_t max_starts = 512;
  // Of a class: an ordering fraction's noise falls with the number of elements, in one interval or in many.
  constexpr std::size_t elements_wanted = 1 << 15;
  constexpr std::size_t fewest_intervals = 32;
  const std::size_t n = order.size();
  const auto product = word_kernels(work.kernel()).partial_product;

  std::vector<std::uint32_t> starts(n);
  std::iota(starts.begin(), starts.end(), 0);
  std::sort(starts.begin(), starts.end(), [&](std::uint32_t a, std::uint32_t b) {
    return scramble(names[a], names[a]) < scramble(names[b], names[b]);
  });
  starts.resize(std::min(n, max_starts));

  // The bit width of each interval's size: its class plus 2.
  std::vector<std::uint8_t> widths(starts.size() * n);
  for_each_row(n, work, 0.7, [&](std::size_t to, std::size_t /*worker*/) {
    for (std::size_t k = 0; k < starts.size(); k++) {
      const std::size_t from = starts[k];
      if (from >= to || !order.related(to, from)) continue;
      widths[to * starts.size() + k] = std::bit_width(product(order.row(from), order.row(to), from + 1, to));
    }
  });
  std::vector<std::uint64_t> available(word_bits);
  for (const std::uint8_t width : widths) available[width]++;

  struct Chosen {
    std::size_t size_class;
    std::size_t from;
    std::size_t to;
  };
  std::vector<Chosen> chosen;
  std::size_t classes = 0;
  for (std::size_t at = 0; at < widths.size(); at++) {
    const std::size_t width = widths[at];
    if (width < 2) continue;
    const Chosen span{width - 2, starts[at % starts.size()], at / starts.size()};
    const std::size_t wanted = std::max(elements_wanted >> (width - 1), fewest_intervals);
    if (scramble(names[span.from], names[span.to]) % available[width] >= wanted) continue;
    chosen.push_back(span);
    classes = std::max(classes, width - 1);
  }

  std::vector<InnerPairs> inner(chosen.size());
  for_each_row(chosen.size(), work, 1, [&](std::size_t item, std::size_t /*worker*/) {
    const Interior interior(order, chosen[item].from, chosen[item].to, work.kernel());
    const std::uint64_t size = interior.rows().size();
    inner[item].all = size * (size - 1) / 2;
    for (const std::size_t row : interior.rows()) inner[item].related += interior.past_of(row);
    work.advance(0);
  });
  std::vector<InnerPairs> sums(classes);
  for (std::size_t item = 0; item < chosen.size(); item++) {
    sums[chosen[item].size_class].related += inner[item].related;
    sums[chosen[item].size_class].all += inner[item].all;
  }
  return sums;
}

}  // namespace causet
