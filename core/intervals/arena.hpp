// Memory for many arrays that are all freed together.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <vector>

namespace causet {

// Once it has grown, an arena takes huge pages where the system offers them. That saves most page faults, and
// the address translations of a count that jumps among the rows.
class Arena {
 public:
  // The copy starts on a cache line.
  template <class T>
  std::span<const T> store(std::span<const T> values) {
    T* const copy = static_cast<T*>(allocate(values.size_bytes()));
    std::uninitialized_copy(values.begin(), values.end(), copy);
    return {copy, values.size()};
  }

 private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  void* allocate(std::size_t bytes);

  std::vector<std::unique_ptr<std::byte, Free>> chunks_;
  std::size_t chunk_bytes_ = 0;
  std::size_t used_ = 0;
};

}  // namespace causet
