// The one thread of a process that calls MPI.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

#include "core/mpi/transfers.hpp"

namespace causet::mpi {

// Does not initialise MPI.
std::string library_version();

// MPI's blocking calls spin, and its transfers move only while some call is made. So this thread polls, and
// sleeps in between. Rank 0 and each other rank also exchange heartbeats, as not every launcher ends a job
// that has lost a rank.
class Courier {
 public:
  struct Settings {
    int chunk_bytes;
    int silent_seconds;  // A rank that is silent for this long ends the job.
  };

  // Returns once MPI is initialised, which a process can do only once. `deliver` is called on the courier's
  // thread, with data and with farewells.
  Courier(Settings settings, std::function<void(Message)> deliver);
  ~Courier() { close(false); }

  int rank() const { return rank_; }
  int size() const { return size_; }
  void send(int to, Bytes bytes);
  // An orderly close waits for that of every other rank. Any other makes the launcher end the job.
  void close(bool orderly);

 private:
  enum class State : std::uint8_t { open, closing, abandoned };

  void initialise();
  void serve();
  void tell_partners(Kind kind);
  void check_partners();
  bool receive();

  Settings settings_;
  std::function<void(Message)> deliver_;
  int rank_ = 0;
  int size_ = 0;
  Transfers transfers_;
  std::map<int, int> silences_;  // For each partner that has not left, the beats since it was heard.

  std::mutex mutex_;
  std::condition_variable wake_;
  std::vector<Message> outbox_;
  State state_ = State::open;
  std::thread thread_;
};

}  // namespace causet::mpi
