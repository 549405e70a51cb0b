// Failed allocations as the library's own error.
#pragma once

#include <new>

#include "modcomb/detail/base/fail.hpp"

namespace modcomb::detail {

/// Returns work(), with a failed allocation as a LimitError.
template <class Work>
auto guarding_memory(const Work& work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    fail_limit(LimitError::Kind::memory, "out of memory: the system gave less than the limit allows");
  }
}

}  // namespace modcomb::detail
