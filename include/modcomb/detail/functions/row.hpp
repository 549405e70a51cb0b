// Row n of Pascal's triangle, for n >= 0. See docs/algorithms.md, "row".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/functions/function.hpp"
#include "modcomb/detail/row/local_row.hpp"

namespace modcomb::detail {

using RowsPlanner = Planner<RowsMethods>;

/// The number of a row, or the count of a triangle's rows.
template <class Index>
u64 checked_row(const Index& n) {
  if (n < 0) fail_domain("Pascal's triangle has no negative row");
  return saturate(n);
}

inline void check_row_method(const Context& context, const char* subject) {
  RowPlanner::check_listed<RowsMethods::names[0]>(context, subject);
}

/// Consecutive rows modulo all of m at once.
template <class Whole>
class RowsJob final : public Job {
 public:
  std::vector<std::vector<Whole>> rows;

  RowsJob(const Modulus<Whole>& modulus, u64 first, u64 count)
      : context_(modulus.context), problem_{whole_problem(modulus), first, count} {}

  void plan(Steps& steps) override {
    conditions_ = RowsPlanner::conditions(problem_, context_, steps.budget());
    estimate_ = RowsPlanner::cheapest(problem_, conditions_);
    steps.add(problem_.factor, estimate_);
  }

  void run(const Task& task) override { rows = RowsPlanner::solve(estimate_, problem_, conditions_, task); }

 private:
  const Context& context_;
  RowsProblem<Whole> problem_;
  Conditions conditions_;
  Estimate estimate_;
};

/// One row, a prime power at a time.
template <class Whole>
class RowJob final : public Job {
 public:
  std::vector<Whole> row;

  RowJob(Modulus<Whole>& modulus, u64 n) : modulus_(modulus), n_(n), locals_(modulus) {}

  /// The first step pays for the row's memory.
  void plan(Steps& steps) override {
    double bytes = (real(n_) + 1) * whole_problem(modulus_).value_bytes;
    const auto add_step = [&](const auto& factor, Estimate estimate) {
      estimate.ns += n_ >> 56 != 0 ? impossible_ns : bytes * small_page_ns;
      estimate.kept_bytes += bytes;
      steps.add(factor, estimate);
      bytes = 0;
    };
    if (modulus_.size() == 0) add_step(modulus_.whole, overhead(0, "by definition"));
    ns_ = 0;
    locals_.each([&](auto& local, auto& component, size_t) {
      add_step(component.factor, local.plan(component, n_, steps.budget() - bytes));
      ns_ += local.ns();
    });
  }

  void run(const Task& task) override {
    row.assign(n_ + 1, 0);
    row[0] = modulus_.ring.one();
    locals_.each([&]<class Int>(const LocalRow<Int>& local, Component<Int>& component, size_t i) {
      const auto add = [&](u64 first, const Int* entries, size_t count) {
        modulus_.add_all(row.data() + first, i, entries, count);
      };
      local.run(component, add, task.part(local.ns(), ns_));
    });
    std::reverse_copy(row.data(), row.data() + (n_ + 1) / 2, row.data() + n_ / 2 + 1);
  }

 private:
  Modulus<Whole>& modulus_;
  u64 n_;
  PerComponent<LocalRow, Whole> locals_;
  double ns_ = 0;
};

struct Row {
  static constexpr Signature signature{.function = Function::row,
                                       .name = "row",
                                       .operands = {"n"},
                                       .summary = "C(N,0) ... C(N,N)",
                                       .example = "10 --mod 4",
                                       .yield = Yield::row};

  template <class Whole>
  static std::vector<Whole> evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    const u64 n = checked_row(x[0]);
    if (goes_whole(modulus)) {
      RowsJob<Whole> job(modulus, n, 1);
      modulus.context.run(job, share);
      return std::move(job.rows[0]);
    }
    RowJob<Whole> job(modulus, n);
    modulus.context.run(job, share);
    return std::move(job.row);
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    const u64 n = checked_row(x[0]);
    const double repeats = real(std::max<u64>(queries, 1));
    if (goes_whole(modulus)) return explain_job(modulus, RowsJob<Whole>(modulus, n, 1), repeats);
    return explain_job(modulus, RowJob<Whole>(modulus, n), repeats);
  }

 private:
  template <class Whole>
  static bool goes_whole(const Modulus<Whole>& modulus) {
    check_row_method(modulus.context, "row");
    return RowsPlanner::has(modulus.context.options.method) && modulus.size() != 0;
  }
};

}  // namespace modcomb::detail
