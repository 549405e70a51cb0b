// One case of the planner's sweep: the same queries on fresh engines, under each method that has a chance.
#pragma once

#include <optional>

#include "generate.hpp"
#include "heap.hpp"
#include "modcomb/engine.hpp"

namespace bench {

class PlannerCase {
 public:
  PlannerCase(Queries queries, double Times::*clock) : queries_(std::move(queries)), clock_(clock) {}

  /// Prints a line for each method tried, and none if the automatic one is estimated above `max_seconds`.
  void run(u64 id, double max_seconds) {
    using modcomb::Method;
    std::vector<Trial> trials;
    for (int i = 0; i <= static_cast<int>(Method::sparse); ++i) {
      const double limit = i == 0 ? max_seconds : hopeless * trials[0].seconds[0] + 1e-5;
      if (std::optional<Trial> trial = first_run(static_cast<Method>(i), limit)) trials.push_back(*trial);
      if (trials.empty()) return;
    }
    const double first = trials[0].seconds[0];
    for (int round = 1; round < (first < 1e-4 ? 15 : first < 3e-3 ? 9 : 5); ++round) {
      for (Trial& trial : trials) {
        if (trial.seconds[0] < 2 * first + 1e-3) measure(trial);
      }
    }
    for (Trial& trial : trials) {
      std::ranges::sort(trial.seconds);
      std::string chosen;
      for (const auto& step : trial.plan.steps)
        chosen.append(chosen.empty() ? "" : "+") += to_string(step.digit_method);
      std::printf(
          "{\"id\": %llu, \"method\": \"%s\", \"chosen\": \"%s\", \"seconds\": %.9f, \"bytes\": %zu, "
          "\"estimated_seconds\": %.9f, \"estimated_bytes\": %llu}\n",
          static_cast<unsigned long long>(id), std::string(to_string(trial.method)).c_str(), chosen.c_str(),
          trial.seconds[trial.seconds.size() / 2], trial.bytes, trial.plan.seconds,
          static_cast<unsigned long long>(trial.plan.bytes));
    }
  }

 private:
  /// A method estimated at this many times the automatic one's measured time is not run.
  static constexpr double hopeless = 5;

  struct Trial {
    modcomb::Method method;
    modcomb::Plan plan;
    std::vector<double> seconds{};
    std::size_t bytes = 0;
  };

  std::optional<Trial> first_run(modcomb::Method method, double limit) {
    try {
      const modcomb::Engine engine(queries_.m, {.method = method});
      Trial trial{method,
                  engine.explain(modcomb::Function::binom, {queries_.ns[0], queries_.ks[0]}, queries_.ns.size())};
      if (trial.plan.seconds > limit) return std::nullopt;
      measure(trial);
      return trial;
    } catch (const modcomb::DomainError&) {
      if (method == modcomb::Method::automatic) throw;
    } catch (const modcomb::LimitError&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

  void measure(Trial& trial) {
    const modcomb::Engine engine(queries_.m, {.method = trial.method});
    std::vector<u64> out(queries_.ns.size());
    const heap::Peak peak;
    const Times times = timed([&] {
      if (out.size() > 1) return engine.binom(queries_.ns, queries_.ks, out);
      out[0] = engine.binom(queries_.ns[0], queries_.ks[0]);
    });
    trial.bytes = peak.bytes();
    trial.seconds.push_back(times.*clock_);
    if (answers_.empty()) answers_ = out;
    if (out != answers_) {
      throw std::logic_error(std::string(to_string(trial.method)) + " disagrees modulo " + std::to_string(queries_.m));
    }
  }

  Queries queries_;
  double Times::*clock_;
  std::vector<u64> answers_;
};

/// Reads the number of cases, and for each: m, the number of queries, n, k and a prime that divides no answer.
inline void sweep_planner(double Times::*clock, double max_seconds) {
  Reader reader;
  for (u64 id = 0, cases = reader.next(); id < cases; ++id) {
    const u64 m = reader.next(), count = reader.next(), n = reader.next(), k = reader.next(), prime = reader.next();
    PlannerCase(generate(m, count, {n - n / 8, n, k - k / 8, k, prime}), clock).run(id, max_seconds);
  }
}

}  // namespace bench
