// Closure, links and height against plain algorithms on a matrix of booleans.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <stdexcept>
#include <vector>

#include "core/order/closure.hpp"
#include "core/order/queries.hpp"

using namespace causet;

namespace {

// A random acyclic graph, and its closure by Warshall's algorithm.
struct PlainOrder {
  PlainOrder(std::size_t n, bool shuffled, std::mt19937& random)
      : n(n), names(n), rows(n * ((n + 31) / 32)), closed(n * n) {
    std::iota(names.begin(), names.end(), 0);
    if (shuffled) std::shuffle(names.begin(), names.end(), random);
    for (std::size_t pair = 0; pair < n * n; pair++) {
      if (pair / n >= pair % n || random() % 16 != 0) continue;
      const std::int32_t from = names[pair / n];
      const std::int32_t to = names[pair % n];
      pairs.insert(pairs.end(), {from, to});
      rows[from * ((n + 31) / 32) + to / 32] |= 1U << to % 32;
      closed[from * n + to] = 1;
    }
    for (std::size_t k = 0; k < n; k++) {
      for (std::size_t i = 0; i < n; i++) {
        for (std::size_t j = 0; j < n && precedes(i, k); j++) closed[i * n + j] |= closed[k * n + j];
      }
    }
  }

  bool precedes(std::size_t i, std::size_t j) const { return closed[i * n + j] != 0; }

  std::vector<std::int32_t> neighbours(std::size_t i, Neighbours kind) const {
    std::vector<std::int32_t> list;
    for (std::size_t j = 0; j < n; j++) {
      bool wanted = kind == Neighbours::past ? precedes(j, i) : precedes(i, j);
      for (std::size_t k = 0; k < n && wanted && kind == Neighbours::future_links; k++) {
        wanted = !(precedes(i, k) && precedes(k, j));
      }
      if (wanted) list.push_back(static_cast<std::int32_t>(j));
    }
    return list;
  }

  std::size_t height() const {
    std::vector<std::size_t> levels(n, 1);
    for (std::size_t at = 0; at < pairs.size(); at += 2) {
      levels[pairs[at + 1]] = std::max(levels[pairs[at + 1]], levels[pairs[at]] + 1);
    }
    return n == 0 ? 0 : *std::max_element(levels.begin(), levels.end());
  }

  std::size_t n;
  std::vector<std::int32_t> names;
  std::vector<std::int32_t> pairs;  // In the order of a natural labelling.
  std::vector<std::uint32_t> rows;
  std::vector<unsigned char> closed;
};

void check_order(const PlainOrder& model, OrderView order, const Closure& closure, Kernel kernel) {
  REQUIRE_FALSE(closure.cycle);
  CHECK(height(order) == model.height());
  CHECK(count_relations(order, kernel) == std::accumulate(model.closed.begin(), model.closed.end(), 0U));
  const std::vector<std::int32_t> elements(closure.elements.begin(), closure.elements.end());
  for (const Neighbours kind : {Neighbours::past, Neighbours::future, Neighbours::future_links}) {
    NeighbourReader reader(order, kind, kernel);
    for (std::size_t i = 0; i < model.n; i++) {
      std::vector<std::int32_t> list(reader.count(i));
      reader.list(i, elements, list);
      REQUIRE(list == model.neighbours(elements[i], kind));
    }
  }
}

}  // namespace

TEST_CASE("edges and bit rows close to the same order as Warshall's algorithm") {
  std::mt19937 random(10);
  for (const std::size_t n : {0, 1, 31, 63, 64, 65, 150}) {
    for (const bool shuffled : {false, true}) {
      CAPTURE(n);
      const PlainOrder model(n, shuffled, random);
      for (const Kernel kernel : available_kernels()) {
        OrderMatrix from_edges(n);
        check_order(model, from_edges.view(), close_edges(model.pairs, from_edges.view(), kernel), kernel);
        OrderMatrix from_rows(n);
        check_order(model, from_rows.view(), close_rows(model.rows, from_rows.view(), kernel), kernel);
      }
    }
  }
}

TEST_CASE("a cycle is reported by one of its own edges") {
  OrderMatrix matrix(6);
  const std::vector<std::int32_t> pairs{5, 1, 1, 2, 2, 3, 3, 0, 3, 1};
  const Edge edge = close_edges(pairs, matrix.view(), Kernel::scalar).cycle.value_or(Edge{0, 0});
  CHECK((edge.from >= 1 && edge.from <= 3 && edge.to == edge.from % 3 + 1));
  CHECK_THROWS_AS(close_edges(std::vector<std::int32_t>{0, 6}, matrix.view(), Kernel::scalar),
                  std::invalid_argument);
}
