// Messages of any length between ranks, by calls that never wait.
#pragma once

#include <mpi.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <list>
#include <map>
#include <vector>

#include "core/mpi/bytes.hpp"

namespace causet::mpi {

enum class Kind : std::uint8_t { data, heartbeat, farewell };

struct Message {
  int peer;
  Kind kind;
  Bytes bytes;
};

// MPI counts in int, so a message travels as an envelope and then as chunks. Messages from one rank to
// another arrive in the order they were sent.
class Transfers {
 public:
  explicit Transfers(int chunk_bytes) : chunk_bytes_(chunk_bytes) {}

  void send(Message message);
  // Moves every transfer on, and returns the messages that are now whole.
  std::vector<Message> poll();
  // A send lasts until its peer has begun to receive all of it.
  bool idle() const { return outgoing_.empty() && incoming_.empty(); }

 private:
  struct Envelope {
    std::uint64_t kind;
    std::uint64_t bytes;
    std::uint64_t chunk_bytes;
  };

  struct Transfer {
    Envelope envelope;
    Message message;
    std::vector<MPI_Request> requests{};

    template <class Start>
    void start_chunks(Start start);
    bool done();
  };

  void open_envelopes();

  int chunk_bytes_;
  std::list<Transfer> outgoing_;
  std::map<int, std::deque<Transfer>> incoming_;
};

}  // namespace causet::mpi
