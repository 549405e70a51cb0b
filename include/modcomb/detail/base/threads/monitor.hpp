// The Watcher of one call of the library: it reports progress, cancels, and owns the call's crew of threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <memory>
#include <thread>

#include "modcomb/detail/base/threads/crew.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

class Monitor final : public Watcher {
 public:
  explicit Monitor(const Options& options) : callback_(options.progress) {
    if (!callback_) return;
    start_ = Clock::now();
    reported_ = start_;
  }

  void advance(double fraction) override {
    if (stopped_.load(std::memory_order_relaxed) || (callback_ && !report(fraction))) throw Cancelled("cancelled");
  }

  void share_loop(const Task& task, u64 count, Callback<void(u64)> body) override {
    if (!crew_) crew_ = std::make_unique<Crew>(task.threads, stopped_);
    crew_->run_loop(task, count, body);
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double units_in_all = 1e15;
  static constexpr double period_ns = 50e6;

  static double ns_between(Clock::time_point first, Clock::time_point second) {
    return static_cast<double>(std::chrono::nanoseconds(second - first).count());
  }

  /// Adds `fraction` to the work done, and returns false if the callback cancels. The callback runs only on the calling
  /// thread, and at most once a period.
  bool report(double fraction) {
    const auto units = static_cast<u64>(fraction * units_in_all);
    const u64 done = done_.fetch_add(units, std::memory_order_relaxed) + units;
    if (std::this_thread::get_id() != caller_) return true;
    const Clock::time_point now = Clock::now();
    if (ns_between(reported_, now) < period_ns) return true;
    reported_ = now;
    return callback_({std::min(1.0, static_cast<double>(done) / units_in_all), ns_between(start_, now) / 1e9});
  }

  const std::function<bool(const Progress&)>& callback_;
  std::thread::id caller_ = std::this_thread::get_id();
  Clock::time_point start_;
  Clock::time_point reported_;
  std::atomic<u64> done_{0};
  std::atomic<bool> stopped_{false};
  std::unique_ptr<Crew> crew_;
};

}  // namespace modcomb::detail
