// The measures of 2D orders, for which each has a plain form in the permutation.
#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <random>
#include <vector>

#include "core/measures/chains.hpp"
#include "core/measures/components.hpp"
#include "core/measures/elements.hpp"
#include "core/measures/intervals.hpp"
#include "core/measures/width.hpp"

using namespace causet;

namespace {

// For each position, the steps in a longest rising or falling run that ends on it.
std::vector<std::uint32_t> run_lengths(const std::vector<std::int32_t>& values, bool rising) {
  std::vector<std::uint32_t> steps(values.size());
  for (std::size_t j = 0; j < values.size(); j++) {
    for (std::size_t i = 0; i < j; i++) {
      if ((values[i] < values[j]) == rising) steps[j] = std::max(steps[j], steps[i] + 1);
    }
  }
  return steps;
}

// A component ends where all values to the left are above all to the right.
std::size_t blocks_of(const std::vector<std::int32_t>& values) {
  std::size_t blocks = 0;
  std::size_t least = values.size();
  for (std::size_t i = 0; i < values.size(); i++) {
    least = std::min<std::size_t>(least, values[i]);
    if (least + i + 1 == values.size()) blocks++;
  }
  return blocks;
}

template <class Values>
double total_of(const Values& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

void check_measures(const std::vector<std::int32_t>& values, OrderView order, Work& work) {
  const std::size_t n = values.size();
  std::vector<std::uint32_t> rows(n);
  std::iota(rows.begin(), rows.end(), 0);
  const std::vector<std::uint32_t> falls = run_lengths(values, false);
  CHECK(ranks_among(order, rows, work) == run_lengths(values, true));
  CHECK(width(order, work) == (n == 0 ? 0 : 1 + *std::max_element(falls.begin(), falls.end())));
  CHECK(count_components(order, work) == blocks_of(values));

  Abundances counts = abundances(order, work.kernel());
  counts.resize(n + 2);
  std::vector<double> chains = count_chains(order, 64, work);
  chains.resize(3);
  double triples = 0;
  std::size_t largest = 0;
  for (std::size_t m = 0; m < counts.size(); m++) {
    triples += static_cast<double>(m * counts[m]);
    if (counts[m] > 0) largest = m;
  }
  CHECK(chains == std::vector{static_cast<double>(n), total_of(counts), triples});
  CHECK(total_of(relative_counts(order, work).past) == total_of(counts));
  CHECK(total_of(link_counts(order, work).past) == counts[0]);
  const std::vector<double> sums =
      weighted_past_sums(order, std::vector{1.0, 10.0}, std::vector(n, 1.0), work);
  CHECK(total_of(sums) == counts[0] + 10 * counts[1]);
  const LargestInterval interval = largest_interval(order, values, 40, work);
  CHECK(interval.size == largest);
  CHECK(interval.core_size <= 40);
  CHECK((sample_intervals(order, values, work).size() >= 4) == (largest >= 16));
}

}  // namespace

TEST_CASE("the measures of 2D orders equal their plain forms, on a matrix mirrored from its futures") {
  std::mt19937 random(14);
  for (const std::size_t n : {0, 1, 2, 7, 64, 65, 600}) {
    CAPTURE(n);
    std::vector<std::int32_t> values(n);
    std::iota(values.begin(), values.end(), 0);
    std::shuffle(values.begin(), values.end(), random);
    OrderMatrix linked(n);
    link_permutation(values, linked.view());
    OrderMatrix mirrored(n);
    const OrderView order = mirrored.view();
    for (std::size_t j = 0; j < n; j++) {
      for (std::size_t i = 0; i < j; i++)
        order.row(i)[j / word_bits] |= values[i] < values[j] ? bit_of(j) : 0;
    }
    mirror_futures(order);
    REQUIRE(std::equal(order.row(0), order.row(n), linked.view().row(0)));
    Work work(2, available_kernels().back());
    check_measures(values, order, work);
  }
}
