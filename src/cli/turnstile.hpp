// Lets threads through in the order of their tickets.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "failure.hpp"
#include "modcomb/errors.hpp"

namespace modcomb::cli {

class Turnstile {
 public:
  /// Returns when all earlier tickets have passed, at once if this one holds the turn. Throws Cancelled once closed.
  void wait(u64 ticket) {
    // The turn is usually moments away, and a sleeping core takes longer than that to wake.
    constexpr int looks_before_sleep = 200;
    for (int look = 0; look < looks_before_sleep && next_ != ticket; ++look) std::this_thread::yield();
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return next_ == ticket || closed_; });
    if (closed_) throw Cancelled("cancelled");
  }

  /// For the holder of the turn.
  void pass() {
    const std::lock_guard lock(mutex_);
    ++next_;
    changed_.notify_all();
  }

  void close() {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    changed_.notify_all();
  }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<u64> next_ = 0;
  bool closed_ = false;
};

}  // namespace modcomb::cli
