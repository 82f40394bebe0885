// Building and reading an order's matrix. JavaScript owns the matrix, so its collector frees it promptly.
#include <napi.h>

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <utility>

#include "core/geometry/linking.hpp"
#include "core/order/closure.hpp"
#include "core/order/queries.hpp"
#include "core/system/huge_pages.hpp"
#include "native/background.hpp"
#include "native/exports.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

Napi::Value closure_value(Napi::Env env, const Closure& closure) {
  Napi::Object result = Napi::Object::New(env);
  result.Set("elements", to_typed_array<std::int32_t>(env, closure.elements));
  if (closure.cycle) {
    result.Set("cycle",
               to_typed_array<std::int32_t>(env, std::array{closure.cycle->from, closure.cycle->to}));
  }
  return result;
}

// For a matrix that nothing has written yet.
OrderView to_fill(OrderView order) {
  prefer_huge_pages(order.row(0), order.size() * order.stride() * sizeof(Word));
  return order;
}

Napi::Value close_edges_binding(const Napi::CallbackInfo& info) {
  const auto pairs = copy_from<std::int32_t>(info[2], "pairs");
  return closure_value(info.Env(), close_edges(pairs, to_fill(order_from(info)), kernel_from(info[3])));
}

Napi::Value close_rows_binding(const Napi::CallbackInfo& info) {
  const auto rows = span_from<std::uint32_t>(info[2], "rows");
  return closure_value(info.Env(), close_rows(rows, to_fill(order_from(info)), kernel_from(info[3])));
}

void link_permutation_binding(const Napi::CallbackInfo& info) {
  const auto permutation = checked_permutation_from(info[2], "permutation");
  const OrderView order = order_from(info);
  if (permutation.size() != order.size())
    throw Napi::RangeError::New(info.Env(), "permutation needs n values");
  link_permutation(permutation, to_fill(order));
}

// No script sees the new matrix before the job ends, so none can detach it. It comes from the constructor,
// which throws when memory runs out, where napi_create_arraybuffer would end the process.
Napi::Value link_points_binding(const Napi::CallbackInfo& info) {
  PointArguments input(info);
  const std::size_t n = input.size();
  const Napi::Env env = info.Env();
  const Napi::Object matrix = env.Global()
                                  .Get("Uint32Array")
                                  .As<Napi::Function>()
                                  .New({Napi::Number::New(env, static_cast<double>(2 * n * words_for(n)))});
  const OrderView order = to_fill(order_from(matrix, n));
  const auto kept = std::make_shared<Napi::ObjectReference>(Napi::Persistent(matrix));

  return start_job(info[4], info[5], [input = std::move(input), order, kept](Work& work) -> Finish {
    auto elements = link_points(prepare_points(input.geometry, input.coordinates), order, work);
    return [elements = std::move(elements), kept](Napi::Env env) {
      Napi::Object result = Napi::Object::New(env);
      result.Set("matrix", kept->Value());
      result.Set("elements", to_typed_array<std::int32_t>(env, elements));
      return result;
    };
  });
}

Napi::Value relations_binding(const Napi::CallbackInfo& info) {
  const std::uint64_t relations = count_relations(order_from(info), kernel_from(info[2]));
  return Napi::Number::New(info.Env(), static_cast<double>(relations));
}

Napi::Value height_binding(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), static_cast<double>(height(order_from(info))));
}

// From the arguments (matrix, n, elements, kind, kernel).
struct ListArguments {
  explicit ListArguments(const Napi::CallbackInfo& info)
      : elements(checked_permutation_from(info[2], "elements")),
        reader(order_from(info), static_cast<Neighbours>(integer_from(info[3], "kind", 0, 2)),
               kernel_from(info[4])) {
    if (elements.size() != order_from(info).size()) {
      throw Napi::RangeError::New(info.Env(), "elements needs n values");
    }
  }

  std::vector<std::int32_t> elements;
  NeighbourReader reader;
};

Napi::Value list_offsets(const Napi::CallbackInfo& info) {
  ListArguments lists(info);
  std::vector<std::uint64_t> offsets(lists.elements.size() + 1);
  for (std::size_t i = 0; i < lists.elements.size(); i++)
    offsets[lists.elements[i] + 1] = lists.reader.count(i);
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  return to_typed_array<double>(info.Env(), offsets);
}

void fill_lists(const Napi::CallbackInfo& info) {
  ListArguments lists(info);
  const auto offsets = copy_from<std::uint32_t>(info[5], "offsets");
  const auto indices = span_from<std::int32_t>(info[6], "indices");
  if (offsets.size() != lists.elements.size() + 1 || !std::is_sorted(offsets.begin(), offsets.end()) ||
      offsets.back() != indices.size()) {
    throw Napi::RangeError::New(info.Env(), "offsets must divide indices into n lists");
  }
  for (std::size_t i = 0; i < lists.elements.size(); i++) {
    const std::size_t element = lists.elements[i];
    lists.reader.list(i, lists.elements,
                      indices.subspan(offsets[element], offsets[element + 1] - offsets[element]));
  }
}

const Export causal_sets_export([](Napi::Env env, Napi::Object exports) {
  exports.Set("closeEdges", Napi::Function::New(env, close_edges_binding));
  exports.Set("closeRows", Napi::Function::New(env, close_rows_binding));
  exports.Set("linkPermutation", Napi::Function::New(env, link_permutation_binding));
  exports.Set("linkPoints", Napi::Function::New(env, link_points_binding));
  exports.Set("orderRelations", Napi::Function::New(env, relations_binding));
  exports.Set("orderHeight", Napi::Function::New(env, height_binding));
  exports.Set("listOffsets", Napi::Function::New(env, list_offsets));
  exports.Set("fillLists", Napi::Function::New(env, fill_lists));
});

}  // namespace
}  // namespace causet::binding
