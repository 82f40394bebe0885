// Checked conversions of JavaScript values. Each throws a TypeError or RangeError that names the argument.
#pragma once

#include <napi.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <type_traits>

#include "core/simd/kernel.hpp"

namespace causet::binding {

inline double number_from(const Napi::Value& value, const char* name) {
  if (!value.IsNumber() || !std::isfinite(value.As<Napi::Number>().DoubleValue())) {
    throw Napi::TypeError::New(value.Env(), std::string(name) + " must be a finite number");
  }
  return value.As<Napi::Number>().DoubleValue();
}

inline std::size_t integer_from(const Napi::Value& value, const char* name, std::size_t min,
                                std::size_t max) {
  const double number = number_from(value, name);
  if (number != std::floor(number) || number < static_cast<double>(min) ||
      number > static_cast<double>(max)) {
    throw Napi::RangeError::New(value.Env(), std::string(name) + " must be an integer from " +
                                                 std::to_string(min) + " to " + std::to_string(max));
  }
  return static_cast<std::size_t>(number);
}

inline std::string string_from(const Napi::Value& value, const char* name) {
  if (!value.IsString()) throw Napi::TypeError::New(value.Env(), std::string(name) + " must be a string");
  return value.As<Napi::String>().Utf8Value();
}

inline Kernel kernel_from(const Napi::Value& value) { return kernel_named(string_from(value, "kernel")); }

template <class T>
constexpr napi_typedarray_type typed_array_type() {
  if constexpr (std::is_same_v<T, double>) return napi_float64_array;
  if constexpr (std::is_same_v<T, std::int32_t>) return napi_int32_array;
  if constexpr (std::is_same_v<T, std::uint32_t>) return napi_uint32_array;
  if constexpr (std::is_same_v<T, std::uint16_t>) return napi_uint16_array;
  if constexpr (std::is_same_v<T, std::uint8_t>) return napi_uint8_array;
}

// The view is valid until JavaScript runs again, which could detach the buffer: copy it for background work.
template <class T>
std::span<T> span_from(const Napi::Value& value, const char* name) {
  napi_typedarray_type type{};
  std::size_t length = 0;
  void* data = nullptr;
  if (!value.IsTypedArray() ||
      napi_get_typedarray_info(value.Env(), value, &type, &length, &data, nullptr, nullptr) != napi_ok ||
      type != typed_array_type<T>()) {
    throw Napi::TypeError::New(value.Env(), std::string(name) + " is not a typed array of the right type");
  }
  return {static_cast<T*>(data), length};
}

template <class T, class Range>
Napi::TypedArrayOf<T> to_typed_array(Napi::Env env, const Range& values) {
  auto array = Napi::TypedArrayOf<T>::New(env, values.size(), typed_array_type<T>());
  std::transform(values.begin(), values.end(), array.Data(),
                 [](auto value) { return static_cast<T>(value); });
  return array;
}

}  // namespace causet::binding
