// The tables built for one problem, and the history of queries that decides when a better table pays.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <memory>
#include <vector>

#include "modcomb/detail/plan/context.hpp"

namespace modcomb::detail {

/// Queries answered so far, at their estimated cost.
struct History {
  double ns = 0;
  double queries = 0;
  u64 top = 0;

  /// What a table that answers in `query_ns` would have saved.
  double saving(double query_ns) const { return std::max(0.0, ns - queries * query_ns); }
};

/// A table lives as long as this object, so readers take no lock. The history, and the table for a single query, are
/// kept by the bit length of a query's top. Threads may lose each other's updates to the history: that can change a
/// plan, but never an answer.
class KeptTables {
 public:
  /// The tables split numbers into digits in `base`, which sets the time of a query.
  KeptTables(Context& owner, u64 base) : context(owner), base_(base) {}
  KeptTables(const KeptTables&) = delete;
  KeptTables& operator=(const KeptTables&) = delete;

  ~KeptTables() {
    for (const auto& table : tables_) context.held -= static_cast<u64>(table->offer.setup.bytes);
  }

  Context& context;

  /// The head of the list of tables, which KeptTable::older links. Null if there is none.
  const KeptTable* newest() const { return newest_.load(std::memory_order_acquire); }

  /// The table for a single query with this top, or null.
  const KeptTable* covering(u64 top) const {
    const KeptTable* table = slots_[bit_length(top)].table.load(std::memory_order_acquire);
    return table && top <= table->offer.reach ? table : nullptr;
  }

  /// About how long a single query with this top takes from its covering table.
  double single_ns(u64 top) const { return real(read(slots_[bit_length(top)].single_ns)); }

  /// How many queries have been noted whose top has the same bit length as this one.
  u64 noted(u64 top) const { return read(slots_[bit_length(top)].queries); }

  /// Whether the next query with a top of this bit length is to be planned, in case a better table now pays. From 64
  /// such queries on, that happens four times in each doubling of their number.
  bool review_due(u64 top) const {
    const u64 next = noted(top) + 1;
    return next >= 64 && next >> std::countr_zero(next) < 8;
  }

  /// Adds queries to the history. `ns` is the estimated time of them all.
  void note(u64 top, u64 queries, double ns) {
    Slot& slot = slots_[bit_length(top)];
    write(slot.queries, read(slot.queries) + queries);
    write(slot.ns, read(slot.ns) + whole_ns(ns));
    write(slot.top, std::max(top, read(slot.top)));
  }

  /// The history of the queries whose tops had no more bits than this one.
  History history(u64 top) const {
    History sum;
    for (unsigned bits = 0; bits <= bit_length(top); ++bits) {
      const Slot& slot = slots_[bits];
      if (read(slot.queries) != 0)
        sum = {sum.ns + real(read(slot.ns)), sum.queries + real(read(slot.queries)), read(slot.top)};
    }
    return sum;
  }

  /// How far a new table for this top should reach. Growth is geometric, so all the tables together stay within a
  /// constant factor of the last. If `samples` is not 0, the top is the largest of that many queries, and the fewer
  /// they are, the more room is left for a later one to pass it.
  u64 roomy_reach(u64 top, double samples) const {
    const unsigned bits = bit_length(top);
    if (bits > 62) return top;
    const bool outgrown = covering(u64{1} << bits >> 1) && !covering(top);
    return outgrown ? last_of(bits)
                    : top + top / 32 + (samples == 0 ? 0 : static_cast<u64>(2 * real(top) / (samples + 1)));
  }

  /// Keeps the table that `build` makes for queries up to `top`. `known` was the newest table when the offer was
  /// chosen. Throws Replan if another has been kept since, or the offer no longer fits the memory.
  const KeptTable& keep(const TableOffer& offer, const KeptTable* known, u64 top, const Task& task,
                        Callback<std::unique_ptr<KeptTable>()> build) {
    const auto lock = context.lock_building(task);
    if (newest_ != known || offer.bytes() > context.budget()) throw Replan{};
    KeptTable* table = tables_.emplace_back(build()).get();
    table->offer = offer;
    table->older = newest_;
    newest_.store(table, std::memory_order_release);
    context.held += static_cast<u64>(offer.setup.bytes);
    for (unsigned bits = 0; bits <= bit_length(offer.reach); ++bits) install(*table, bits, bits == bit_length(top));
    return *table;
  }

 private:
  /// The table for single queries, and the history, for the tops of one bit length.
  struct Slot {
    std::atomic<const KeptTable*> table;
    std::atomic<u64> single_ns;
    std::atomic<u64> queries;
    std::atomic<u64> ns;
    std::atomic<u64> top;
  };

  static u64 read(const std::atomic<u64>& shared) { return shared.load(std::memory_order_relaxed); }
  static void write(std::atomic<u64>& shared, u64 value) { shared.store(value, std::memory_order_relaxed); }
  static u64 whole_ns(double ns) { return static_cast<u64>(static_cast<i64>(std::min(ns, 1e15))); }
  static u64 last_of(unsigned bits) { return bits == 0 ? 0 : max_u64 >> (64 - bits); }

  /// Makes the table serve single queries of this bit length if it was built for them or beats the present one. Clears
  /// their history in either case.
  void install(const KeptTable& table, unsigned bits, bool asked_for) {
    Slot& slot = slots_[bits];
    const u64 reach = std::min(last_of(bits), table.offer.reach);
    const KeptTable* old = slot.table;
    const u64 old_reach = old ? std::min(last_of(bits), old->offer.reach) : 0;
    const u64 ns = whole_ns(table.offer.query_ns({.digits = real(digit_count(reach, base_))}));
    if (asked_for || !old || reach > old_reach || (reach == old_reach && ns < slot.single_ns)) {
      write(slot.single_ns, ns);
      slot.table.store(&table, std::memory_order_release);
    }
    write(slot.queries, 0);
    write(slot.ns, 0);
  }

  u64 base_;
  std::vector<std::unique_ptr<KeptTable>> tables_;  ///< Changed only under the lock for building.
  std::atomic<const KeptTable*> newest_ = nullptr;
  Slot slots_[65] = {};
};

}  // namespace modcomb::detail
