// The thread is not one of libuv's: a long count would starve file access, and process.exit would wait for
// it.
#include "native/background.hpp"

#include <exception>
#include <memory>
#include <new>
#include <thread>
#include <utility>

#include "native/arguments.hpp"

namespace causet::binding {
namespace {

struct Running {
  std::shared_ptr<Work> work;
  std::function<Finish(Work&)> job;
  Napi::Promise::Deferred deferred;
  std::thread thread{};
  Finish finish{};
  std::exception_ptr failure{};
};

void settle(Napi::Env env, Napi::Function /*callback*/, Running* running, void* /*data*/) {
  if (env == nullptr) return;
  try {
    if (running->failure) std::rethrow_exception(running->failure);
    running->deferred.Resolve(running->finish(env));
  } catch (const std::bad_alloc&) {
    running->deferred.Reject(Napi::Error::New(env, "out of memory").Value());
  } catch (const std::exception& error) {
    running->deferred.Reject(Napi::Error::New(env, error.what()).Value());
  }
}

// Also runs when a worker thread of Node is terminated in the middle of the job.
void dispose(Napi::Env /*env*/, void* /*data*/, Running* running) {
  running->work->cancel();
  if (running->thread.joinable()) running->thread.join();
  delete running;
}

}  // namespace

Napi::Value start_job(const Napi::Value& threads, const Napi::Value& kernel,
                      std::function<Finish(Work&)> job) {
  const Napi::Env env = threads.Env();
  const auto work =
      std::make_shared<Work>(integer_from(threads, "threads", 1, max_threads), kernel_from(kernel));
  auto* const running = new Running{work, std::move(job), Napi::Promise::Deferred::New(env)};
  const auto channel = Napi::TypedThreadSafeFunction<Running, void, settle>::New(
      env, "causet-mcmc", 0, 1, running, dispose, static_cast<void*>(nullptr));
  try {
    running->thread = std::thread([running, channel] {
      try {
        running->finish = running->job(*running->work);
      } catch (...) {
        running->failure = std::current_exception();
      }
      if (channel.BlockingCall() == napi_ok) channel.Release();
    });
  } catch (...) {
    channel.Release();
    throw;
  }

  Napi::Object handle = Napi::Object::New(env);
  handle.Set("result", running->deferred.Promise());
  handle.Set("cancel", Napi::Function::New(env, [work](const Napi::CallbackInfo&) { work->cancel(); }));
  handle.Set("progress", Napi::Function::New(env, [work](const Napi::CallbackInfo& info) {
               return Napi::Number::New(info.Env(), work->progress());
             }));
  return handle;
}

}  // namespace causet::binding
