// The OpenCL addon: the devices, and linking and counting on one of them.
#include <napi.h>

#include <bit>
#include <limits>
#include <memory>
#include <utility>

#include "core/opencl/counting.hpp"
#include "core/opencl/linking.hpp"
#include "native/background.hpp"
#include "native/set_arguments.hpp"

namespace causet::binding {
namespace {

using opencl::Layout;
using opencl::Session;

// Reading a property can run a script, so no view of an array may be held across this.
Layout layout_from(const Napi::Value& value) {
  if (!value.IsObject()) throw Napi::TypeError::New(value.Env(), "layout must be an object");
  constexpr std::size_t most = std::numeric_limits<std::uint32_t>::max();
  const auto field = [&](const char* name, std::size_t min, std::size_t max) {
    return integer_from(value.As<Napi::Object>().Get(name), name, min, max);
  };
  const Layout layout{.device = field("device", 0, most),
                      .tile = field("tile", opencl::block_side, opencl::max_tile),
                      .slots = field("slots", opencl::min_slots, most),
                      .lanes = field("lanes", 1, opencl::max_lanes),
                      .bins = field("bins", 1, opencl::max_bins),
                      .flush_at = static_cast<std::uint32_t>(field("flushAt", 1, most))};
  if (layout.tile % opencl::block_side != 0 || !std::has_single_bit(layout.lanes)) {
    throw Napi::RangeError::New(value.Env(), "tile must be a multiple of 64, and lanes a power of two");
  }
  return layout;
}

Napi::Object result_with(Napi::Env env, const opencl::Usage& usage) {
  Napi::Object figures = Napi::Object::New(env);
  figures.Set("allocatedBytes", usage.allocated_bytes);
  figures.Set("largestAllocation", usage.largest_allocation);
  figures.Set("launches", usage.launches);
  figures.Set("tilesLoaded", usage.tiles_loaded);
  figures.Set("flushes", usage.flushes);
  Napi::Object result = Napi::Object::New(env);
  result.Set("usage", figures);
  return result;
}

Napi::Value list_devices(const Napi::CallbackInfo& info) {
  const auto& devices = opencl::devices();
  if (!devices) return info.Env().Undefined();
  Napi::Array list = Napi::Array::New(info.Env());
  for (const opencl::Device& device : *devices) {
    Napi::Object entry = Napi::Object::New(info.Env());
    entry.Set("index", list.Length());
    entry.Set("name", device.name);
    entry.Set("platform", device.platform);
    entry.Set("type", device.type);
    entry.Set("language", device.language);
    entry.Set("usable", device.usable);
    entry.Set("doublePrecision", device.double_precision);
    entry.Set("computeUnits", device.compute_units);
    entry.Set("globalMemory", device.global_memory);
    entry.Set("maxAllocation", device.max_allocation);
    entry.Set("localMemory", device.local_memory);
    entry.Set("maxWorkGroup", device.max_work_group);
    list.Set(list.Length(), entry);
  }
  return list;
}

// The matrix is made as in the main addon's linkPoints: no script sees it before the job ends.
Napi::Value link_points(const Napi::CallbackInfo& info) {
  const Layout layout = layout_from(info[4]);
  PointArguments input(info);
  const std::size_t n = input.size();
  const auto length = Napi::Number::New(info.Env(), static_cast<double>(2 * n * words_for(n)));
  const Napi::Object matrix = info.Env().Global().Get("Uint32Array").As<Napi::Function>().New({length});
  const OrderView order = order_from(matrix, n);
  const auto kept = std::make_shared<Napi::ObjectReference>(Napi::Persistent(matrix));

  return start_job(info[5], info[6], [input = std::move(input), layout, order, kept](Work& work) -> Finish {
    Session session(layout, work);
    auto elements = opencl::link_points(prepare_points(input.geometry, input.coordinates), order, session);
    return [elements = std::move(elements), usage = session.usage(), kept](Napi::Env env) {
      Napi::Object result = result_with(env, usage);
      result.Set("matrix", kept->Value());
      result.Set("elements", to_typed_array<std::int32_t>(env, elements));
      return result;
    };
  });
}

// The arguments from `at` are (layout, threads, kernel).
Napi::Value start_count(const Napi::CallbackInfo& info, std::size_t at,
                        std::function<Abundances(Session&)> count) {
  const Layout layout = layout_from(info[at]);
  return start_job(info[at + 1], info[at + 2], [layout, count = std::move(count)](Work& work) -> Finish {
    Session session(layout, work);
    Abundances counts = count(session);
    while (!counts.empty() && counts.back() == 0) counts.pop_back();
    return [counts = std::move(counts), usage = session.usage()](Napi::Env env) {
      Napi::Object result = result_with(env, usage);
      result.Set("abundances", to_typed_array<double>(env, counts));
      return result;
    };
  });
}

Napi::Value count_points(const Napi::CallbackInfo& info) {
  return start_count(info, 4, [input = PointArguments(info)](Session& session) {
    return opencl::count_intervals(prepare_points(input.geometry, input.coordinates), session);
  });
}

Napi::Value count_permutation(const Napi::CallbackInfo& info) {
  return start_count(info, 1, [values = checked_permutation_from(info[0], "permutation")](Session& session) {
    return opencl::count_intervals(*opencl::permutation_tiles(session, values), session);
  });
}

// Counts a copy, as JavaScript could detach the matrix while the job runs.
Napi::Value count_matrix(const Napi::CallbackInfo& info) {
  const OrderView order = order_from(info);
  const auto words = std::make_shared<std::vector<Word>>(order.row(0), order.row(order.size()));
  return start_count(info, 2, [words, n = order.size()](Session& session) {
    return opencl::count_intervals(*opencl::matrix_tiles(session, {words->data(), n}), session);
  });
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("devices", Napi::Function::New(env, list_devices));
  exports.Set("linkPoints", Napi::Function::New(env, link_points));
  exports.Set("countPoints", Napi::Function::New(env, count_points));
  exports.Set("countPermutation", Napi::Function::New(env, count_permutation));
  exports.Set("countMatrix", Napi::Function::New(env, count_matrix));
  return exports;
}

}  // namespace
}  // namespace causet::binding

using causet::binding::initialise;
NODE_API_MODULE(causet_opencl, initialise)
