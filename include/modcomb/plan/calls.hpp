// The calls that the word engine and the GMP engine have in common.
#pragma once

#include "modcomb/plan/qbinom.hpp"
#include "modcomb/plan/sums.hpp"

namespace modcomb::detail {

template <class Whole, class Index>
Whole run_qbinom(Solver<Whole>& solver, const Index& n, const Index& k, const Index& q, const Task* outer = nullptr,
                 double memory_share = 1) {
  Whole out = 0;
  solver.context.run([&](Steps& steps) { plan_qbinom(solver, steps, n, k, q, 1, out); }, outer, memory_share);
  return out;
}

template <class Whole, class Index>
Whole run_sum(Solver<Whole>& solver, const Index& n, const Index& k) {
  Whole out = 0;
  run_sums<Whole, Index>(solver, {&n, 1}, {&k, 1}, {&out, 1});
  return out;
}

template <class Whole>
std::vector<Whole> run_row(Solver<Whole>& solver, const Signed<Whole>& n) {
  std::vector<Whole> row;
  solver.context.run([&](Steps& steps) { plan_row(solver, steps, n, row); });
  return row;
}

template <class Whole>
std::vector<std::vector<Whole>> run_triangle(Solver<Whole>& solver, const Signed<Whole>& count) {
  std::vector<std::vector<Whole>> rows;
  solver.context.run([&](Steps& steps) { plan_triangle(solver, steps, count, rows); });
  return rows;
}

template <class Whole>
Plan explain_count(Solver<Whole>& solver, Function function, std::span<const Signed<Whole>> operands, u64 queries) {
  const Count<Signed<Whole>> count = count_of(function, operands);
  const auto repeats = static_cast<double>(std::max<u64>(queries, 1));
  Whole out = 0;
  return solver.context.explain(convert<std::string>(solver.whole.q), [&](Steps& steps) {
    if (count.sign != 0) return solver.plan_ratio(steps, count.ratio, repeats, out);
    solver.each_part([&](const auto& part, const auto&) {
      steps.add(part.factor, {Method::direct, "0 by definition"}, {});
    });
  });
}

template <class Whole>
Plan explain_call(Solver<Whole>& solver, Function function, std::span<const Signed<Whole>> operands, u64 queries) {
  check_operands(function, operands.size());
  const bool rows = function == Function::row || function == Function::triangle;
  if (!rows && function != Function::qbinom && function != Function::binom_sum) {
    return explain_count(solver, function, operands, queries);
  }
  // The plan for many sums is made from a share of them, and scaled.
  constexpr u64 most_sums = 1 << 17;
  const u64 repeats = std::max<u64>(queries, 1);
  const u64 planned = rows ? 1 : function == Function::binom_sum ? std::min(repeats, most_sums) : repeats;
  Whole out = 0;
  std::vector<std::vector<Whole>> triangle(1);
  std::vector<SumQuery<Signed<Whole>>> sums;
  if (function == Function::binom_sum) sums.assign(planned, {operands[0], operands[1]});
  return solver.context.explain(convert<std::string>(solver.whole.q), [&](Steps& steps) {
    if (function == Function::row) plan_row(solver, steps, operands[0], triangle[0]);
    if (function == Function::triangle) plan_triangle(solver, steps, operands[0], triangle);
    if (function == Function::binom_sum) plan_sums(solver, steps, sums, &out);
    if (function == Function::qbinom) {
      plan_qbinom(solver, steps, operands[0], operands[1], operands[2], static_cast<double>(repeats), out);
    }
    for (Step& step : steps.list) step.ns *= static_cast<double>(repeats) / static_cast<double>(planned);
  });
}

}  // namespace modcomb::detail
