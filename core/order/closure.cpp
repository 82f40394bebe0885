#include "core/order/closure.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

#include "core/bitset/bit_scan.hpp"

namespace causet {
namespace {

// A graph yields a vertex's successors one at a time, advancing a cursor that starts at 0.
class EdgeGraph {
 public:
  EdgeGraph(std::span<const std::int32_t> pairs, std::size_t n) : starts_(n + 2), targets_(pairs.size() / 2) {
    const auto outside = [n](std::int32_t vertex) { return static_cast<std::size_t>(vertex) >= n; };
    if (pairs.size() % 2 != 0 || std::any_of(pairs.begin(), pairs.end(), outside)) {
      throw std::invalid_argument("edges must be pairs of elements from 0 to n - 1");
    }
    for (std::size_t at = 0; at < pairs.size(); at += 2) starts_[pairs[at] + 2]++;
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t at = 0; at < pairs.size(); at += 2) targets_[starts_[pairs[at] + 1]++] = pairs[at + 1];
  }

  std::optional<std::uint32_t> next(std::size_t vertex, std::size_t& cursor) const {
    if (starts_[vertex] + cursor == starts_[vertex + 1]) return std::nullopt;
    return targets_[starts_[vertex] + cursor++];
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> targets_;
};

class RowGraph {
 public:
  RowGraph(std::span<const std::uint32_t> rows, std::size_t n) : rows_(rows), n_(n), stride_((n + 31) / 32) {
    if (rows.size() != n * stride_) throw std::invalid_argument("rows must hold n * ceil(n / 32) words");
  }

  std::optional<std::uint32_t> next(std::size_t vertex, std::size_t& cursor) const {
    for (; cursor < n_; cursor = (cursor / 32 + 1) * 32) {
      const std::uint32_t rest = rows_[vertex * stride_ + cursor / 32] >> cursor % 32;
      if (rest == 0) continue;
      cursor += std::countr_zero(rest);
      if (cursor < n_) return cursor++;
    }
    return std::nullopt;
  }

  // If every edge ascends, copies the graph into the matrix as it is.
  bool copy_if_natural(OrderView order) const {
    for (std::size_t i = 0; i < n_; i++) {
      std::size_t cursor = 0;
      if (next(i, cursor).value_or(n_) <= i) return false;
    }
    for (std::size_t i = 0; i < n_; i++) {
      for (std::size_t at = i / 32; at < stride_; at++) {
        order.row(i)[at / 2] |= Word{rows_[i * stride_ + at]} << at % 2 * 32;
      }
      order.row(i)[order.stride() - 1] &= bits_through(n_ - 1);
    }
    return true;
  }

 private:
  std::span<const std::uint32_t> rows_;
  std::size_t n_;
  std::size_t stride_;
};

// Depth first, without recursion. Roots are taken from the last, so a natural labelling stays as it is.
template <class Graph>
Closure sort_topologically(const Graph& graph, std::size_t n) {
  enum class State : std::uint8_t { unseen, open, done };
  struct Frame {
    std::uint32_t vertex;
    std::size_t cursor;
  };
  std::vector<State> states(n, State::unseen);
  std::vector<Frame> path;
  std::vector<std::uint32_t> elements(n);
  std::size_t unplaced = n;
  const auto open = [&](std::uint32_t vertex) {
    states[vertex] = State::open;
    path.push_back({vertex, 0});
  };
  for (std::size_t root = n; root-- > 0;) {
    if (states[root] == State::unseen) open(root);
    while (!path.empty()) {
      const std::uint32_t vertex = path.back().vertex;
      const auto successor = graph.next(vertex, path.back().cursor);
      if (!successor) {
        states[vertex] = State::done;
        elements[--unplaced] = vertex;
        path.pop_back();
      } else if (states[*successor] == State::open) {
        return {{}, Edge{vertex, *successor}};
      } else if (states[*successor] == State::unseen) {
        open(*successor);
      }
    }
  }
  return {std::move(elements), std::nullopt};
}

// From the last row up, so the futures that a row takes in are complete. Only links cost a union: any other
// successor has already come with the future of an earlier one.
void close_futures(OrderView order, Kernel kernel) {
  const WordKernels& kernels = word_kernels(kernel);
  const std::size_t n = order.size();
  std::vector<Word> pending(order.stride());
  std::vector<std::size_t> future_starts(n);
  for (std::size_t i = n; i-- > 0;) {
    std::copy_n(order.row(i), pending.size(), pending.data());
    future_starts[i] = next_bit(pending.data(), i, n);
    for (std::size_t j = future_starts[i]; j < n; j = next_bit(pending.data(), j + 1, n)) {
      if (future_starts[j] == n) continue;
      const std::size_t first = future_starts[j] / word_bits;
      const Word* const future = order.row(j) + first;
      kernels.combine(SetOperation::unite, order.row(i) + first, future, pending.size() - first);
      kernels.combine(SetOperation::subtract, pending.data() + first, future, pending.size() - first);
    }
  }
  mirror_futures(order);
}

template <class Graph>
Closure close_graph(const Graph& graph, OrderView order, Kernel kernel) {
  const std::size_t n = order.size();
  Closure closure = sort_topologically(graph, n);
  if (closure.cycle) return closure;
  std::vector<std::uint32_t> labels(n);
  for (std::size_t i = 0; i < n; i++) labels[closure.elements[i]] = i;
  for (std::size_t i = 0; i < n; i++) {
    std::size_t cursor = 0;
    while (const auto successor = graph.next(closure.elements[i], cursor)) {
      order.row(i)[labels[*successor] / word_bits] |= bit_of(labels[*successor]);
    }
  }
  close_futures(order, kernel);
  return closure;
}

}  // namespace

Closure close_edges(std::span<const std::int32_t> pairs, OrderView order, Kernel kernel) {
  return close_graph(EdgeGraph(pairs, order.size()), order, kernel);
}

Closure close_rows(std::span<const std::uint32_t> rows, OrderView order, Kernel kernel) {
  const RowGraph graph(rows, order.size());
  if (!graph.copy_if_natural(order)) return close_graph(graph, order, kernel);
  close_futures(order, kernel);
  Closure closure{std::vector<std::uint32_t>(order.size()), std::nullopt};
  std::iota(closure.elements.begin(), closure.elements.end(), 0);
  return closure;
}

}  // namespace causet
