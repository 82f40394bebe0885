#include "core/mpi/bytes.hpp"

#include <array>
#include <bit>
#include <mutex>
#include <utility>

namespace causet::mpi {
namespace {

constexpr std::size_t smallest_kept = std::size_t{1} << 16;

struct Spare {
  std::uint8_t* memory = nullptr;
  std::size_t capacity = 0;
};

std::mutex mutex;
std::array<Spare, 4> spares;

}  // namespace

Bytes::Bytes(std::size_t size) : size_(size) {
  if (size >= smallest_kept) {
    const std::lock_guard lock(mutex);
    for (Spare& spare : spares) {
      if (spare.capacity < size) continue;
      const Spare taken = std::exchange(spare, {});
      memory_ = {taken.memory, Recycle{taken.capacity}};
      return;
    }
  }
  // Room to spare costs nothing until it is touched.
  const std::size_t capacity = std::bit_ceil(size);
  memory_ = {new std::uint8_t[capacity], Recycle{capacity}};
}

void Bytes::Recycle::operator()(std::uint8_t* memory) const {
  Spare smallest{memory, capacity};
  if (capacity >= smallest_kept) {
    const std::lock_guard lock(mutex);
    for (Spare& spare : spares) {
      if (spare.capacity < smallest.capacity) std::swap(spare, smallest);
    }
  }
  delete[] smallest.memory;
}

}  // namespace causet::mpi
