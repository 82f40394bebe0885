// FastBitset against a vector of booleans, on every kernel.
#include "core/bitset/fast_bitset.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <set>
#include <stdexcept>
#include <vector>

using namespace causet;

namespace {

using Model = std::vector<bool>;

// The indices up to `size` that lie next to the edge of a word, and so of every register.
std::set<std::size_t> edges_up_to(std::size_t size) {
  std::set<std::size_t> edges{size};
  for (std::size_t at = 0; at <= size; at++) {
    if ((at + 1) % 64 <= 2) edges.insert(at);
  }
  return edges;
}

Model random_model(std::size_t size, unsigned eighths, std::mt19937& random) {
  Model model(size);
  for (std::size_t at = 0; at < size; at++) model[at] = random() % 8 < eighths;
  return model;
}

template <class Rule>
FastBitset bitset_of(std::size_t size, Kernel kernel, Rule rule) {
  FastBitset bits(size, kernel);
  for (std::size_t at = 0; at < size; at++) bits.set(at, rule(at));
  return bits;
}

template <class Rule>
std::size_t count_of(std::size_t begin, std::size_t end, Rule rule) {
  std::size_t count = 0;
  for (std::size_t at = begin; at < end; at++) count += rule(at) ? 1 : 0;
  return count;
}

}  // namespace

TEST_CASE("whole-set operations match the model at sizes around every edge") {
  std::mt19937 random(1);
  for (const Kernel kernel : available_kernels()) {
    for (const std::size_t size : edges_up_to(1601)) {
      CAPTURE(kernel_name(kernel));
      CAPTURE(size);
      const Model a = random_model(size, 1 + size % 8, random);
      const Model b = random_model(size, 4, random);
      const auto in_a = [&](std::size_t at) { return a[at]; };
      const auto in_both = [&](std::size_t at) { return a[at] && b[at]; };
      const FastBitset left = bitset_of(size, kernel, in_a);
      const FastBitset right = bitset_of(size, kernel, [&](std::size_t at) { return b[at]; });
      CHECK(reinterpret_cast<std::uintptr_t>(left.data()) % 64 == 0);
      CHECK(count_of(0, size, [&](std::size_t at) { return left.test(at) != a[at]; }) == 0);
      CHECK(left.count() == count_of(0, size, in_a));
      CHECK(left.product(right) == count_of(0, size, in_both));

      const auto gives = [&](SetOperation operation, auto rule) {
        FastBitset result = left;
        result.combine(operation, right);
        return result == bitset_of(size, kernel, rule);
      };
      CHECK(gives(SetOperation::intersect, in_both));
      CHECK(gives(SetOperation::unite, [&](std::size_t at) { return a[at] || b[at]; }));
      CHECK(gives(SetOperation::symmetric_difference, [&](std::size_t at) { return a[at] != b[at]; }));
      CHECK(gives(SetOperation::subtract, [&](std::size_t at) { return a[at] && !b[at]; }));
    }
  }
}

TEST_CASE("partial operations match the model between any two edges") {
  constexpr std::size_t size = 1217;
  std::mt19937 random(2);
  const std::set<std::size_t> edges = edges_up_to(size);
  for (const Kernel kernel : available_kernels()) {
    for (const unsigned eighths : {5, 8}) {
      const Model a = random_model(size, eighths, random);
      const Model b = random_model(size, eighths, random);
      const auto in_a = [&](std::size_t at) { return a[at]; };
      const auto in_both = [&](std::size_t at) { return a[at] && b[at]; };
      const FastBitset left = bitset_of(size, kernel, in_a);
      const FastBitset right = bitset_of(size, kernel, [&](std::size_t at) { return b[at]; });
      for (const std::size_t begin : edges) {
        for (auto end = edges.find(begin); end != edges.end(); ++end) {
          CAPTURE(kernel_name(kernel));
          CAPTURE(begin);
          CAPTURE(*end);
          REQUIRE(left.partial_count(begin, *end) == count_of(begin, *end, in_a));
          REQUIRE(left.partial_product(right, begin, *end) == count_of(begin, *end, in_both));
          FastBitset result = left;
          result.partial_intersect(right, begin, *end);
          const auto kept = [&](std::size_t at) { return at >= begin && at < *end && in_both(at); };
          REQUIRE(result == bitset_of(size, kernel, kept));
        }
      }
    }
  }
}

TEST_CASE("a bitset refuses bad indices, ranges and operands") {
  FastBitset bits(100, Kernel::scalar);
  CHECK_THROWS_AS(bits.set(100), std::out_of_range);
  CHECK_THROWS_AS(bits.test(SIZE_MAX), std::out_of_range);
  CHECK_THROWS_AS(bits.partial_count(5, 4), std::out_of_range);
  CHECK_THROWS_AS(bits.partial_intersect(bits, 0, 101), std::out_of_range);
  CHECK_THROWS_AS(bits.product(FastBitset(101, Kernel::scalar)), std::invalid_argument);
}
