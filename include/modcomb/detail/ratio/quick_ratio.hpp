// Single ratios of words that need no plan: a kept table or QuickMethod answers them. Nothing here builds a table or
// waits for a lock.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/ratio_job.hpp"

namespace modcomb::detail {

/// The time that QuickMethod takes, or impossible_ns where it does not apply or another method is forced.
template <class Int>
double quick_method_ns(const Component<Int>& component, const WordRatio& ratio) {
  const Method forced = component.context().options.method;
  const bool allowed = forced == Method::automatic || forced == QuickMethod::name;
  return allowed && std::is_integral_v<Int> ? QuickMethod::query_ns(ratio) : impossible_ns;
}

/// Sets `residue` from a kept table or by QuickMethod. Returns false if the query must be planned instead.
template <class Int>
bool quick_residue(Component<Int>& component, const WordRatio& ratio, Int& residue) {
  KeptTables& tables = component.tables;
  const auto* table = static_cast<const RatioTable<Int>*>(tables.covering(ratio.top));
  if (!table || !table->offer.unbeatable) {
    const double table_ns = table ? tables.single_ns(ratio.top) : impossible_ns;
    const double ns = std::min(table_ns, quick_method_ns(component, ratio));
    if (ns > 2 * planning_ns || tables.review_due(ratio.top)) return false;
    tables.note(ratio.top, 1, ns);
    if (ns < table_ns) table = nullptr;
  }
  if (table) {
    residue = table->ratio(ratio);
  } else if constexpr (std::is_integral_v<Int>) {
    residue = QuickMethod::solve(component.ring, ratio);
  }
  return true;
}

/// Publishes the table that covers `top`, if it is full and the largest so far, for engine.hpp to read inline.
inline void publish_full_table(WordModulus& modulus, u64 top) {
  const auto* table = static_cast<const RatioTable<u64>*>(modulus.component(0).tables.covering(top));
  if (table && table->full.size > modulus.full_table().size) modulus.publish(table->full);
}

/// Sets `answer` to the ratio modulo all of a word m, with no plan. Returns false if some component needs a plan.
inline bool quick_answer(WordModulus& modulus, const WordRatio& ratio, u64& answer) {
  if (const FullTable& full = modulus.full_table(); ratio.top < full.size) {
    answer = full.ratio(ratio.top, ratio.first, ratio.second);
    return true;
  }
  if (const KeptTable* whole = modulus.whole_tables.covering(ratio.top); whole && ratio.binomial()) {
    answer = static_cast<const BinomialTable<u64>*>(whole)->at(ratio.top, ratio.first);
    return true;
  }
  if (modulus.size() == 1) {
    publish_full_table(modulus, ratio.top);
    return quick_residue(modulus.component(0), ratio, answer);
  }
  u128 sum = 0;
  for (size_t i = 0; i < modulus.size(); ++i) {
    u64 residue = 0;
    if (!quick_residue(modulus.component(i), ratio, residue)) return false;
    sum += u128{residue} * modulus.weight(i);
  }
  answer = modulus.ring.reduce(sum);
  return true;
}

/// Sets `answer` to the ratio modulo all of a GMP modulus, with no plan. Returns false if a plan is needed.
template <class Whole>
bool quick_answer(Modulus<Whole>& modulus, const WordRatio& ratio, Whole& answer) {
  bool found = !WholePlanner::has(modulus.context.options.method);
  answer = 0;
  modulus.each_component([&]<class Int>(Component<Int>& component, size_t i) {
    Int residue = 0;
    found = found && quick_residue(component, ratio, residue);
    if (found) modulus.add(answer, i, std::move(residue));
  });
  return found;
}

}  // namespace modcomb::detail
