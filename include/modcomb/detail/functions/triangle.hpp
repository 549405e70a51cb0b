// The first rows of Pascal's triangle.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/functions/row.hpp"

namespace modcomb::detail {

/// A triangle made of one RowJob for each row, for when a method for single rows is forced.
template <class Whole>
class RowByRowJob final : public Job {
 public:
  std::vector<std::vector<Whole>> rows;

  RowByRowJob(Modulus<Whole>& modulus, u64 count) : modulus_(modulus), count_(count) {}

  /// Every row is priced as the middle one.
  void plan(Steps& steps) override {
    Steps middle(steps.budget());
    RowJob<Whole>(modulus_, count_ / 2).plan(middle);
    const Cost each = middle.total();
    const double count = real(count_);
    steps.add(modulus_.whole,
              {modulus_.context.options.method, "asked for", count * each.ns, count * (each.bytes + 40)});
  }

  void run(const Task& task) override {
    rows.assign(count_, {});
    for (u64 n = 0; n < count_; ++n) {
      const Task part = task.part(2 * n + 1, count_ * count_);
      RowJob<Whole> job(modulus_, n);
      modulus_.context.run(job, {&part});
      rows[n] = std::move(job.row);
    }
  }

 private:
  Modulus<Whole>& modulus_;
  u64 count_;
};

struct Triangle {
  static constexpr Signature signature{.function = Function::triangle,
                                       .name = "triangle",
                                       .operands = {"rows"},
                                       .summary = "rows 0 to ROWS-1 of Pascal's triangle",
                                       .example = "81 --mod 3 --svg triangle.svg",
                                       .yield = Yield::triangle};

  template <class Whole>
  static std::vector<std::vector<Whole>> evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    return with_job(modulus, x, [&](auto&& job) {
      modulus.context.run(job, share);
      return std::move(job.rows);
    });
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    return with_job(modulus, x,
                    [&](Job&& job) { return explain_job(modulus, std::move(job), real(std::max<u64>(queries, 1))); });
  }

 private:
  template <class Whole, class Take>
  static auto with_job(Modulus<Whole>& modulus, Operands<Whole> x, const Take& take) {
    const u64 count = checked_row(x[0]);
    check_row_method(modulus.context, "triangle");
    if (RowPlanner::has(modulus.context.options.method)) return take(RowByRowJob<Whole>(modulus, count));
    return take(RowsJob<Whole>(modulus, 0, count));
  }
};

}  // namespace modcomb::detail
