// Whole rows and triangles.
#pragma once

#include "modcomb/methods/row.hpp"
#include "modcomb/plan/solver.hpp"

namespace modcomb::detail {

/// walk_row for `last` entries.
template <class Int>
double walk_ns(const Part<Int>& part, u64 last) {
  const double divisions = 100 / static_cast<double>(std::min<u64>(saturate(part.factor.p), 100));
  return last == max_u64 ? impossible_ns
                         : planning_ns + static_cast<double>(last) * (6 * part.costs.chain_ns + divisions);
}

inline void check_row_method(Method method) {
  if (method != Method::automatic && method != Method::direct && method != Method::pascal) {
    throw_inapplicable(method, "rows and triangles take direct or pascal");
  }
}

/// Fills a row of zeros, of length n + 1, along the row.
template <class Whole, class Int, class Add>
void add_row(const Part<Int>& part, const Add& add, std::vector<Whole>& row, const Task& task) {
  const u64 n = row.size() - 1;
  add(row[0], 1);
  Rings<Int>::wide(part.factor.q, [&](const auto& ring) {
    walk_row(ring, part.factor, convert<Signed<Whole>>(n), n / 2, task,
             [&](u64 k, const auto& value) { add(row[k], ring.to(value)); });
  });
  std::copy_n(row.begin(), (n + 1) / 2, row.rbegin());
}

/// Turns a row into the next one, by Pascal's rule.
template <class Plain, class Whole>
void next_row(const Plain& plain, std::vector<Whole>& row) {
  row.push_back(plain.one());
  for (size_t k = row.size() - 1; k-- > 1;) row[k] = plain.add(row[k], row[k - 1]);
}

/// Adds the steps that leave row n in `row`.
template <class Whole>
void plan_row(Solver<Whole>& solver, Steps& steps, const Signed<Whole>& n, std::vector<Whole>& row) {
  check_row(n);
  check_row_method(solver.context.options.method);
  const u64 last = saturate(n);
  const double length = static_cast<double>(last) + 1, bytes = length * solver.value_bytes();
  if (solver.context.options.method == Method::pascal || solver.whole.q == 1) {
    const double ns = bytes * (solver.whole.q == 1 ? 1 : length / 8);
    return steps.add(solver.whole, {Method::pascal, "sums alone", last >> 56 != 0 ? impossible_ns : ns, bytes},
                     [&solver, &row, last](const Task& task) {
                       row.assign(solver.whole.q == 1 ? last + 1 : 0, 0);
                       row.reserve(last + 1);
                       while (row.size() <= last)
                         next_row(solver.plain, row), task.advance(2 * row.size(), (last + 1) * (last + 2));
                     });
  }
  bool first = true;
  solver.each_part([&](const auto& part, const auto& add) {
    const double ns = last >> 56 != 0 ? impossible_ns : walk_ns(part, last / 2) + bytes * (first ? small_page_ns : 0.1);
    steps.add(part.factor, {Method::direct, "each entry from the one before", ns, first ? bytes : 0},
              [&part, add, &row, last, first](const Task& task) {
                if (first) row.assign(last + 1, 0);
                add_row(part, add, row, task);
              });
    first = false;
  });
}

/// Adds the step that leaves the first `count` rows in `rows`.
template <class Whole>
void plan_triangle(Solver<Whole>& solver, Steps& steps, const Signed<Whole>& count,
                   std::vector<std::vector<Whole>>& rows) {
  check_row(count);
  const bool direct = solver.context.options.method == Method::direct;
  check_row_method(solver.context.options.method);
  const u64 height = saturate(count);
  const auto size = static_cast<double>(height);
  const double bytes = size * (size + 1) / 2 * solver.value_bytes() + size * 40;
  const Estimate estimate{direct ? Method::direct : Method::pascal,
                          direct ? "asked for" : "each row from the one above",
                          height >> 30 != 0 ? impossible_ns : bytes * (direct ? 6 : 1.2), bytes};
  steps.add(solver.whole, estimate, [&solver, &rows, height, direct](const Task& task) {
    rows.clear(), rows.reserve(height);
    for (std::vector<Whole> row; rows.size() < height; rows.push_back(row)) {
      if (direct) {
        row.assign(rows.size() + 1, 0);
        solver.each_part([&](const auto& part, const auto& add) { add_row(part, add, row, task.part(0, 1)); });
      } else {
        next_row(solver.plain, row);
      }
      task.advance(2 * row.size(), height * (height + 1));
    }
  });
}

}  // namespace modcomb::detail
