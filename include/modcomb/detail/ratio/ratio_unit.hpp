// A ratio of factorials without its factors p, modulo a power of p. Formulas divide by these units.
#pragma once

#include "modcomb/detail/plan/local_job.hpp"
#include "modcomb/detail/ratio/batch/uniform_batch.hpp"
#include "modcomb/detail/ratio/word_valuation.hpp"

namespace modcomb::detail {

/// The unit of a ratio, as a plain residue. A table's set-up may be spread over `expected` similar queries.
template <class Int, class Index>
Int ratio_unit(Component<Int>& component, const Ratio<Index>& ratio, double expected, const Share& share) {
  const u64 top = saturate(ratio.top);
  KeptTables& tables = component.tables;
  const auto* table = static_cast<const RatioTable<Int>*>(tables.covering(top));
  if (table && expected <= 1 && top != max_u64 && tables.single_ns(top) < planning_ns && !tables.review_due(top)) {
    tables.note(top, 1, tables.single_ns(top));
    return table->unit(Expansion<Int>(ratio, component.factor, true), {});
  }
  LoneQuery<Int> job(component, ratio, expected, true);
  component.context().run(job, share);
  return std::move(job.result);
}

template <class Int>
Int ratio_unit(Component<Int>& component, const WordRatio& ratio, double expected, const Share& share) {
  const bool is_unit = word_valuation(ratio, saturate(component.factor.p), 1) == 0;
  if (Int residue = 0; is_unit && expected <= 1 && quick_residue(component, ratio, residue)) return residue;
  return ratio_unit(component, Ratio<Signed<Int>>(ratio), expected, share);
}

/// Calls unit(i, expected, share) for each ratio of a batch. The largest goes first and is planned as one of `count`,
/// so that any table which it builds serves the rest.
inline void each_unit(Context& context, size_t count, size_t largest, const Share& whole,
                      Callback<void(size_t, double, const Share&)> unit) {
  RatioPlanner<u64>::check_listed(context, "a division by factorials that share a prime with the modulus");
  const Task first = whole.task->part(1, count);
  unit(largest, context.horizon(real(count)), {&first, whole.memory});
  each_query(context, count, whole, [&](size_t i, const Share& share) {
    if (i != largest) unit(i, 0, share);
    if (i % 64 == 63) share.task->advance(64, 1);
  });
  context.count_queries(count);
}

}  // namespace modcomb::detail
