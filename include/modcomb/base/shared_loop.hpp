// A loop on several threads.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "modcomb/base/task.hpp"
#include "modcomb/base/threads.hpp"

namespace modcomb::detail {

/// A loop that several threads take turns at. The first exception sets `stopped`, for the rest, and passes through.
class SharedLoop {
 public:
  SharedLoop(const Task& task, u64 count, Callback<void(u64)> body, std::atomic<bool>& stopped)
      : task_(task), count_(count), body_(body), stopped_(stopped) {}

  void run() {
    {
      const auto help = [this] {
        take_turns();
        const std::lock_guard lock(mutex_);
        ++finished_;
        changed_.notify_one();
      };
      const Helpers helpers(lesser<u64>(task_.threads, count_) - 1, help);
      take_turns();
      wait_for(helpers.size());
    }
    if (error_) std::rethrow_exception(error_);
  }

 private:
  MODCOMB_ONCE void take_turns() {
    try {
      for (u64 i = next_++; i < count_ && !failed_; i = next_++) body_(i);
    } catch (...) {
      keep_error();
    }
  }

  /// Only the calling thread reports progress, so it goes on doing that while it waits.
  void wait_for(size_t helpers) {
    try {
      for (;; task_.advance(0, 1)) {
        std::unique_lock lock(mutex_);
        if (finished_ == helpers) return;
        changed_.wait_for(lock, std::chrono::nanoseconds(20'000'000));
      }
    } catch (...) {
      keep_error();
    }
  }

  MODCOMB_ONCE void keep_error() {
    if (failed_.exchange(true)) return;
    error_ = std::current_exception();
    stopped_.store(true, std::memory_order_relaxed);
  }

  const Task& task_;
  const u64 count_;
  const Callback<void(u64)> body_;
  std::atomic<bool>& stopped_;
  std::atomic<u64> next_{0};
  std::atomic<bool> failed_{false};
  std::exception_ptr error_;
  std::mutex mutex_;  ///< Guards finished_.
  std::condition_variable changed_;
  size_t finished_ = 0;
};

}  // namespace modcomb::detail
