// The MPI addon: it carries bytes between ranks, and knows nothing of what they mean.
#include <napi.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <cstdint>
#include <memory>
#include <utility>

#include "core/mpi/courier.hpp"
#include "native/arguments.hpp"

namespace causet::binding {
namespace {

using mpi::Courier;
using mpi::Message;

// Once it is set, JavaScript hears nothing more: the last messages come while Node is shutting down.
std::atomic<bool> closed = false;

void pass_on(Napi::Env env, Napi::Function callback, Message* posted) {
  const std::shared_ptr<Message> message(posted);
  if (closed) return;
  const Napi::Value peer = Napi::Number::New(env, message->peer);
  const auto length = Napi::Number::New(env, static_cast<double>(message->bytes.size()));
  // The function lasts until it is collected, and must not keep the message that long.
  const auto read = Napi::Function::New(env, [weak = std::weak_ptr(message)](const Napi::CallbackInfo& info) {
    const auto into = span_from<std::uint8_t>(info[0], "into");
    const auto held = weak.lock();
    if (held) std::copy_n(held->bytes.data(), std::min(into.size(), held->bytes.size()), into.data());
  });
  callback.Call({peer, length, message->kind == mpi::Kind::data ? Napi::Value(read) : env.Undefined()});
}

void close(Courier& courier, bool orderly) {
  closed = true;
  courier.close(orderly);
}

void send(Courier& courier, const Napi::CallbackInfo& info) {
  const std::size_t to = integer_from(info[0], "rank", 0, courier.size() - 1);
  const auto head = span_from<std::uint8_t>(info[1], "head");
  const auto body = span_from<std::uint8_t>(info[2], "body");
  mpi::Bytes bytes(head.size() + body.size());
  std::copy(body.begin(), body.end(), std::copy(head.begin(), head.end(), bytes.data()));
  courier.send(static_cast<int>(to), std::move(bytes));
}

Napi::Value connect(const Napi::CallbackInfo& info) {
  Napi::Env env = info.Env();
  const Courier::Settings settings{static_cast<int>(integer_from(info[0], "chunkBytes", 1, INT_MAX)),
                                   static_cast<int>(integer_from(info[1], "silentSeconds", 2, INT_MAX - 1))};
  if (!info[2].IsFunction()) throw Napi::TypeError::New(env, "onMessage must be a function");
  static std::atomic<bool> connected = false;
  if (connected.exchange(true)) throw Napi::Error::New(env, "a process can start MPI only once");

  auto channel = Napi::ThreadSafeFunction::New(env, info[2].As<Napi::Function>(), "causet-mcmc", 0, 1);
  channel.Unref(env);
  const auto courier = std::make_shared<Courier>(settings, [channel](Message message) {
    if (closed) return;
    auto* const owned = new Message(std::move(message));
    if (channel.NonBlockingCall(owned, pass_on) != napi_ok) delete owned;
  });
  // Hooks run last to first, so the courier stops before its channel goes.
  env.AddCleanupHook([courier] { close(*courier, false); });

  Napi::Object connection = Napi::Object::New(env);
  connection.Set("rank", courier->rank());
  connection.Set("size", courier->size());
  connection.Set(
      "send", Napi::Function::New(env, [courier](const Napi::CallbackInfo& call) { send(*courier, call); }));
  connection.Set("close", Napi::Function::New(env, [courier](const Napi::CallbackInfo& call) {
                   close(*courier, call[0].ToBoolean());
                 }));
  return connection;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("library", mpi::library_version());
  exports.Set("connect", Napi::Function::New(env, connect));
  return exports;
}

}  // namespace
}  // namespace causet::binding

using causet::binding::initialise;
NODE_API_MODULE(causet_mpi, initialise)
