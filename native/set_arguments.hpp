// Checked conversions of the JavaScript forms of a causal set.
#pragma once

#include <napi.h>

#include <bit>
#include <cstdint>
#include <vector>

#include "core/geometry/relation.hpp"
#include "core/order/order_matrix.hpp"
#include "native/arguments.hpp"

namespace causet::binding {

static_assert(std::endian::native == std::endian::little, "JavaScript reads each 64-bit word as two of 32");

inline constexpr std::size_t max_elements = std::size_t{1} << 29;

template <class T>
std::vector<T> copy_from(const Napi::Value& value, const char* name) {
  const std::span<T> values = span_from<T>(value, name);
  return {values.begin(), values.end()};
}

inline std::vector<std::int32_t> checked_permutation_from(const Napi::Value& value, const char* name) {
  std::vector<std::int32_t> permutation = copy_from<std::int32_t>(value, name);
  if (permutation.size() > max_elements) throw Napi::RangeError::New(value.Env(), "too many elements");
  check_permutation(permutation);
  return permutation;
}

inline OrderView order_from(const Napi::Value& matrix, std::size_t n) {
  const std::span<std::uint32_t> words = span_from<std::uint32_t>(matrix, "matrix");
  if (words.size() != 2 * n * words_for(n) ||
      reinterpret_cast<std::uintptr_t>(words.data()) % sizeof(Word) != 0) {
    throw Napi::RangeError::New(matrix.Env(), "matrix must be n aligned rows of ceil(n / 64) 64-bit words");
  }
  return {reinterpret_cast<Word*>(words.data()), n};
}

// From the arguments (matrix: Uint32Array, n).
inline OrderView order_from(const Napi::CallbackInfo& info) {
  return order_from(info[0], integer_from(info[1], "n", 0, max_elements));
}

// A copy of the arguments (coordinates: Float64Array, space, dim, length).
struct PointArguments {
  explicit PointArguments(const Napi::CallbackInfo& info)
      : geometry{space_named(string_from(info[1], "space")), integer_from(info[2], "dim", 2, 4),
                 number_from(info[3], "length")},
        coordinates(copy_from<double>(info[0], "coordinates")) {
    if (size() > max_elements) throw Napi::RangeError::New(info.Env(), "too many points");
  }

  std::size_t size() const { return coordinates.size() / geometry.dim; }

  Geometry geometry;
  std::vector<double> coordinates;
};

}  // namespace causet::binding
