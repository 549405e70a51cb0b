// What long work carries with it: its threads, its fraction of the progress, and the way to cancel it.
#pragma once

#include <algorithm>
#include <atomic>

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

struct Task;

/// What a task needs of the call that it is part of. Work with no watcher compiles neither threads nor clocks.
class Watcher {
 public:
  /// Records work done, from any thread. Throws once the call is to stop.
  virtual void advance(double fraction) = 0;
  /// parallel_for on several threads.
  virtual void share_loop(const Task& task, u64 count, Callback<void(u64)> body) = 0;

 protected:
  ~Watcher() = default;
};

struct Task {
  Watcher* watcher = nullptr;  ///< Without one, there is one thread.
  double fraction = 1;         ///< Of the whole call.
  unsigned threads = 1;

  /// The task for the fraction done/total of this task's work.
  template <class Done, class Total>
  Task part(Done done, Total total) const {
    return {watcher, total > 0 ? fraction * static_cast<double>(done) / static_cast<double>(total) : 0, threads};
  }

  /// Reports that a further done/total of this task is finished. Throws if the call is to stop, so advance(0, 1) only
  /// checks for that.
  template <class Done, class Total>
  void advance(Done done, Total total) const {
    if (watcher) watcher->advance(part(done, total).fraction);
  }

  Task alone() const { return {watcher, fraction, 1}; }
};

/// Hands out the numbers from `next` up, each to one thread.
struct Tickets {
  std::atomic<u64> next{0};

  u64 take() { return next.fetch_add(1, std::memory_order_relaxed); }
};

/// Calls body(i) for each i < count, on the task's threads.
MODCOMB_NOINLINE inline void parallel_for(const Task& task, u64 count, Callback<void(u64)> body) {
  if (task.threads > 1 && count > 1) return task.watcher->share_loop(task, count, body);
  for (u64 i = 0; i < count; ++i) body(i);
}

/// Calls body(begin, length) for consecutive slices of [0, count), on the task's threads, and reports progress.
MODCOMB_NOINLINE inline void for_slices(const Task& task, u64 count, u64 slice, Callback<void(u64, size_t)> body) {
  parallel_for(task, (count + slice - 1) / slice, [&](u64 i) {
    const u64 length = std::min(slice, count - i * slice);
    body(i * slice, length);
    task.advance(length, count);
  });
}

}  // namespace modcomb::detail
