// The bar that standard error shows, if it is a terminal, once work has gone on for a second.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string_view>
#include <thread>

namespace modcomb::cli {

/// A thread of its own draws it, since GMP reports no progress.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// The work now under way is this stretch of the whole, from 0 to 1. The clock starts unless it is running.
  void working_on(double from, double to);
  /// How much of that stretch is done.
  void report(double fraction);
  /// Stops the clock: waiting for input is not work.
  void rest();

  /// Keeps the bar as it is while the lock is held.
  [[nodiscard]] std::unique_lock<std::mutex> hold() {
    return enabled_ ? std::unique_lock(mutex_) : std::unique_lock<std::mutex>();
  }
  /// Keeps the bar off the screen while the lock is held.
  [[nodiscard]] std::unique_lock<std::mutex> hide();
  void say(std::string_view text);

 private:
  using Clock = std::chrono::steady_clock;

  void draw() const;

  bool enabled_;
  std::mutex mutex_;
  std::condition_variable closing_;
  bool closed_ = false;
  bool working_ = false;
  Clock::time_point start_;
  double from_ = 0;
  double to_ = 1;
  double done_ = 0;
  std::thread painter_;
};

}  // namespace modcomb::cli
