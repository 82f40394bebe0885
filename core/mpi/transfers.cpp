// No call's result is checked: MPI's default error handler ends the whole job, which is what we want.
#include "core/mpi/transfers.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace causet::mpi {
namespace {

constexpr int envelope_tag = 1;
constexpr int chunk_tag = 2;

}  // namespace

template <class Start>
void Transfers::Transfer::start_chunks(Start start) {
  for (std::uint64_t at = 0; at < envelope.bytes; at += envelope.chunk_bytes) {
    const auto length = static_cast<int>(std::min(envelope.chunk_bytes, envelope.bytes - at));
    start(message.bytes.data() + at, length, MPI_BYTE, message.peer, chunk_tag, MPI_COMM_WORLD,
          &requests.emplace_back());
  }
}

bool Transfers::Transfer::done() {
  int done = 0;
  MPI_Testall(static_cast<int>(requests.size()), requests.data(), &done, MPI_STATUSES_IGNORE);
  return done != 0;
}

void Transfers::send(Message message) {
  const Envelope envelope{static_cast<std::uint64_t>(message.kind), message.bytes.size(),
                          static_cast<std::uint64_t>(chunk_bytes_)};
  Transfer& transfer = outgoing_.emplace_back(Transfer{envelope, std::move(message)});
  MPI_Issend(&transfer.envelope, sizeof(Envelope), MPI_BYTE, transfer.message.peer, envelope_tag,
             MPI_COMM_WORLD, &transfer.requests.emplace_back());
  transfer.start_chunks(MPI_Issend);
}

void Transfers::open_envelopes() {
  for (;;) {
    int waiting = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, envelope_tag, MPI_COMM_WORLD, &waiting, &status);
    if (waiting == 0) return;
    const int peer = status.MPI_SOURCE;
    Envelope envelope{};
    MPI_Recv(&envelope, sizeof(Envelope), MPI_BYTE, peer, envelope_tag, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    Message message{peer, static_cast<Kind>(envelope.kind), Bytes(envelope.bytes)};
    incoming_[peer].emplace_back(Transfer{envelope, std::move(message)}).start_chunks(MPI_Irecv);
  }
}

std::vector<Message> Transfers::poll() {
  // A probe that finds nothing may itself take in a message, which only the next probe sees.
  open_envelopes();
  open_envelopes();
  outgoing_.remove_if([](Transfer& transfer) { return transfer.done(); });
  std::vector<Message> whole;
  for (auto entry = incoming_.begin(); entry != incoming_.end();) {
    std::deque<Transfer>& queue = entry->second;
    for (; !queue.empty() && queue.front().done(); queue.pop_front()) {
      whole.push_back(std::move(queue.front().message));
    }
    entry = queue.empty() ? incoming_.erase(entry) : std::next(entry);
  }
  return whole;
}

}  // namespace causet::mpi
