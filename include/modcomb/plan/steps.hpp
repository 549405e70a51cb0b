// A call is first planned as steps, then held against the limits, and only then run.
#pragma once

#include <mutex>

#include "modcomb/base/guard.hpp"
#include "modcomb/plan/costs.hpp"

namespace modcomb::detail {

struct Estimate {
  Method method = Method::direct;
  const char* reason = "";
  double ns = 0;
  double kept_bytes = 0;   ///< In new tables and results.
  double work_bytes = 0;   ///< Given back when the step ends.
  bool by_digits = false;  ///< Whether `method` serves the digits of Lucas's theorem.
};

struct Step : Estimate {
  std::function<std::string()> base;  ///< Of the factor that it serves, in decimal.
  unsigned exponent = 1;
  bool unfactored = false;  ///< Whether that factor is a cofactor, which a factorisation could make quicker.
  std::function<void(const Task&)> run;
};

struct Steps {
  double budget;  ///< The bytes left for later steps.
  std::vector<Step> list{};

  template <class Int>
  void add(const Factor<Int>& factor, const Estimate& estimate, std::function<void(const Task&)> run) {
    list.push_back({estimate, [&factor] { return convert<std::string>(factor.p); }, factor.e,
                    !factor.prime && !std::is_integral_v<Int>, std::move(run)});
    budget -= estimate.kept_bytes;
  }

  /// The time, and the peak of new memory.
  Cost total() const {
    Cost sum;
    double kept = 0;
    for (const Step& step : list) {
      kept += step.kept_bytes;
      sum = {sum.ns + step.ns, std::max(sum.bytes, kept + step.work_bytes)};
    }
    return sum;
  }
};

/// Another thread took the memory that a plan counted on.
struct Replan {};

[[noreturn]] inline void throw_inapplicable(Method method, const std::string& why) {
  throw DomainError(std::string("method ").append(to_string(method)).append(" cannot apply: ").append(why));
}

[[noreturn]] inline void throw_past_memory(double bytes, const Options& options, const std::string& subject = "this") {
  throw LimitError(LimitError::Kind::memory, subject + " needs an estimated " + bytes_text(bytes) +
                                                 ", and max_memory is " +
                                                 bytes_text(static_cast<double>(options.max_memory)));
}

[[noreturn]] inline void throw_past_time(double ns, const Options& options, const std::string& subject = "this") {
  throw LimitError(LimitError::Kind::time, subject + " needs an estimated " + seconds_text(ns / 1e9) +
                                               ", and max_seconds is " + three_digits(options.max_seconds, " s"));
}

[[noreturn]] inline void throw_unfactored(const std::string& cofactor) {
  throw LimitError(LimitError::Kind::factoring, "this needs the prime factors of the modulus, and the cofactor " +
                                                    cofactor + " resisted factoring: supply its factors");
}

inline const Options& checked(const Options& options) {
  if (!(options.max_seconds >= 0)) throw DomainError("max_seconds must be 0 or more");
  if (static_cast<size_t>(options.method) >= method_names.size()) throw DomainError("the method is not a Method");
  return options;
}

/// What the parts of one engine share: its options, and its account of memory.
class Context {
 public:
  using Planner = Callback<void(Steps&)>;

  const Options options;
  const unsigned threads;
  /// A step on an unfactored cofactor that would take longer asks for the factors.
  double patience_ns = impossible_ns;
  /// Held while a table is built. Recursive, since a progress callback may use the engine.
  std::recursive_mutex building;
  std::atomic<u64> held{0};  ///< Bytes in tables.

  explicit Context(const Options& given)
      : options(checked(given)),
        threads(given.threads != 0 ? std::min(given.threads, 256U)
                                   : std::max(1U, std::thread::hardware_concurrency())) {}

  double budget() const { return static_cast<double>(options.max_memory - std::min(options.max_memory, held.load())); }

  /// How many queries a table built now can expect, when `count` are at hand.
  double horizon(double count) const {
    return std::max(count, static_cast<double>(options.expected_queries) -
                               static_cast<double>(seen_.load(std::memory_order_relaxed)));
  }
  void count_queries(u64 count) { seen_.fetch_add(count, std::memory_order_relaxed); }

  /// Takes `building`. The call can be cancelled while it waits for another thread's table.
  std::unique_lock<std::recursive_mutex> lock_building(const Task& task) {
    std::unique_lock lock(building, std::defer_lock);
    for (; !lock.try_lock(); task.advance(0, 1)) std::this_thread::sleep_for(std::chrono::microseconds(100));
    return lock;
  }

  /// Call with `building` held, before building.
  void require(double bytes) const {
    if (bytes > budget()) throw Replan{};
  }

  Plan explain(std::string modulus, const Planner& planner) const {
    const Steps steps = plan(planner, budget());
    check_patience(steps);
    const auto whole = [](double bytes) { return static_cast<u64>(std::min(bytes, 1.8e19)); };
    Plan result{std::move(modulus), {}, steps.total().ns / 1e9, whole(steps.total().bytes)};
    for (const Step& step : steps.list) {
      result.steps.push_back({step.base(), step.exponent, step.by_digits ? Method::lucas : step.method, step.method,
                              step.reason, step.ns / 1e9, whole(step.kept_bytes + step.work_bytes)});
    }
    return result;
  }

  /// Plans, checks and runs. `outer` is the task of a longer call that this one is part of, with its share of memory.
  void run(const Planner& planner, const Task* outer = nullptr, double memory_share = 1) const {
    guarding_memory([&] {
      for (;;) {
        try {
          const double bytes = budget() * memory_share;
          const Steps steps = plan(planner, bytes);
          check(steps, planner, bytes);
          return execute(steps, outer);
        } catch (const Replan&) {
          continue;
        }
      }
    });
  }

  /// For a batch whose plan holds `bytes_each` for every query. Calls slice(begin, length, run) for slices that take at
  /// most half the memory, where run(planner) is `run` for one of them, held against the time for all that are left.
  template <class Slice>
  void run_sliced(size_t count, double bytes_each, const Slice& slice) const {
    constexpr double fewest = 64;
    Monitor monitor(options);
    for (size_t begin = 0, length = 0; begin < count; begin += length) {
      const auto left = static_cast<double>(count - begin), held_bytes = std::min(left * bytes_each, budget() / 2);
      length = static_cast<size_t>(std::min(left, std::max(fewest, std::round(held_bytes / bytes_each))));
      const Task task = Task{&monitor, 1, threads}.part(length, count);
      const auto run_slice = [&](Planner planner) {
        const auto scaled = [&](Steps& steps) {
          planner(steps);
          for (Step& step : steps.list) step.ns *= left / static_cast<double>(length);
        };
        run(scaled, &task, 1 - held_bytes / (budget() + 1));
      };
      guarding_memory([&] { slice(begin, length, run_slice); });
    }
  }

 private:
  static Steps plan(const Planner& planner, double bytes) {
    Steps steps{bytes};
    planner(steps);
    return steps;
  }

  void check_patience(const Steps& steps) const {
    for (const Step& step : steps.list) {
      if (step.unfactored && step.ns >= patience_ns) throw_unfactored(step.base());
    }
  }

  void check(const Steps& steps, const Planner& planner, double bytes) const {
    const Cost total = steps.total();
    const double limit_ns = options.max_seconds * 1e9;
    const auto tables = static_cast<double>(held.load());
    check_patience(steps);
    if (total.bytes > bytes) throw_past_memory(tables + total.bytes, options);
    if (total.ns <= limit_ns && total.ns < impossible_ns) return;
    // Memory is the cause if a plan with more of it is in time.
    const Cost roomy = plan(planner, std::max(bytes, static_cast<double>(Options{}.max_memory))).total();
    if (roomy.ns <= limit_ns && roomy.bytes > bytes) {
      throw_past_memory(tables + roomy.bytes, options, "to finish within max_seconds, this");
    }
    if (total.ns >= impossible_ns)
      throw LimitError(LimitError::Kind::size, "this is beyond what the method can hold or ever finish");
    throw_past_time(total.ns, options);
  }

  void execute(const Steps& steps, const Task* outer) const {
    Monitor monitor(options);
    const double ns = steps.total().ns;
    Task whole = outer ? *outer : Task{&monitor, 1, threads};
    if (ns < threaded_ns) whole = whole.alone();
    for (const Step& step : steps.list) {
      try {
        step.run(whole.part(step.ns, ns));
      } catch (const DomainError&) {  // A divisor was not prime to the cofactor.
        if (step.unfactored) throw_unfactored(step.base());
        throw;
      }
    }
  }

  std::atomic<u64> seen_{0};
};

}  // namespace modcomb::detail
