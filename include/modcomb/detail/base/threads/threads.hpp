// Starting threads. POSIX threads are used where they exist, since std::thread cannot choose the size of its stack.
#pragma once

#include <algorithm>
#include <new>
#include <vector>

#if defined(__unix__) || defined(__APPLE__)
#include <pthread.h>
#include <sched.h>
#else
#include <system_error>
#include <thread>
#endif

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Where a new thread may run: on all of its parent's cores, or on all except the one that the parent is on now. A
/// scheduler that saves power leaves a new thread on its parent's core for longer than most calls take.
enum class Cores { all, others };

/// The cores that the thread which constructs it may run on.
class Affinity {
 public:
#if defined(__linux__) && defined(__GLIBC__)
  Affinity() : known_(sched_getaffinity(0, sizeof cores_, &cores_) == 0) {}

  /// Lets the calling thread run on exactly these cores.
  void adopt() const {
    if (known_) sched_setaffinity(0, sizeof cores_, &cores_);
  }

 private:
  cpu_set_t cores_{};
  bool known_;
#else
  void adopt() const {}
#endif
};

#if defined(__unix__) || defined(__APPLE__)

/// A thread that has started must be joined or detached.
class Thread {
 public:
  /// Runs work(argument) on a new thread. Returns false if the system gives none.
  bool start([[maybe_unused]] void* (*work)(void*), [[maybe_unused]] void* argument,
             [[maybe_unused]] Cores cores = Cores::all) {
    // Before glibc 2.34, naming pthread_create without -pthread fails to link.
#if !(defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT))
    for (int tries = 0; tries < 2 && !started_; ++tries) {
      pthread_attr_t attributes;
      if (pthread_attr_init(&attributes) != 0) break;
      pthread_attr_setstacksize(&attributes, stack_bytes);
      if (tries == 0 && cores == Cores::others) keep_off_this_core(attributes);
      started_ = pthread_create(&handle_, &attributes, work, argument) == 0;
      pthread_attr_destroy(&attributes);
    }
#endif
    return started_;
  }

  void join() { finish(true); }
  void detach() { finish(false); }

 private:
  /// The default stack is 128 KiB under musl, and GMP's products take more.
  static constexpr size_t stack_bytes = size_t{4} << 20;

  static void keep_off_this_core([[maybe_unused]] pthread_attr_t& attributes) {
#if defined(__linux__) && defined(__GLIBC__)
    cpu_set_t others;
    const int here = sched_getcpu();
    if (here < 0 || sched_getaffinity(0, sizeof others, &others) != 0) return;
    CPU_CLR(static_cast<unsigned>(here), &others);
    if (CPU_COUNT(&others) > 0) pthread_attr_setaffinity_np(&attributes, sizeof others, &others);
#endif
  }

  void finish([[maybe_unused]] bool wait) {
#if !(defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34 && !defined(_REENTRANT))
    if (started_ && wait) pthread_join(handle_, nullptr);
    if (started_ && !wait) pthread_detach(handle_);
#endif
    started_ = false;
  }

  pthread_t handle_{};
  bool started_ = false;
};

#else

class Thread {
 public:
  bool start(void* (*work)(void*), void* argument, Cores = Cores::all) {
    try {
      thread_ = std::thread(work, argument);
    } catch (const std::exception&) {
      return false;
    }
    return true;
  }

  void join() {
    if (thread_.joinable()) thread_.join();
  }

  void detach() {
    if (thread_.joinable()) thread_.detach();
  }

 private:
  std::thread thread_;
};

#endif

/// Threads that each do the same work, which may not throw. The system may allow fewer than asked for, or none.
class Helpers {
 public:
  /// Starts `count` threads; `grow` may raise that to `most`. Each starts away from the caller's core, and from then on
  /// may run on `cores`. Cores::others suits only a caller that works beside the threads until they end.
  Helpers(size_t count, Callback<void()> work, size_t most = 0, Cores cores = Cores::all)
      : work_(work), cores_(cores), most_(std::max(count, most)), threads_(most_) {
    grow(count);
  }

  Helpers(const Helpers&) = delete;
  Helpers& operator=(const Helpers&) = delete;

  ~Helpers() {
    for (size_t i = 0; i < size_; ++i) threads_[i].join();
  }

  void grow(size_t count) {
    while (size_ < std::min(count, most_)) {
      if (threads_[size_].start(&run, this, Cores::others)) {
        ++size_;
      } else {
        most_ = size_;
      }
    }
  }

  size_t size() const { return size_; }

 private:
  static void* run(void* helpers) {
    const Helpers& self = *static_cast<Helpers*>(helpers);
    if (self.cores_ == Cores::all) self.callers_cores_.adopt();
    self.work_();
    return nullptr;
  }

  Callback<void()> work_;
  Cores cores_;
  Affinity callers_cores_;
  size_t most_;
  std::vector<Thread> threads_;
  size_t size_ = 0;
};

}  // namespace modcomb::detail
