// The interval counts.
#include <napi.h>

#include <memory>
#include <utility>

#include "core/intervals/general_count.hpp"
#include "core/intervals/plane_count.hpp"
#include "core/intervals/tiling.hpp"
#include "native/background.hpp"
#include "native/exports.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

Finish finish_with(Abundances counts) {
  while (!counts.empty() && counts.back() == 0) counts.pop_back();
  return [counts = std::move(counts)](Napi::Env env) { return to_typed_array<double>(env, counts); };
}

Napi::Value count_plainly(const Napi::CallbackInfo& info) {
  return finish_with(abundances(order_from(info), kernel_from(info[2])))(info.Env());
}

// The tiles are copied out first, as JavaScript could detach the matrix while the job runs.
Napi::Value count_matrix(const Napi::CallbackInfo& info) {
  const OrderView order = order_from(info);
  Work copying(integer_from(info[2], "threads", 1, max_threads), kernel_from(info[3]));
  const auto pasts = std::make_shared<TileBlock>(past_tiles(order, copying));
  return start_job(info[2], info[3], [pasts, n = order.size()](Work& work) {
    return finish_with(count_tiles(std::move(*pasts), n, work));
  });
}

Napi::Value count_points(const Napi::CallbackInfo& info) {
  return start_job(info[4], info[5], [input = PointArguments(info)](Work& work) {
    return finish_with(count_general(prepare_points(input.geometry, input.coordinates), work));
  });
}

Napi::Value count_unrolled(const Napi::CallbackInfo& info) {
  return start_job(info[4], info[5], [input = PointArguments(info)](Work& work) -> Finish {
    const Points points = prepare_points(input.geometry, input.coordinates);
    if (!unrolls(points)) return [](Napi::Env env) { return env.Undefined(); };
    return finish_with(count_plane(unroll(points), work));
  });
}

Napi::Value count_permutation(const Napi::CallbackInfo& info) {
  std::vector<std::int32_t> ranks = checked_permutation_from(info[0], "permutation");
  return start_job(info[1], info[2], [order = PlaneOrder{ranks.size(), std::move(ranks)}](Work& work) {
    return finish_with(count_plane(order, work));
  });
}

const Export counting_export([](Napi::Env env, Napi::Object exports) {
  exports.Set("countPlainly", Napi::Function::New(env, count_plainly));
  exports.Set("countMatrix", Napi::Function::New(env, count_matrix));
  exports.Set("countPoints", Napi::Function::New(env, count_points));
  exports.Set("countUnrolled", Napi::Function::New(env, count_unrolled));
  exports.Set("countPermutation", Napi::Function::New(env, count_permutation));
});

}  // namespace
}  // namespace causet::binding
