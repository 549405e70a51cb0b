// The inside of PrimeEngine: ratios of factorials below an odd prime, with no planner. A run of L factors takes
// O(sqrt(L) log L) by sample shifting, after Bostan, Gaudry and Schost. Once the queries have cost as much as a sparse
// table, one is built, and a query then takes O(stride). See docs/algorithms.md, "sqrt" and "sparse".
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>
#include <mutex>
#include <vector>

#include "modcomb/detail/contest/ratio_by_runs.hpp"
#include "modcomb/detail/poly/blocks.hpp"
#include "modcomb/detail/ratio/table/factorial_batch.hpp"
#include "modcomb/detail/ratio/table/factorial_table.hpp"

namespace modcomb::detail {

/// What some queries would take with no table. The unit of cost is one factor of a long product.
struct Need {
  u64 top = 0;  ///< The largest top, capped at p / 2, past which Wilson's reflection serves.
  u64 factorials = 0;
  double cost = 0;
};

template <class Word>
class SparseFactorials {
 public:
  using Ring = Montgomery<Word>;

  explicit SparseFactorials(u64 p) : ring_(p) {}

  void add_need(const WordRatio& one, Need& need) const {
    const u64 shorter = std::min(one.first, one.second);
    need.top = std::max(need.top, std::min<u64>(one.top, ring_.m / 2));
    need.factorials += one.first == 0 && one.second == 0 ? 1 : 3;
    need.cost += one.binomial() ? 2 * run_cost(shorter) : run_cost(reflect(one.top, ring_.m).x);
  }

  /// Builds a table once the work without it has cost as much, and a denser one as the queries grow in number.
  void expect(const Need& need) {
    const Table* kept = newest_.load(std::memory_order_acquire);
    const bool covered = kept && need.top <= kept->shape.reach;
    const double count = static_cast<double>(need.factorials);
    const double cost = covered ? std::min(need.cost, count * query_cost(kept->shape.stride())) : need.cost;
    const auto spent = static_cast<double>(spent_ += static_cast<u64>(std::min(cost, 1e18)));
    const auto seen = static_cast<double>(seen_ += need.factorials);
    const u64 reach = covered ? kept->shape.reach : std::min<u64>(need.top + need.top / 4, ring_.m / 2);
    const auto length = static_cast<double>(reach);
    // The stride at which the table and as many queries again cost the same.
    const auto even = static_cast<u64>(std::sqrt(length * entry_cost / (seen * query_cost(1))));
    const TableShape shape{reach, std::min(std::max(bit_length(even), 4U), bit_length(reach) / 2),
                           reach == ring_.m / 2 ? ring_.m : 0};
    const bool better = !covered || shape.shift + 1 < kept->shape.shift;
    const bool fits = shape.shift >= 4 && shape.stride() <= max_block && shape.blocks() <= max_entries;
    if (!better || !fits || spent < 2 * static_cast<double>(shape.blocks()) * entry_cost + run_cost(reach)) return;
    spent_ = 0;
    auto built = std::make_unique<Table>(ring_, Naturals<Ring>(ring_), shape, Task{},
                                         ShiftedBlocks<Ring>{ring_, shape.stride()});
    const std::lock_guard lock(mutex_);
    newest_.store(tables_.emplace_back(std::move(built)).get(), std::memory_order_release);
  }

  /// A binomial or a factorial with a top below p, as a plain residue.
  u64 ratio(const WordRatio& one) const {
    const Table* table = covering(one.top);
    const u64 shorter = one.binomial() ? std::min(one.first, one.second) : reflect(one.top, ring_.m).x;
    if (table && shorter > table->shape.stride()) {
      const Word inverses = ring_.mul(table->get(one.first, true), table->get(one.second, true));
      return ring_.to(ring_.mul(table->get(one.top, false), inverses));
    }
    return ratio_by_runs(ring_, one, [this](u64 start, u64 length) { return run(start, length); });
  }

  /// Writes the ratios, whose tops are below p, as plain residues. Returns false unless a 32-bit table covers them.
  bool ratios([[maybe_unused]] const Columns& columns, [[maybe_unused]] u64* out) const {
    if constexpr (sizeof(Word) == 4) {
      const Table* table = covering(columns.top);
      if (table) FactorialBatch<Table>::ratios(*table, columns, out);
      return table != nullptr;
    }
    return false;
  }

 private:
  using Table = FactorialTable<Ring, Naturals<Ring>, false>;

  // The `submissions` benchmark measures the effect of these constants.
  static constexpr double entry_cost = sizeof(Word) == 4 ? 100 : 50;
  static constexpr u64 least_shifted = sizeof(Word) == 4 ? 1 << 20 : 1 << 17;
  static constexpr u64 max_entries = u64{1} << 24;

  static double query_cost(u64 stride) { return static_cast<double>(stride) / 2; }

  static double run_cost(u64 length) {
    const auto terms = static_cast<double>(length);
    return length < least_shifted ? terms : std::sqrt(terms * least_shifted);
  }

  const Table* covering(u64 top) const {
    const Table* kept = newest_.load(std::memory_order_acquire);
    return kept && std::min<u64>(top, ring_.m / 2) <= kept->shape.reach ? kept : nullptr;
  }

  /// (start + 1) ... (start + length).
  Word run(u64 start, u64 length) const {
    if (length >> 50 != 0)
      fail_limit(LimitError::Kind::size, "a product of 2^50 factors is too long for PrimeEngine: use Engine");
    if (length < least_shifted) return progression_product(ring_, ring_.from(start + 1), ring_.one(), length);
    const u64 block = std::min(max_block, u64{1} << (bit_length(length) / 2 - 1));
    return shifted_product(ring_, ring_.from(start), length, block, {});
  }

  const Ring ring_;
  /// A table stays as long as the engine, so readers take no lock.
  std::vector<std::unique_ptr<Table>> tables_;
  std::mutex mutex_;  ///< Guards tables_.
  std::atomic<const Table*> newest_ = nullptr;
  std::atomic<u64> spent_ = 0;  ///< The cost of the queries since the last table was built.
  std::atomic<u64> seen_ = 0;   ///< Factorials asked for.
};

}  // namespace modcomb::detail
