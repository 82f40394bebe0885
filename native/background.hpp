// Runs a job on a thread of its own, off the event loop.
#pragma once

#include <napi.h>

#include <functional>

#include "core/parallel/work.hpp"

namespace causet::binding {

inline constexpr std::size_t max_threads = 1024;

// Makes the job's result on the JavaScript thread.
using Finish = std::function<Napi::Value(Napi::Env)>;

// Returns {result: Promise, progress(), cancel()}. `job` must not touch JavaScript values; it is destroyed on
// the JavaScript thread, so it may hold references to them.
Napi::Value start_job(const Napi::Value& threads, const Napi::Value& kernel,
                      std::function<Finish(Work&)> job);

}  // namespace causet::binding
