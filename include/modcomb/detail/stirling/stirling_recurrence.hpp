// Stirling and Bell numbers by their recurrences, which divide by nothing and so serve every modulus:
//
//   c(n, k) = c(n - 1, k - 1) + (n - 1) c(n - 1, k)
//   S(n, k) = S(n - 1, k - 1) + k S(n - 1, k)
//   T(n, k) = T(n - 1, k - 1) + (k + 1) (T(n - 1, k) + T(n - 1, k + 1)), where T(n, 0) = B(n)
//
// The last counts the weighted paths of Flajolet's continued fraction for the Bell numbers. A Stirling number takes
// k (n - k) products and a Bell number n^2 / 4, in vector lanes, and one pass answers a whole batch.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/stirling/stirling_problem.hpp"

namespace modcomb::detail {

/// Sets to[i] = from[i] + w from[i + 1] for i < count. The weight w is weights[i], or `weight` if `weights` is null.
template <class Ring, class Value>
MODCOMB_NOINLINE void stirling_step(const Ring& ring, const Value* from, Value* to, size_t count, const Value* weights,
                                    const Value& weight) {
  for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
    const auto w = weights ? lanes.load(weights + i) : lanes.broadcast(weight);
    lanes.store(to + i, lanes.add(lanes.load(from + i), lanes.mul(lanes.load(from + i + 1), w)));
  });
}

/// One row of either triangle after another, but only the band with k <= top_k and n - k <= top_gap.
template <class Ring>
class StirlingBand {
 public:
  using Value = typename Ring::Value;

  /// A long row is cut into tiles that stay in the cache while they go down several rows. Each tile works out again
  /// what it needs of its left neighbour, so threads can take tiles in any order.
  static constexpr u64 tile_width = 2048;
  static constexpr u64 tile_height = 128;

  /// Starts at row 1.
  StirlingBand(const Ring& ring, StirlingKind kind, u64 top_k, u64 top_gap)
      : ring_(ring), top_k_(top_k), top_gap_(top_gap), row_(top_k + 1), next_(top_k + 1) {
    if (kind == StirlingKind::second) integers_ = first_integers(ring, top_k + 1);
    row_[1] = ring.one();
  }

  const Value& operator[](u64 k) const { return row_[k]; }

  /// Goes down to row n. `each_entry` is the task for one entry.
  void descend(u64 n, const Task& each_entry) {
    while (n_ < n) {
      const u64 rows = std::min(n - n_, tile_height);
      const u64 width = end_of(n_ + rows) - begin_of(n_ + rows);
      if (width >= 4 * tile_width && rows >= tile_height / 8) {
        descend_by_tiles(rows, each_entry.part(rows * width, 1));
        continue;
      }
      for (const u64 last = n_ + rows; n_ < last; row_.swap(next_)) {
        const u64 begin = begin_of(++n_);
        step(n_, begin, end_of(n_), &row_[begin - 1], next_.data() + begin);
      }
      each_entry.advance(rows * width, 1);
    }
  }

 private:
  u64 begin_of(u64 n) const { return n > top_gap_ ? n - top_gap_ : 1; }
  u64 end_of(u64 n) const { return std::min(n, top_k_) + 1; }

  /// Makes the entries of row n with begin <= k < end. `from` points at the entry above and to the left of the first.
  void step(u64 n, u64 begin, u64 end, const Value* from, Value* to) const {
    const bool by_column = !integers_.empty();
    stirling_step(ring_, from, to, end - begin, by_column ? &integers_[begin] : nullptr,
                  by_column ? Value{} : Value(residue(ring_, n - 1)));
  }

  void descend_by_tiles(u64 rows, const Task& task) {
    const u64 first = begin_of(n_ + rows);
    for_slices(task, end_of(n_ + rows) - first, tile_width, [&](u64 offset, size_t length) {
      const u64 begin = first + offset;
      const u64 end = begin + length;
      const u64 base = begin > rows ? begin - rows : 0;
      std::vector<Value> tile(row_.data() + base, row_.data() + end);
      std::vector<Value> below(tile.size());
      for (u64 down = 1; down <= rows; ++down, tile.swap(below)) {
        const u64 left = begin + down > rows ? begin + down - rows : 1;
        step(n_ + down, left, end, &tile[left - 1 - base], &below[left - base]);
      }
      std::copy_n(&tile[begin - base], length, &next_[begin]);
    });
    n_ += rows;
    row_.swap(next_);
  }

  Ring ring_;
  u64 top_k_;
  u64 top_gap_;
  u64 n_ = 1;
  std::vector<Value> row_;
  std::vector<Value> next_;
  std::vector<Value> integers_;  ///< The weights k of the second kind.
};

/// B(0) to B(top).
template <class Ring>
std::vector<typename Ring::Value> bell_numbers(const Ring& ring, u64 top, const Task& task) {
  using Value = typename Ring::Value;
  const std::vector<Value> integers = first_integers(ring, top / 2 + 2);
  std::vector<Value> numbers(top + 1, ring.one());
  // T(n, k) is at k + 1. Only the paths that can still return to k = 0 by row `top` are followed.
  std::vector<Value> row(top / 2 + 4);
  std::vector<Value> next(row.size());
  row[1] = ring.one();
  for (u64 n = 1; n <= top; ++n, row.swap(next)) {
    const size_t count = std::min(n, top - n) + 1;
    const Value* from = row.data();
    const Value* weights = integers.data() + 1;
    Value* to = next.data() + 1;
    for_packs(ring, count, [=](const auto& lanes, size_t i) MODCOMB_INLINE {
      const auto sum = lanes.add(lanes.load(from + i + 1), lanes.load(from + i + 2));
      lanes.store(to + i, lanes.add(lanes.load(from + i), lanes.mul(sum, lanes.load(weights + i))));
    });
    numbers[n] = next[1];
    task.advance(4 * count, (real(top) + 2) * (real(top) + 2));
  }
  return numbers;
}

/// The time of `rows` rows of a recurrence that have `entries` entries in all. A row ends in up to a vector's worth of
/// scalar products.
inline double recurrence_ns(const RingCosts& costs, double rows, double entries) {
  constexpr double row_ns = 12;
  constexpr double scalar_entries = 8;
  return rows * row_ns + std::min(entries, rows * scalar_entries) * costs.chain_ns / 2 + entries * costs.lane_ns * 1.25;
}

inline double bell_numbers_ns(const RingCosts& costs, double top) { return recurrence_ns(costs, top, top * top / 4); }

struct StirlingRecurrence : Tableless {
  static constexpr Method name = Method::pascal;

  template <class Int, class Index>
  static Estimate estimate(const StirlingProblem<Int, Index>& problem, const Conditions&) {
    const double n = real(problem.top_n);
    const bool bell = problem.kind == StirlingKind::bell;
    const double ns = bell ? bell_numbers_ns(problem.costs, n) : recurrence_ns(problem.costs, n, entries(problem));
    const double bytes = 3 * (bell ? n : real(problem.top_k)) * problem.costs.value_bytes;
    return {name, "each row from the one above",
            problem.top_n == max_u64 ? impossible_ns : ns + problem.count * stirling_query_ns, 0, bytes};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions&, const Task& task) {
    std::vector<Int> residues(problem.queries.size());
    std::vector<u64> ns(residues.size());
    for (size_t i = 0; i < ns.size(); ++i) ns[i] = saturate(problem.queries[i].n);
    Rings<Int>::narrowest(problem.factor.q, [&](const auto& ring) {
      if (problem.kind == StirlingKind::bell) {
        const auto numbers = bell_numbers(ring, problem.top_n, task);
        for (size_t i = 0; i < ns.size(); ++i) residues[i] = ring.to(numbers[ns[i]]);
        return;
      }
      StirlingBand band(ring, problem.kind, problem.top_k, problem.top_gap);
      const Task each_entry = task.part(1, entries(problem));
      for (const size_t i : order_by_keys(ns)) {
        band.descend(ns[i], each_entry);
        residues[i] = ring.to(band[saturate(problem.queries[i].k)]);
      }
    });
    return residues;
  }

 private:
  /// The size of the band: a parallelogram, less its corner below the last row.
  template <class Problem>
  static double entries(const Problem& problem) {
    const double corner = std::max(0.0, real(problem.top_k) - real(problem.top_n - problem.top_gap));
    return real(problem.top_k) * (real(problem.top_gap) + 1) - corner * corner / 2;
  }
};

}  // namespace modcomb::detail
