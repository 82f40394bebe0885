// The memory of a message.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace causet::mpi {

// Not initialised. The last few large ones are used again, as fresh pages cost more than copying into them.
class Bytes {
 public:
  Bytes() = default;
  explicit Bytes(std::size_t size);

  std::uint8_t* data() const { return memory_.get(); }
  std::size_t size() const { return size_; }

 private:
  struct Recycle {
    std::size_t capacity;
    void operator()(std::uint8_t* memory) const;
  };

  std::unique_ptr<std::uint8_t, Recycle> memory_{nullptr, Recycle{0}};
  std::size_t size_ = 0;
};

}  // namespace causet::mpi
