#include "core/mpi/courier.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <exception>
#include <future>
#include <stdexcept>
#include <utility>

namespace causet::mpi {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr Clock::duration shortest_pause = 30us;
constexpr Clock::duration longest_pause = 2ms;
constexpr Clock::duration beat = 1s;

// Node loads an addon's libraries privately, but Open MPI's plug-ins look for libmpi's symbols globally.
void publish_symbols() {
  Dl_info library{};
  if (dladdr(reinterpret_cast<void*>(&MPI_Init_thread), &library) != 0) {
    dlopen(library.dli_fname, RTLD_NOW | RTLD_GLOBAL | RTLD_NOLOAD);
  }
}

}  // namespace

std::string library_version() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  return text.data();
}

Courier::Courier(Settings settings, std::function<void(Message)> deliver)
    : settings_(settings), deliver_(std::move(deliver)), transfers_(settings.chunk_bytes) {
  std::promise<void> ready;
  std::future<void> initialised = ready.get_future();
  thread_ = std::thread([this, ready = std::move(ready)]() mutable {
    try {
      initialise();
      ready.set_value();
      serve();
    } catch (const std::exception& error) {
      std::fprintf(stderr, "mcmc: rank %d ends the job: %s\n", rank_, error.what());
      MPI_Abort(MPI_COMM_WORLD, 1);
    }
  });
  // MPI sets environment variables as it starts, so the caller must not run meanwhile.
  initialised.wait();
}

void Courier::initialise() {
  publish_symbols();
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  if (provided < MPI_THREAD_FUNNELED) throw std::runtime_error("this MPI library allows no threads");
  if (rank_ > 0) silences_[0] = 0;
  for (int other = 1; rank_ == 0 && other < size_; other++) silences_[other] = 0;
}

void Courier::send(int to, Bytes bytes) {
  const std::lock_guard lock(mutex_);
  outbox_.push_back({to, Kind::data, std::move(bytes)});
  wake_.notify_one();
}

void Courier::close(bool orderly) {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    state_ = orderly ? State::closing : State::abandoned;
  }
  thread_.join();
}

void Courier::tell_partners(Kind kind) {
  if (rank_ > 0) transfers_.send({0, kind, {}});
  for (int other = 1; rank_ == 0 && other < size_; other++) transfers_.send({other, kind, {}});
}

// Silence is counted in our own beats, not by the clock, so a job that was suspended as a whole goes on.
void Courier::check_partners() {
  for (auto& [partner, beats] : silences_) {
    if (++beats <= settings_.silent_seconds) continue;
    throw std::runtime_error("rank " + std::to_string(partner) + " has been silent for " +
                             std::to_string(settings_.silent_seconds) + " s");
  }
}

bool Courier::receive() {
  bool delivered = false;
  for (Message& message : transfers_.poll()) {
    if (silences_.contains(message.peer)) silences_[message.peer] = 0;
    if (message.kind == Kind::farewell) silences_.erase(message.peer);
    if (message.kind == Kind::heartbeat) continue;
    deliver_(std::move(message));
    delivered = true;
  }
  return delivered;
}

// To end, a rank waits until its messages are taken and then enters a barrier, receiving all the while. Once
// the barrier is complete, no message is left that could hold up MPI_Finalize.
void Courier::serve() {
  Clock::time_point last_activity = Clock::now();
  Clock::time_point next_beat = last_activity + beat;
  MPI_Request barrier = MPI_REQUEST_NULL;
  bool leaving = false;
  bool in_barrier = false;
  for (int all_left = 0; all_left == 0 || !transfers_.idle();) {
    const Clock::duration pause = transfers_.idle() ? (Clock::now() - last_activity) / 8 : shortest_pause;
    std::unique_lock lock(mutex_);
    wake_.wait_for(lock, std::clamp(pause, shortest_pause, longest_pause), [&] { return !outbox_.empty(); });
    std::vector<Message> posted = std::exchange(outbox_, {});
    const State state = state_;
    lock.unlock();
    if (state == State::abandoned) return;

    for (Message& message : posted) transfers_.send(std::move(message));
    if (receive() || !posted.empty()) last_activity = Clock::now();
    if (Clock::now() >= next_beat) {
      next_beat = Clock::now() + beat;
      if (!leaving) tell_partners(Kind::heartbeat);
      check_partners();
    }
    if (state == State::open) continue;
    if (!std::exchange(leaving, true)) tell_partners(Kind::farewell);
    if (transfers_.idle() && !std::exchange(in_barrier, true)) MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    if (in_barrier) MPI_Test(&barrier, &all_left, MPI_STATUS_IGNORE);
  }
  MPI_Finalize();
}

}  // namespace causet::mpi
