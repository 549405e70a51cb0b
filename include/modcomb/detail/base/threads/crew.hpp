// The threads of one call. They start at its first parallel loop and stay until the call ends, since most loops take
// less time than starting a thread does.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/base/threads/task.hpp"
#include "modcomb/detail/base/threads/threads.hpp"

namespace modcomb::detail {

class Crew final {
 public:
  /// The first exception in a loop sets `stopped`, which stops the other threads, and `share` then rethrows it.
  Crew(unsigned most_threads, std::atomic<bool>& stopped)
      : stopped_(stopped), helpers_(0, help_, most_threads - 1, Cores::others) {}

  ~Crew() {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
    ++loops_;
    changed_.notify_all();
  }

  /// Calls body(i) for each i < count. A nested loop runs on the one thread that starts it.
  void run_loop(const Task& task, u64 count, Callback<void(u64)> body) {
    if (busy_.exchange(true)) return parallel_for(task.alone(), count, body);
    Loop loop{count, body};
    open(&loop);
    helpers_.grow(std::min<u64>(task.threads, count) - 1);
    take_turns(loop);
    open(nullptr);
    // Only the calling thread reports progress, so it goes on doing that while it waits.
    while (!wait_briefly([this] { return working_ == 0; }))
      attempt(
          loop, [&](u64) { task.advance(0, 1); }, 0);
    busy_ = false;
    if (loop.error) std::rethrow_exception(loop.error);
  }

 private:
  struct Loop {
    const u64 count;
    const Callback<void(u64)> body;
    Tickets turns{};
    std::atomic<bool> failed{false};
    std::exception_ptr error{};
  };

  struct Help {
    Crew& crew;

    void operator()() const { crew.help(); }
  };

  void open(Loop* loop) {
    const std::lock_guard lock(mutex_);
    open_loop_ = loop;
    if (!loop) return;
    ++loops_;
    changed_.notify_all();
  }

  /// Waits a short while for ready(), and returns its value. It spins before it sleeps: the next loop is usually
  /// moments away, and a sleeping core takes longer than that to wake.
  bool wait_briefly(Callback<bool()> ready) {
    constexpr int looks_before_sleep = 1000;
    for (int look = 0; look < looks_before_sleep; ++look) {
      if (ready()) return true;
      std::this_thread::yield();
    }
    std::unique_lock lock(mutex_);
    if (!ready()) changed_.wait_for(lock, std::chrono::nanoseconds(20'000'000));
    return ready();
  }

  void help() {
    for (u64 seen = 0;;) {
      while (!wait_briefly([&] { return loops_ != seen; })) continue;
      std::unique_lock lock(mutex_);
      if (dismissed_) return;
      seen = loops_;
      Loop* const loop = open_loop_;
      if (!loop) continue;
      ++working_;
      lock.unlock();
      take_turns(*loop);
      lock.lock();
      if (--working_ == 0) changed_.notify_all();
    }
  }

  void take_turns(Loop& loop) {
    for (u64 i = loop.turns.take(); i < loop.count && !loop.failed; i = loop.turns.take()) attempt(loop, loop.body, i);
  }

  void attempt(Loop& loop, Callback<void(u64)> work, u64 i) {
    try {
      work(i);
    } catch (...) {
      if (loop.failed.exchange(true)) return;
      loop.error = std::current_exception();
      stopped_.store(true, std::memory_order_relaxed);
    }
  }

  std::atomic<bool>& stopped_;
  std::atomic<bool> busy_{false};
  std::mutex mutex_;  ///< Held to change any of the next four.
  Loop* open_loop_ = nullptr;
  std::atomic<u64> loops_{0};
  std::atomic<u64> working_{0};  ///< Helpers within the loop.
  bool dismissed_ = false;
  std::condition_variable changed_;
  const Help help_{*this};
  Helpers helpers_;  ///< Last, so that the threads are joined before the other members are destroyed.
};

}  // namespace modcomb::detail
