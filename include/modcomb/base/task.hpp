// What long work carries with it: its threads, its share of the progress, and the way to cancel it.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "modcomb/base/callback.hpp"
#include "modcomb/base/integers.hpp"
#include "modcomb/base/threads.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

/// The progress of one call of the library.
class Monitor {
 public:
  explicit Monitor(const Options& options) : callback_(options.progress) {
    if (!callback_) return;
    start_ = Clock::now();
    reported_ = start_;
  }

  /// Records work done, from any thread. Throws once the call is to stop.
  MODCOMB_ONCE void advance(double fraction) {
    if (stopped_.load(std::memory_order_relaxed) || (callback_ && !report(fraction))) throw Cancelled("cancelled");
  }

  void stop() { stopped_.store(true, std::memory_order_relaxed); }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double units_in_all = 1e15;
  static constexpr double period_ns = 50e6;

  static double ns_between(Clock::time_point first, Clock::time_point second) {
    return static_cast<double>(std::chrono::nanoseconds(second - first).count());
  }

  /// Whether to go on.
  bool report(double fraction) {
    const auto units = static_cast<u64>(fraction * units_in_all);
    const u64 done = done_.fetch_add(units, std::memory_order_relaxed) + units;
    if (std::this_thread::get_id() != caller_) return true;
    const Clock::time_point now = Clock::now();
    if (ns_between(reported_, now) < period_ns) return true;
    reported_ = now;
    return callback_({lesser(1.0, static_cast<double>(done) / units_in_all), ns_between(start_, now) / 1e9});
  }

  const std::function<bool(const Progress&)>& callback_;
  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point start_;
  Clock::time_point reported_;
  std::atomic<u64> done_{0};
  std::atomic<bool> stopped_{false};
};

struct Task {
  Monitor* monitor = nullptr;
  double share = 1;  ///< Of the whole call.
  unsigned threads = 1;

  /// The task for done/total of this one.
  template <class Done, class Total>
  Task part(Done done, Total total) const {
    return {monitor, total > 0 ? share * static_cast<double>(done) / static_cast<double>(total) : 0, threads};
  }

  /// Reports that done/total of this task has been added.
  template <class Done, class Total>
  void advance(Done done, Total total) const {
    if (monitor) monitor->advance(part(done, total).share);
  }

  Task alone() const { return {monitor, share, 1}; }
};

/// A loop that several threads take turns at. The first exception stops the rest and passes through.
class SharedLoop {
 public:
  SharedLoop(const Task& task, u64 count, Callback<void(u64)> body) : task_(task), count_(count), body_(body) {}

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
    if (task_.monitor) task_.monitor->stop();
  }

  const Task& task_;
  const u64 count_;
  const Callback<void(u64)> body_;
  std::atomic<u64> next_{0};
  std::atomic<bool> failed_{false};
  std::exception_ptr error_;
  std::mutex mutex_;  ///< Guards finished_.
  std::condition_variable changed_;
  size_t finished_ = 0;
};

/// Calls body(i) for each i < count, on the task's threads.
MODCOMB_ONCE inline void parallel_for(const Task& task, u64 count, Callback<void(u64)> body) {
  if (task.threads > 1 && count > 1) return SharedLoop(task, count, body).run();
  for (u64 i = 0; i < count; ++i) body(i);
}

/// Calls body(begin, length) for consecutive slices of [0, count), on the task's threads, and reports progress.
MODCOMB_ONCE inline void for_slices(const Task& task, u64 count, u64 slice, Callback<void(u64, size_t)> body) {
  parallel_for(task, (count + slice - 1) / slice, [&](u64 i) {
    const u64 length = lesser(slice, count - i * slice);
    body(i * slice, length);
    task.advance(length, count);
  });
}

}  // namespace modcomb::detail
