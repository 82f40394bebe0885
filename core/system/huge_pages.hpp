#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace causet {

inline constexpr std::size_t huge_page = std::size_t{1} << 21;

// Call it before the memory is first written. Faulting in small pages can take longer than filling them.
inline void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
  if (bytes < skipped + huge_page) return;
  madvise(static_cast<std::byte*>(memory) + skipped, (bytes - skipped) / huge_page * huge_page,
          MADV_HUGEPAGE);
#endif
}

}  // namespace causet
