// Advisory locks that the operating system drops when their holder dies.
#pragma once

#include <sys/file.h>

#include <cerrno>
#include <system_error>

namespace causet {

// False if another open file holds a conflicting lock. Closing the descriptor unlocks.
inline bool try_lock(int descriptor, bool shared) {
  if (flock(descriptor, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0) return true;
  if (errno == EWOULDBLOCK) return false;
  throw std::system_error(errno, std::generic_category(), "flock");
}

}  // namespace causet
