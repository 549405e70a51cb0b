// Turns std::bad_alloc into the library's own error.
#pragma once

#include <new>

#include "modcomb/detail/base/fail.hpp"

namespace modcomb::detail {

/// Returns work(), and throws LimitError if an allocation in it fails.
template <class Work>
auto guarding_memory(const Work& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    fail_limit(LimitError::Kind::memory, "out of memory: the system gave less than the limit allows");
  }
}

}  // namespace modcomb::detail
