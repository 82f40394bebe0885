#include "core/intervals/arena.hpp"

#include <algorithm>
#include <cstdlib>
#include <new>

#include "core/simd/aligned.hpp"
#include "core/system/huge_pages.hpp"

namespace causet {
namespace {

constexpr std::size_t first_chunk = std::size_t{1} << 16;
constexpr std::size_t largest_chunk = std::size_t{1} << 25;

}  // namespace

void* Arena::allocate(std::size_t bytes) {
  bytes = round_up(bytes, cache_line);
  if (chunks_.empty() || used_ + bytes > chunk_bytes_) {
    const std::size_t wanted = std::max(bytes, std::clamp(8 * chunk_bytes_, first_chunk, largest_chunk));
    const std::size_t alignment = wanted < huge_page ? cache_line : huge_page;
    chunk_bytes_ = round_up(wanted, alignment);
    used_ = 0;
    void* memory = nullptr;
    if (posix_memalign(&memory, alignment, chunk_bytes_) != 0) throw std::bad_alloc();
    std::unique_ptr<std::byte, Free> chunk(static_cast<std::byte*>(memory));
    prefer_huge_pages(memory, chunk_bytes_);
    chunks_.push_back(std::move(chunk));
  }
  used_ += bytes;
  return chunks_.back().get() + used_ - bytes;
}

}  // namespace causet
