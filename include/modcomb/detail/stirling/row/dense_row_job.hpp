// The job for a long batch with one n, modulo one power of a prime above n. It reads the answers straight from the
// row. The general job would spend as long on its lists of the queries as the row takes to compute.
#pragma once

#include <algorithm>
#include <span>

#include "modcomb/detail/stirling/row/by_factorials.hpp"
#include "modcomb/detail/stirling/stirling_parts.hpp"

namespace modcomb::detail {

class DenseRowJob final : public Job {
 public:
  /// Answers the batch and returns true, if it is of that form and the planner would take its row. `out` may be an
  /// operand.
  static bool try_batch(WordModulus& modulus, StirlingKind kind, std::span<const u64> ns, std::span<const u64> ks,
                        std::span<u64> out, const Share& share) {
    if (kind == StirlingKind::bell || out.size() < least_queries || modulus.size() != 1) return false;
    const u64 n = ns[0];
    Component<u64>& component = modulus.component(0);
    if (modulus.context.options.method != Method::automatic || n < 2 || n >= factorial_bound(component.factor))
      return false;
    if (std::any_of(ns.begin(), ns.end(), [n](u64 other) { return other != n; })) return false;
    u64 lowest = n - 1;
    u64 highest = 1;
    for (const u64 k : ks) {
      if (at_an_end(n, k)) continue;
      lowest = std::min(lowest, k);
      highest = std::max(highest, k);
    }
    if (lowest > highest) return false;
    // The two outermost queries stand for all of them.
    const StirlingQuery<u64> ends[] = {{n, lowest, 0}, {n, highest, 1}};
    const Problem problem(component, kind, ends, real(out.size()) / 2);
    const Conditions conditions{Method::automatic, modulus.context.budget() * share.memory,
                                modulus.context.max_threads};
    const Estimate row = StirlingByFactorials::estimate(problem, conditions);
    if (row.work_bytes > conditions.budget || row.ns > StirlingPlanner::cheapest(problem, conditions).ns) return false;
    DenseRowJob job(problem, ks, out);
    modulus.context.run(job, share);
    modulus.context.count_queries(out.size());
    return true;
  }

  void plan(Steps& steps) override {
    conditions_ = {Method::automatic, steps.budget(), problem_.component.context().max_threads};
    steps.add(problem_.factor, StirlingByFactorials::estimate(problem_, conditions_));
  }

  void run(const Task& task) override {
    const auto row = StirlingByFactorials::row(problem_, conditions_, task);
    const u64 n = problem_.top_n;
    for (size_t i = 0; i < out_.size(); ++i) out_[i] = at_an_end(n, ks_[i]) ? u64{ks_[i] == n} : row->at(ks_[i]);
  }

 private:
  using Problem = StirlingProblem<u64, u64>;

  /// The lists of a shorter batch stay in the cache.
  static constexpr size_t least_queries = 4096;

  /// Whether the value is 0 or 1 by definition.
  static bool at_an_end(u64 n, u64 k) { return k == 0 || k >= n; }

  DenseRowJob(const Problem& problem, std::span<const u64> ks, std::span<u64> out)
      : problem_(problem), ks_(ks), out_(out) {}

  const Problem& problem_;
  std::span<const u64> ks_;
  std::span<u64> out_;
  Conditions conditions_;
};

}  // namespace modcomb::detail
