// Counts that are done piece by piece, so that they can be shared out and taken up again.
#include <napi.h>

#include <atomic>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <utility>

#include "core/intervals/tiling.hpp"
#include "core/pieces/plane_pieces.hpp"
#include "core/pieces/tile_pieces.hpp"
#include "native/background.hpp"
#include "native/exports.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

enum class Activity : std::uint8_t { none, linking, counting };

// Keeps JavaScript from touching what a job is using.
template <class Pieces>
struct Guarded {
  Pieces& unless(bool busy) {
    if (busy || !pieces) throw std::logic_error("the count is busy or closed");
    return *pieces;
  }
  Pieces& idle() { return unless(activity != Activity::none); }

  std::unique_ptr<Pieces> pieces;
  std::atomic<Activity> activity = Activity::none;
};

template <class Pieces>
using Handle = std::shared_ptr<Guarded<Pieces>>;

// From the first two arguments.
std::pair<std::size_t, std::size_t> range_from(const Napi::CallbackInfo& info, std::size_t size) {
  const std::size_t first = integer_from(info[0], "first", 0, size);
  return {first, integer_from(info[1], "last", first, size)};
}

// The last two arguments are the threads and the kernel.
template <class Pieces, class Step>
Napi::Value start_step(const Handle<Pieces>& handle, const Napi::CallbackInfo& info, Activity activity,
                       Step step) {
  Pieces* const pieces = &handle->idle();
  handle->activity = activity;
  const auto release = [handle](const Pieces*) { handle->activity = Activity::none; };
  std::shared_ptr<Pieces> lease(pieces, release);
  return start_job(info[info.Length() - 2], info[info.Length() - 1],
                   [lease = std::move(lease), step](Work& work) mutable -> Finish {
                     return step(*std::exchange(lease, nullptr), work);
                   });
}

Finish finish_at(std::size_t reached) {
  return [reached](Napi::Env env) { return Napi::Number::New(env, static_cast<double>(reached)); };
}

template <class Pieces, class Method>
void define(Napi::Object object, const char* name, const Handle<Pieces>& handle, Method method) {
  object.Set(name, Napi::Function::New(object.Env(), [handle, method](const Napi::CallbackInfo& info) {
               return method(handle, info);
             }));
}

template <class Pieces>
Napi::Object object_for(Napi::Env env, const Handle<Pieces>& handle) {
  const Napi::Object object = Napi::Object::New(env);
  define(object, "harvest", handle, [](const Handle<Pieces>& own, const Napi::CallbackInfo& info) {
    return to_typed_array<double>(info.Env(), own->idle().harvest());
  });
  define(object, "close", handle, [](const Handle<Pieces>& own, const Napi::CallbackInfo&) {
    if (own->activity == Activity::none) own->pieces.reset();
  });
  return object;
}

Napi::Value count_items(const Handle<PlanePieces>& handle, const Napi::CallbackInfo& info) {
  const auto range = range_from(info, handle->idle().items());
  return start_step(handle, info, Activity::counting, [range](PlanePieces& pieces, Work& work) {
    pieces.count(range.first, range.second, work);
    return finish_at(range.second);
  });
}

Napi::Value hold(const Handle<TilePieces>& handle, const Napi::CallbackInfo& info) {
  const auto range = range_from(info, handle->idle().cells());
  return start_step(handle, info, Activity::linking, [range](TilePieces& pieces, Work& work) {
    pieces.hold(range.first, range.second, work);
    return finish_at(range.second);
  });
}

Napi::Value begin(const Handle<TilePieces>& handle, const Napi::CallbackInfo& info) {
  const auto range = range_from(info, handle->idle().cells());
  return start_step(handle, info, Activity::counting, [range](TilePieces& pieces, Work& work) -> Finish {
    return [reach = pieces.begin(range.first, range.second, work)](Napi::Env env) {
      const auto* const bytes = reinterpret_cast<const std::uint8_t*>(reach.data());
      return to_typed_array<std::uint8_t>(env, std::span(bytes, reach.size() * sizeof(reach[0])));
    };
  });
}

Napi::Value pack_rows(const Handle<TilePieces>& handle, const Napi::CallbackInfo& info) {
  const TilePieces& pieces = handle->unless(handle->activity == Activity::linking);
  const auto [first, last] = range_from(info, pieces.cells());
  const auto given = span_from<std::uint8_t>(info[2], "reach");
  Reach reach((pieces.cells() + 63) / 64);
  if (given.empty() || given.size() != reach.size() * sizeof(reach[0])) {
    throw Napi::RangeError::New(info.Env(), "reach must have a bit for each cell");
  }
  std::memcpy(reach.data(), given.data(), given.size());
  const auto rows = pieces.held(first, last);
  const std::size_t length = packed_bytes(rows, first, reach);
  const auto into = span_from<std::uint8_t>(info[3], "into");
  if (into.size() >= length) pack(rows, first, reach, into.data());
  return Napi::Number::New(info.Env(), static_cast<double>(length));
}

void accept_rows(const Handle<TilePieces>& handle, const Napi::CallbackInfo& info) {
  const auto [first, last] = range_from(info, handle->idle().cells());
  handle->idle().accept(span_from<std::uint8_t>(info[2], "bytes"), first, last);
}

Napi::Value count_ends(const Handle<TilePieces>& handle, const Napi::CallbackInfo& info) {
  const auto range = range_from(info, handle->idle().cells());
  const double seconds = number_from(info[2], "seconds");
  return start_step(handle, info, Activity::counting, [range, seconds](TilePieces& pieces, Work& work) {
    return finish_at(pieces.count(range.first, range.second, seconds, work));
  });
}

Napi::Value peak_bytes(const Handle<TilePieces>& handle, const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), static_cast<double>(handle->idle().peak_bytes()));
}

Finish finish_plane(const PlaneOrder& order) {
  const auto handle = std::make_shared<Guarded<PlanePieces>>();
  handle->pieces = std::make_unique<PlanePieces>(order);
  return [handle](Napi::Env env) {
    const Napi::Object object = object_for(env, handle);
    object.Set("items", static_cast<double>(handle->pieces->items()));
    define(object, "count", handle, count_items);
    return object;
  };
}

Finish finish_tiles(std::unique_ptr<TilePieces> pieces) {
  const auto handle = std::make_shared<Guarded<TilePieces>>();
  handle->pieces = std::move(pieces);
  return [handle](Napi::Env env) {
    const Napi::Object object = object_for(env, handle);
    object.Set("futureSizes", to_typed_array<std::uint32_t>(env, handle->pieces->future_sizes()));
    object.Set("pastSizes", to_typed_array<std::uint32_t>(env, handle->pieces->past_sizes()));
    define(object, "hold", handle, hold);
    define(object, "begin", handle, begin);
    define(object, "pack", handle, pack_rows);
    define(object, "accept", handle, accept_rows);
    define(object, "count", handle, count_ends);
    define(object, "peakBytes", handle, peak_bytes);
    return object;
  };
}

Napi::Value matrix_pieces(const Napi::CallbackInfo& info) {
  const OrderView order = order_from(info);
  Work copying(integer_from(info[2], "threads", 1, max_threads), kernel_from(info[3]));
  const auto pasts = std::make_shared<TileBlock>(past_tiles(order, copying));
  return start_job(info[2], info[3], [pasts, n = order.size()](Work&) {
    return finish_tiles(std::make_unique<TilePieces>(std::move(*pasts), n));
  });
}

Napi::Value point_pieces(const Napi::CallbackInfo& info) {
  return start_job(info[4], info[5], [input = PointArguments(info)](Work& work) {
    return finish_tiles(
        std::make_unique<TilePieces>(prepare_points(input.geometry, input.coordinates), work));
  });
}

Napi::Value unrolled_pieces(const Napi::CallbackInfo& info) {
  return start_job(info[4], info[5], [input = PointArguments(info)](Work&) -> Finish {
    const Points points = prepare_points(input.geometry, input.coordinates);
    if (!unrolls(points)) return [](Napi::Env env) { return env.Undefined(); };
    return finish_plane(unroll(points));
  });
}

Napi::Value permutation_pieces(const Napi::CallbackInfo& info) {
  std::vector<std::int32_t> ranks = checked_permutation_from(info[0], "permutation");
  return start_job(info[1], info[2], [order = PlaneOrder{ranks.size(), std::move(ranks)}](Work&) {
    return finish_plane(order);
  });
}

const Export pieces_export([](Napi::Env env, Napi::Object exports) {
  exports.Set("matrixPieces", Napi::Function::New(env, matrix_pieces));
  exports.Set("pointPieces", Napi::Function::New(env, point_pieces));
  exports.Set("unrolledPieces", Napi::Function::New(env, unrolled_pieces));
  exports.Set("permutationPieces", Napi::Function::New(env, permutation_pieces));
});

}  // namespace
}  // namespace causet::binding
