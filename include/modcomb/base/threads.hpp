// Starting helper threads.
#pragma once

#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#if defined(__linux__) && defined(__GLIBC__)
#include <pthread.h>
#include <sched.h>
#endif

#include "modcomb/base/callback.hpp"

namespace modcomb::detail {

/// Keeps a running helper off the calling thread's core, where it has others to use. A scheduler that saves power
/// leaves a young thread beside its parent for longer than most calls take.
inline void keep_off_this_core([[maybe_unused]] std::thread& helper) {
#if defined(__linux__) && defined(__GLIBC__)
  cpu_set_t others;
  const int here = sched_getcpu();
  if (here < 0 || sched_getaffinity(0, sizeof others, &others) != 0) return;
  CPU_CLR(static_cast<unsigned>(here), &others);
  if (CPU_COUNT(&others) > 0) pthread_setaffinity_np(helper.native_handle(), sizeof others, &others);
#endif
}

/// Adds a thread that does `work`, if the system allows. The threads that did start must be able to do it all.
inline void try_start([[maybe_unused]] std::vector<std::thread>& threads, [[maybe_unused]] Callback<void()> work) {
  // Before glibc 2.34, naming std::thread's constructor without -pthread fails to link.
#if !(defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT))
  try {
    // The helper may not end before it has been placed: glibc would then place the caller.
    const auto placing = std::make_shared<std::mutex>();
    const std::lock_guard lock(*placing);
    keep_off_this_core(threads.emplace_back([work, placing] {
      work();
      const std::lock_guard placed(*placing);
    }));
  } catch (const std::exception&) {
    return;
  }
#endif
}

}  // namespace modcomb::detail
