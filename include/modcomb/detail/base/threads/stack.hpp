// Work that needs a deep stack, from a thread that may have a shallow one.
#pragma once

#include <exception>

#include "modcomb/detail/base/threads/threads.hpp"

namespace modcomb::detail {

/// Whether the calling thread's stack may be too small for GMP. Only Linux is checked, for the sake of musl's threads.
inline bool has_small_stack() {
  size_t bytes = ~size_t{0};
#if defined(__linux__) && !(defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT))
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return false;
  pthread_attr_getstacksize(&attributes, &bytes);
  pthread_attr_destroy(&attributes);
#endif
  return bytes < size_t{384} << 10;
}

/// Runs work(), which calls GMP on numbers of `bits` bits. From about 2^19 bits GMP's products take over 128 KiB of
/// stack, so a caller with a small stack hands the work to a new thread and waits.
inline void with_stack_for(double bits, Callback<void()> work) {
  if (bits < 0x1p17) return work();
  static thread_local const bool small = has_small_stack();
  if (!small) return work();
  std::exception_ptr error;
  const auto guarded = [&] {
    try {
      work();
    } catch (...) {
      error = std::current_exception();
    }
  };
  if (Helpers(1, guarded).size() == 0) work();
  if (error) std::rethrow_exception(error);
}

}  // namespace modcomb::detail
