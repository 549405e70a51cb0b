// What the parts of one engine share: its options and its account of memory. A Context checks each job against the
// limits, and runs it.
#pragma once

#include <algorithm>
#include <atomic>

#include "modcomb/detail/base/guard.hpp"
#include "modcomb/detail/base/threads/monitor.hpp"
#include "modcomb/detail/plan/limits.hpp"
#include "modcomb/detail/plan/share.hpp"
#include "modcomb/detail/plan/steps.hpp"

namespace modcomb::detail {

/// Thrown when a plan is out of date: a table has been built since, or has taken the memory that the plan counted on.
struct MODCOMB_VISIBLE Replan {};

class Context {
 public:
  /// A call shorter than this starts no threads.
  static constexpr double threaded_ns = 1e6;

  const Options options;
  /// The most threads that a call may use, before a control group's CPU quota is applied.
  const unsigned max_threads;
  /// A step on an unfactored cofactor that would take this long is refused, with an error that asks for the factors.
  double patience_ns = impossible_ns;
  std::atomic<u64> held{0};  ///< Bytes in tables.

  explicit Context(const Options& given)
      : options(checked(given)), max_threads(given.threads != 0 ? std::min(given.threads, 256U) : allowed_cores()) {}

  unsigned threads() const { return options.threads != 0 ? max_threads : std::min(max_threads, usable_cores()); }

  /// The share's task, or for a call by itself a new one that the monitor watches.
  Task task_for(const Share& share, Monitor& monitor) const {
    return share.task ? *share.task : Task{&monitor, 1, threads()};
  }

  /// The bytes that max_memory leaves.
  double budget() const { return real(options.max_memory - std::min<u64>(options.max_memory, held)); }

  /// How many queries a table built now can expect, when `count` are at hand.
  double horizon(double count) const { return std::max(count, real(expected_.load()) - real(seen_.load())); }
  /// Says that at least `count` more queries are to come.
  void expect(u64 count) { expected_ = std::max(expected_.load(), seen_ + std::min(count, max_u64 - seen_)); }
  bool expects_queries() const { return expected_ != 0; }
  void count_queries(u64 count) { seen_.fetch_add(count, std::memory_order_relaxed); }

  /// The lock under which tables are built. The call can be cancelled while it waits for another thread's table.
  std::unique_lock<std::recursive_mutex> lock_building(const Task& task) {
    for (; !building_.try_lock(); task.advance(0, 1)) std::this_thread::sleep_for(std::chrono::nanoseconds(100'000));
    return {building_, std::adopt_lock};
  }

  /// Plans the job, checks it against the limits and runs it. Starts again if the plan goes out of date.
  void run(Job& job, const Share& share = {}) const {
    guarding_memory([&] {
      while (!try_run(job, share)) continue;
    });
  }

  Plan explain(Job& job, std::string modulus, double repeats = 1) const {
    double bytes = 0;
    const Steps steps = plan_within_memory(job, 1, bytes);
    check_patience(steps, repeats);
    const auto whole = [](double count) { return static_cast<u64>(std::min(count, 1.8e19)); };
    Plan plan{std::move(modulus), {}, steps.total().ns * repeats / 1e9, whole(steps.total().bytes)};
    for (const Step& step : steps.list()) {
      plan.steps.push_back({step.base_text(step.base), step.exponent, step.outer_method(), step.method, step.reason,
                            step.ns * repeats / 1e9, whole(step.kept_bytes + step.work_bytes)});
    }
    return plan;
  }

  /// Runs a batch whose plan holds `bytes_each` for every query. Calls slice(begin, length, share) for slices that take
  /// at most half the memory, or have 64 queries. The time limit for each slice covers all the queries that are left.
  void run_sliced(size_t count, double bytes_each, const Share& whole,
                  Callback<void(size_t, size_t, const Share&)> slice) const {
    constexpr double fewest = 64;
    Monitor monitor(options);
    for (size_t begin = 0; begin < count;) {
      const double left = real(count - begin);
      const double available = left * bytes_each < large_bytes ? budget() : std::min(budget(), usable_memory().bytes);
      const double bytes = std::min(left * bytes_each, available * whole.memory / 2);
      const auto length = static_cast<size_t>(std::min(left, std::max(fewest, bytes / bytes_each + 0.5)));
      const Task task = task_for(whole, monitor).part(length, count);
      guarding_memory([&] {
        slice(begin, length, {&task, whole.memory - bytes / (budget() + 1), left / real(length)});
      });
      begin += length;
    }
  }

 private:
  static Steps plan(Job& job, double bytes) {
    Steps steps(bytes);
    job.plan(steps);
    return steps;
  }

  /// Plans the job, and sets `bytes` to its budget: the fraction `share` of what max_memory leaves, or of what the
  /// process can have if the plan needs more than that.
  Steps plan_within_memory(Job& job, double share, double& bytes) const {
    bytes = budget() * share;
    Steps steps = plan(job, bytes);
    if (steps.total().bytes < large_bytes) return steps;
    const double room = usable_memory().bytes * share;
    if (steps.total().bytes <= room || bytes <= room) return steps;
    bytes = room;
    return plan(job, bytes);
  }

  /// Returns false if the job must be planned again.
  bool try_run(Job& job, const Share& share) const {
    double bytes = 0;
    const Steps steps = plan_within_memory(job, share.memory, bytes);
    const double ns = steps.total().ns * share.repeats;
    check_patience(steps, share.repeats);
    if (steps.total().bytes > bytes || ns > options.max_seconds * 1e9 || ns >= impossible_ns) {
      refuse(job, {ns, steps.total().bytes}, bytes, share);
    }
    Monitor monitor(options);
    const Task whole = share.task ? *share.task : Task{&monitor, 1, ns < threaded_ns ? 1 : threads()};
    try {
      job.run(ns < threaded_ns ? whole.alone() : whole);
    } catch (const Replan&) {
      return false;
    } catch (const DomainError&) {  // A divisor was not prime to the cofactor.
      check_patience(steps, impossible_ns);
      throw;
    }
    return true;
  }

  void check_patience(const Steps& steps, double repeats) const {
    for (const Step& step : steps.list()) {
      if (step.unfactored && step.ns * repeats >= patience_ns) refuse_cofactor(step.base_text(step.base));
    }
  }

  /// Throws the LimitError that names the limit, of time or of memory, which stands in the job's way.
  [[noreturn]] void refuse(Job& job, Cost cost, double bytes, const Share& share) const {
    const double limit_ns = std::min(options.max_seconds * 1e9, impossible_ns / 2);
    const bool hopeless = cost.ns > std::max(limit_ns, hopeless_seconds * 1e9);
    if (cost.bytes > bytes && !hopeless) refuse_memory("this", cost.bytes / share.memory, real(held.load()), options);
    // Memory is the cause if a plan with more of it is in time.
    const Cost roomy = plan(job, std::max(bytes, real(Options{}.max_memory))).total();
    if (roomy.ns * share.repeats <= limit_ns && roomy.bytes > bytes) {
      refuse_memory("to finish within max_seconds, this", roomy.bytes / share.memory, real(held.load()), options);
    }
    if (cost.ns >= impossible_ns)
      fail_limit(LimitError::Kind::size, "this is beyond what the method can hold or ever finish");
    refuse_time("this", cost.ns / 1e9, options);
  }

  std::recursive_mutex building_;  ///< Recursive, since a progress callback may use the engine.
  std::atomic<u64> seen_{0};
  std::atomic<u64> expected_{options.expected_queries};
};

}  // namespace modcomb::detail
