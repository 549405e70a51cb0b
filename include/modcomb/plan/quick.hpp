// Single ratios of words that take no planning. Nothing here builds or blocks.
#pragma once

#include "modcomb/plan/local_ratio.hpp"

namespace modcomb::detail {

/// impossible_ns where the quick method does not apply, or another is forced.
inline double quick_method_ns(const Component<u64>& component, const WordRatio& ratio) {
  const Method forced = component.context().options.method;
  const bool allowed = forced == Method::automatic || forced == QuickMethod::name;
  return allowed ? QuickMethod::query_ns(ratio) : impossible_ns;
}

/// Whether `residue` could be had from a kept table or from the quick method.
inline bool quick_residue(Component<u64>& component, const WordRatio& ratio, u64& residue) {
  KeptTables& tables = component.tables;
  const auto* table = static_cast<const RatioTable<u64>*>(tables.covering(ratio.top));
  if (!table || !table->offer.unbeatable) {
    const double table_ns = table ? tables.single_ns(ratio.top) : impossible_ns;
    const double ns = lesser(table_ns, quick_method_ns(component, ratio));
    if (ns > 2 * planning_ns || tables.review_due(ratio.top)) return false;
    tables.note(ratio.top, 1, ns);
    if (ns < table_ns) table = nullptr;
  }
  residue = table ? table->ratio(ratio) : QuickMethod::solve(component.ring, ratio);
  return true;
}

/// Lets the engine's header read a full table from now on.
inline void publish_full_table(WordModulus& modulus, u64 top) {
  const auto* table = static_cast<const RatioTable<u64>*>(modulus.component(0).tables.covering(top));
  if (table && table->full.size > modulus.full_table().size) modulus.publish(table->full);
}

/// The same for all of the modulus.
MODCOMB_HOT inline bool quick_answer(WordModulus& modulus, const WordRatio& ratio, u64& answer) {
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

}  // namespace modcomb::detail
