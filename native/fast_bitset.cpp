// FastBitset as a JavaScript class.
#include "core/bitset/fast_bitset.hpp"

#include <napi.h>

#include <cstdint>

#include "core/bitset/bit_scan.hpp"
#include "native/arguments.hpp"
#include "native/exports.hpp"

namespace causet::binding {
namespace {

constexpr std::size_t max_bits = std::size_t{1} << 31;
constexpr napi_type_tag bitset_tag{0x6361757365742d6dULL, 0x636d632d62697473ULL};

class Bitset : public Napi::ObjectWrap<Bitset> {
 public:
  explicit Bitset(const Napi::CallbackInfo& info)
      : Napi::ObjectWrap<Bitset>(info),
        bits_(integer_from(info[0], "size", 0, max_bits), kernel_from(info[1])) {
    info.This().As<Napi::Object>().TypeTag(&bitset_tag);
    Napi::MemoryManagement::AdjustExternalMemory(info.Env(), bytes());
  }

  void Finalize(Napi::BasicEnv env) override { Napi::MemoryManagement::AdjustExternalMemory(env, -bytes()); }

  static void add_to(Napi::Env env, Napi::Object exports) {
    exports.Set("Bitset", DefineClass(env, "Bitset",
                                      {
                                          InstanceMethod("test", &Bitset::test),
                                          InstanceMethod("set", &Bitset::set),
                                          InstanceMethod("indices", &Bitset::indices),
                                          InstanceMethod("equals", &Bitset::equals),
                                          InstanceMethod("combine", &Bitset::combine),
                                          InstanceMethod("partialIntersect", &Bitset::partial_intersect),
                                          InstanceMethod("count", &Bitset::count),
                                          InstanceMethod("partialCount", &Bitset::partial_count),
                                          InstanceMethod("product", &Bitset::product),
                                          InstanceMethod("partialProduct", &Bitset::partial_product),
                                      }));
  }

 private:
  using Info = const Napi::CallbackInfo&;

  std::int64_t bytes() const { return static_cast<std::int64_t>(bits_.size() / 8); }
  static std::size_t index(const Napi::Value& value) { return integer_from(value, "index", 0, max_bits); }
  static Napi::Value number(Info info, std::size_t value) {
    return Napi::Number::New(info.Env(), static_cast<double>(value));
  }
  static const FastBitset& operand(const Napi::Value& value) {
    if (!value.IsObject() || !value.As<Napi::Object>().CheckTypeTag(&bitset_tag)) {
      throw Napi::TypeError::New(value.Env(), "the operand must be a bitset");
    }
    return Unwrap(value.As<Napi::Object>())->bits_;
  }

  Napi::Value test(Info info) { return Napi::Boolean::New(info.Env(), bits_.test(index(info[0]))); }
  void set(Info info) { bits_.set(index(info[0]), info[1].ToBoolean()); }
  Napi::Value equals(Info info) { return Napi::Boolean::New(info.Env(), bits_ == operand(info[0])); }

  // Fills the caller's array: JavaScript survives a failed allocation, and Node-API does not.
  void indices(Info info) {
    const auto out = span_from<std::int32_t>(info[0], "indices");
    std::size_t written = 0;
    for_each_bit(bits_.data(), 0, bits_.size(), [&](std::size_t member) {
      if (written < out.size()) out[written++] = static_cast<std::int32_t>(member);
    });
  }

  void combine(Info info) {
    bits_.combine(static_cast<SetOperation>(integer_from(info[0], "operation", 0, 3)), operand(info[1]));
  }
  void partial_intersect(Info info) {
    bits_.partial_intersect(operand(info[0]), index(info[1]), index(info[2]));
  }

  Napi::Value count(Info info) { return number(info, bits_.count()); }
  Napi::Value partial_count(Info info) {
    return number(info, bits_.partial_count(index(info[0]), index(info[1])));
  }
  Napi::Value product(Info info) { return number(info, bits_.product(operand(info[0]))); }
  Napi::Value partial_product(Info info) {
    return number(info, bits_.partial_product(operand(info[0]), index(info[1]), index(info[2])));
  }

  FastBitset bits_;
};

const Export fast_bitset_export(Bitset::add_to);

}  // namespace
}  // namespace causet::binding
