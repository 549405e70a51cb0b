// A kept triangle of Stirling numbers, or a kept list of Bell numbers, for any modulus. The recurrences build it, in
// n^2 / 2 or n^2 / 4 products, and a query is one read. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <memory>
#include <vector>

#include "modcomb/detail/stirling/stirling_recurrence.hpp"
#include "modcomb/detail/stirling/stirling_state.hpp"

namespace modcomb::detail {

template <class Int>
struct StirlingTable : KeptTable {
  /// The plain residue for n up to the table's reach and k <= n. Bell numbers ignore k.
  virtual Int at(u64 n, u64 k) const = 0;
};

template <class Ring>
class KeptStirlingTriangle final : public StirlingTable<typename Ring::Int> {
 public:
  KeptStirlingTriangle(const Ring& ring, StirlingKind kind, u64 top, const Task& task)
      : ring_(ring), entries_(start_of(top + 1)) {
    const std::vector<Value> integers = first_integers(ring, top + 2);
    entries_[0] = ring.one();
    for (u64 n = 1; n <= top; ++n) {
      Value* row = &entries_[start_of(n)];
      row[0] = Value{};
      stirling_step(ring, row - n, row + 1, n - 1, kind == StirlingKind::second ? &integers[1] : nullptr,
                    integers[n - 1]);
      row[n] = ring.one();
      task.advance(n + 1, entries_.size());
    }
  }

  typename Ring::Int at(u64 n, u64 k) const override { return ring_.to(entries_[start_of(n) + k]); }

 private:
  using Value = typename Ring::Value;

  static size_t start_of(u64 n) { return n * (n + 1) / 2; }

  Ring ring_;
  Buffer<Value> entries_;
};

template <class Ring>
class KeptBellNumbers final : public StirlingTable<typename Ring::Int> {
 public:
  KeptBellNumbers(const Ring& ring, u64 top, const Task& task) : ring_(ring), numbers_(bell_numbers(ring, top, task)) {}

  typename Ring::Int at(u64 n, u64) const override { return ring_.to(numbers_[n]); }

 private:
  Ring ring_;
  std::vector<typename Ring::Value> numbers_;
};

struct StirlingTableMethod : Tabled {
  static constexpr Method name = Method::table;

  template <class Problem>
  static void offer(const Problem& problem, const Conditions& conditions, Offers offers) {
    const RingCosts& costs = problem.costs;
    const bool bell = problem.kind == StirlingKind::bell;
    const double rows = real(conditions.reach) + 1;
    const double entries = bell ? rows : rows * (rows + 1) / 2;
    Cost setup = memory_cost(entries * costs.value_bytes);
    setup.ns += bell ? bell_numbers_ns(costs, rows) : recurrence_ns(costs, rows, entries);
    const Rate rate{.query_ns = 2 + costs.chain_ns + miss_ns(setup.bytes)};
    offers({name, "many queries with small n", conditions.reach, setup, 2 * rows * costs.value_bytes, rate, rate});
  }

  template <class Int, class Index>
  static std::unique_ptr<KeptTable> build(const StirlingProblem<Int, Index>& problem, const TableOffer& offer,
                                          const Task& task) {
    return Rings<Int>::narrowest(problem.factor.q, [&]<class Ring>(const Ring& ring) {
      if (problem.kind == StirlingKind::bell) return new_table<KeptBellNumbers<Ring>>(ring, offer.reach, task);
      return new_table<KeptStirlingTriangle<Ring>>(ring, problem.kind, offer.reach, task);
    });
  }
};

/// The component's tables of one kind. They stay as long as the component.
template <class Int>
KeptTables& stirling_tables(Component<Int>& component, StirlingKind kind) {
  return stirling_state(component, kind).tables;
}

/// Sets `answer` and returns true if every component has a kept table for the query, which has k <= n. A query whose
/// table is found counts for nothing in the history, since no other table could be quicker.
template <class Whole>
bool look_up_stirling(const Modulus<Whole>& modulus, StirlingKind kind, u64 n, u64 k, Whole& answer) {
  const Method forced = modulus.context.options.method;
  bool found = forced == Method::automatic || forced == StirlingTableMethod::name;
  answer = 0;
  modulus.each_component([&]<class Int>(Component<Int>& component, size_t i) {
    const KeptTable* table = found ? stirling_tables(component, kind).covering(n) : nullptr;
    found = table != nullptr;
    if (found) modulus.add(answer, i, static_cast<const StirlingTable<Int>*>(table)->at(n, k));
  });
  return found;
}

}  // namespace modcomb::detail
