// The tables built for one prime power, and the work spent for want of better ones.
#pragma once

#include "modcomb/plan/steps.hpp"
#include "modcomb/plan/tables.hpp"

namespace modcomb::detail {

/// Queries answered so far, at their estimated cost.
struct Past {
  double ns = 0;
  double queries = 0;
  u64 top = 0;

  /// What a table that answers in `query_ns` would have saved.
  double saving(double query_ns) const { return std::max(0.0, ns - queries * query_ns); }
};

/// Both are kept by the bit length of a query's top. A table stays until the engine goes, so readers take no lock.
template <class Int>
class Shelf {
 public:
  /// The quickest table that serves this top, or null.
  const AnyTable<Int>* covering(u64 top) const {
    const AnyTable<Int>* table = slots_[bit_length(top)].table.load(std::memory_order_acquire);
    return table && top <= table->spec.reach ? table : nullptr;
  }

  /// How many queries of this size have been noted.
  u64 noted(u64 top) const { return slots_[bit_length(top)].queries.load(relaxed); }

  /// Threads may lose each other's notes, which steer no answer.
  void note(u64 top, u64 queries, double ns) {
    Slot& slot = slots_[bit_length(top)];
    slot.queries.store(slot.queries.load(relaxed) + queries, relaxed);
    slot.ns.store(slot.ns.load(relaxed) + ns, relaxed);
    if (top > slot.top.load(relaxed)) slot.top.store(top, relaxed);
  }

  /// The queries that were no longer than this top.
  Past past(u64 top) const {
    Past sum;
    for (unsigned bits = 0; bits <= bit_length(top); ++bits) {
      const Slot& slot = slots_[bits];
      if (const u64 queries = slot.queries.load(relaxed)) {
        sum = {sum.ns + slot.ns.load(relaxed), sum.queries + static_cast<double>(queries), slot.top.load(relaxed)};
      }
    }
    return sum;
  }

  /// How far a new table for this top should reach. Growth is geometric, so all the tables together stay within a
  /// constant of the last.
  u64 roomy_reach(u64 top) const {
    const unsigned bits = bit_length(top);
    const bool outgrown = slots_[bits].table.load(std::memory_order_acquire) && !covering(top);
    return bits > 62 ? top : outgrown ? (u64{1} << bits) - 1 : top + top / 32;
  }

  /// Builds the table, unless another thread has just built one as good.
  const AnyTable<Int>& obtain(Context& context, const Factor<Int>& factor, const TableSpec& spec, u64 top,
                              const Task& task) {
    const auto lock = context.lock_building(task);
    const AnyTable<Int>* present = covering(top);
    if (present && present->spec.method == spec.method && present->spec.batch_ns <= spec.batch_ns) return *present;
    context.require(spec.setup.bytes + spec.work_bytes);
    const AnyTable<Int>* table = owned_.emplace_back(build_table(factor, spec, task)).get();
    context.held += static_cast<u64>(spec.setup.bytes);
    for (unsigned bits = 0; bits <= bit_length(spec.reach); ++bits) {
      Slot& slot = slots_[bits];
      const AnyTable<Int>* old = slot.table.load(relaxed);
      const u64 last = bits == 64 ? max_u64 : (u64{1} << bits) - 1;
      const auto quickness = [&](const TableSpec& of) {
        return of.query_ns(false, 1, digit_count(last, saturate(factor.p)), 1);
      };
      const bool wider = !old || std::min(last, spec.reach) > std::min(last, old->spec.reach);
      const bool quicker =
          old && spec.reach >= std::min(last, old->spec.reach) && quickness(spec) < quickness(old->spec);
      if (wider || quicker || bits == bit_length(top)) slot.table.store(table, std::memory_order_release);
      slot.queries.store(0, relaxed), slot.ns.store(0, relaxed);
    }
    return *table;
  }

 private:
  static constexpr auto relaxed = std::memory_order_relaxed;

  struct Slot {
    std::atomic<const AnyTable<Int>*> table{nullptr};
    std::atomic<u64> queries{0}, top{0};
    std::atomic<double> ns{0};
  };

  std::array<Slot, 65> slots_;
  std::vector<std::unique_ptr<AnyTable<Int>>> owned_;
};

}  // namespace modcomb::detail
