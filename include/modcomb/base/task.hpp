// What long work carries with it: its threads, its share of the progress, and the way to cancel it.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "modcomb/base/callback.hpp"
#include "modcomb/base/integers.hpp"
#include "modcomb/base/threads.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

/// The progress of one call of the library.
class Monitor {
 public:
  explicit Monitor(const Options& options) : callback_(options.progress) {
    if (callback_) start_ = reported_ = Clock::now();
  }

  /// Records work done, from any thread. Throws once the call is to stop.
  void advance(double fraction) {
    if (stopped_.load(std::memory_order_relaxed)) throw Cancelled("cancelled");
    if (!callback_) return;
    const auto units = static_cast<u64>(fraction * whole);
    const u64 done = done_.fetch_add(units, std::memory_order_relaxed) + units;
    if (std::this_thread::get_id() != caller_) return;
    const Clock::time_point now = Clock::now();
    if (now - reported_ < std::chrono::milliseconds(50)) return;
    reported_ = now;
    const std::chrono::duration<double> elapsed = now - start_;
    if (!callback_({std::min(1.0, static_cast<double>(done) / whole), elapsed.count()})) throw Cancelled("cancelled");
  }

  void stop() { stopped_ = true; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double whole = 1e15;

  const std::function<bool(const Progress&)>& callback_;
  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point start_, reported_;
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

/// Calls body(i) for each i < count, on the task's threads. The first exception stops the rest and passes through.
inline void parallel_for(const Task& task, size_t count, Callback<void(size_t)> body) {
  if (task.threads <= 1 || count <= 1) {
    for (size_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::atomic<size_t> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr error;
  const auto guarded = [&](Callback<void()> work) {
    try {
      work();
    } catch (...) {
      if (failed.exchange(true)) return;
      error = std::current_exception();
      if (task.monitor) task.monitor->stop();
    }
  };
  const auto take_turns = [&] {
    for (size_t i = next++; i < count && !failed; i = next++) body(i);
  };
  std::mutex mutex;
  std::condition_variable changed;
  size_t finished = 0;
  const auto help = [&] {
    guarded(take_turns);
    const std::lock_guard lock(mutex);
    ++finished, changed.notify_one();
  };
  std::vector<std::thread> helpers;
  for (size_t i = 1; i < std::min<size_t>(task.threads, count); ++i) try_start(helpers, help);
  guarded(take_turns);
  guarded([&] {  // Only the calling thread reports progress, so it goes on doing that while it waits.
    for (;; task.advance(0, 1)) {
      std::unique_lock lock(mutex);
      if (changed.wait_for(lock, std::chrono::milliseconds(20), [&] { return finished == helpers.size(); })) return;
    }
  });
  for (std::thread& helper : helpers) helper.join();
  if (error) std::rethrow_exception(error);
}

/// Calls body(begin, length) for consecutive slices of [0, count), on the task's threads, and reports progress.
inline void for_slices(const Task& task, u64 count, u64 slice, Callback<void(u64, size_t)> body) {
  parallel_for(task, (count + slice - 1) / slice, [&](size_t i) {
    const u64 length = std::min(slice, count - i * slice);
    body(i * slice, length);
    task.advance(length, count);
  });
}

}  // namespace modcomb::detail
