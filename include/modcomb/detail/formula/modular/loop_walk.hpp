// A sum or a product in each row. Its ranges are split into series, where the summand allows, and the rest goes term by
// term. Rows that differ only in their last term share the terms that they have in common.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "modcomb/detail/formula/modular/loop_series.hpp"
#include "modcomb/detail/formula/modular/loop_terms.hpp"

namespace modcomb::detail {

template <class Arithmetic>
class LoopWalk {
 public:
  using Column = typename Place<Arithmetic>::Column;

  static Column values(const Node& loop, const Place<Arithmetic>& place, const Task& task) {
    const Arithmetic& arithmetic = place.arithmetic;
    if constexpr (Arithmetic::p_adic) {  // A guess, as the solver knows.
      if (arithmetic.valuations_only())
        return Column(place.scope.rows, {loop.op == Op::sum ? Known::bound : Known::valuation});
    }
    const Exacts firsts = place.whole_column(loop, loop.operands[0], fractional_bound, task);
    const Exacts lasts = place.whole_column(loop, loop.operands[1], fractional_bound, task);
    // Nothing of the body may be evaluated in a row that has no terms.
    Column out(place.scope.rows);
    std::vector<size_t> rows;
    std::vector<LoopRange> ranges;
    for (size_t row = 0; row < out.size(); ++row) {
      out[row] = arithmetic.of(row, loop.op == Op::sum ? 0 : 1);
      const AnyInteger first = AnyFraction::at(firsts, row).above;
      const AnyInteger count = AnyFraction::at(lasts, row).above - first + 1;
      if (count <= 0) continue;
      ranges.push_back({rows.size(), first, count});
      rows.push_back(row);
    }
    if (rows.empty()) return out;
    const Scope scope = place.scope.at(rows, loop);
    const Arithmetic own = arithmetic.at(rows);
    const Place<Arithmetic> with_terms{place.pass, own, scope, place.memory};
    Column found = gathered(out, rows);
    LoopWalk(loop, with_terms, found).join(std::move(ranges), task);
    for (size_t i = 0; i < rows.size(); ++i) out[rows[i]] = std::move(found[i]);
    return out;
  }

 private:
  /// A row with this many terms pays for a reading of the summand of its own.
  static constexpr u64 long_row = 512;

  LoopWalk(const Node& loop, const Place<Arithmetic>& place, Column& out) : loop_(loop), place_(place), out_(out) {}

  /// There is one range for each row, in order.
  void join(std::vector<LoopRange> ranges, const Task& task) {
    if (!place_.arithmetic.moduli.engine() || !has_one_sequence(loop_, place_.scope))
      return join_apart(std::move(ranges), task);
    std::stable_sort(ranges.begin(), ranges.end(),
                     [](const LoopRange& a, const LoopRange& b) { return a.count < b.count; });
    std::vector<LoopRange> additions;
    AnyInteger done = 0;
    for (const LoopRange& range : ranges) {
      if (range.count > done) additions.push_back({range.row, range.first + done, range.count - done});
      done = range.count;
    }
    join_apart(std::move(additions), task);
    for (size_t i = 1; i < ranges.size(); ++i)
      out_[ranges[i].row] = joined_term(loop_, place_.arithmetic, 0, out_[ranges[i - 1].row], out_[ranges[i].row]);
  }

  void join_apart(std::vector<LoopRange> ranges, const Task& task) {
    const u64 fewest = fewest_series_terms(place_.pass.options.method);
    const auto longer_than = [&](u64 least) {
      return least != max_u64 && std::any_of(ranges.begin(), ranges.end(),
                                             [&](const LoopRange& range) { return range.count.saturated() >= least; });
    };
    if (!longer_than(fewest)) return LoopTerms<Arithmetic>::join(loop_, place_, ranges, out_, task);
    const bool has_long_row = longer_than(std::max(long_row, fewest));

    // A series needs the primes of its modulus.
    const std::vector<Factors<mpz_class>> factors = row_factors(place_.arithmetic, place_.scope.rows);
    const auto is_factored = [&](const LoopRange& range) {
      const Factors<mpz_class>& own = factors[place_.arithmetic.moduli.index(range.row)];
      return own.empty() || own.back().prime;
    };
    const auto rest = std::stable_partition(ranges.begin(), ranges.end(), is_factored);
    const LoopParts parts = split({ranges.begin(), rest}, fewest, task);
    if (parts.summand.empty() && exponent_varies_ && has_long_row) return row_by_row(ranges, task);

    LoopTerms<Arithmetic>::join(loop_, place_, {rest, ranges.end()}, out_,
                                task.part(ranges.end() - rest, ranges.size()));
    const Task factored = task.part(rest - ranges.begin(), ranges.size());
    const bool has_series = !parts.series.empty() && !parts.series[0].empty();
    LoopTerms<Arithmetic>::join(loop_, place_, parts.plain, out_, factored.part(has_series ? 0 : 1, 1));
    for (size_t term = 0; term < parts.series.size(); ++term)
      join_series(loop_, place_, parts.summand[term], parts.series[term], factors, std::span(out_),
                  factored.part(1, parts.series.size()));
  }

  LoopParts split(std::span<const LoopRange> ranges, u64 fewest, const Task& task) {
    Scope scope = place_.scope;
    const auto column_at = [&](const Node& node, i64 k) {
      scope.columns[loop_.index] = {{k}};
      return exact_column(place_.pass.syntax, node, scope, coefficient_options(), task.alone());
    };
    const auto exponent = [&](const Node& node) -> std::optional<i64> {
      exponent_varies_ = exponent_varies_ || !scope.uniform(node);
      if (!scope.uniform(node)) return std::nullopt;
      const Exacts column = column_at(node, 0);
      return column.small() ? std::optional(column.word(0)) : std::nullopt;
    };
    return LoopSplitter::split(loop_, {ranges.begin(), ranges.end()}, fewest, has_one_body(loop_, scope), exponent,
                               column_at);
  }

  /// For a summand such as k^r, whose form depends on the row.
  void row_by_row(const std::vector<LoopRange>& ranges, const Task& task) {
    place_.each_item(ranges.size(), task, [&](size_t i, const Share& share) {
      const size_t row[] = {ranges[i].row};
      const Scope scope = place_.scope.at(row, loop_);
      const Arithmetic own = place_.arithmetic.at(row);
      const Place<Arithmetic> alone{place_.pass, own, scope, share.memory};
      Column value{out_[*row]};
      LoopWalk(loop_, alone, value).join_apart({{0, ranges[i].first, ranges[i].count}}, *share.task);
      out_[*row] = std::move(value[0]);
    });
  }

  const Node& loop_;
  const Place<Arithmetic>& place_;
  Column& out_;
  bool exponent_varies_ = false;
};

}  // namespace modcomb::detail
