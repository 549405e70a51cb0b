// The method `table` for many sums along rows, with n below a prime modulus, from one full factorial table.
//
// The queries go in bands of n. Let S be the running sums of a band's first row. A sum d rows below is the sum over j
// of C(d, j) S(k - j). That is O(max_n sqrt(count)) products in all, and they are independent.
// See docs/algorithms.md, "binom_sum".
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "modcomb/detail/ratio/table/table.hpp"
#include "modcomb/detail/sum/sum_below_p.hpp"

namespace modcomb::detail {

template <class Int>
struct RowQuery {
  u64 n;
  u64 k;  ///< At most n.
  RowPoint<Int>* answer;
};

/// ring.add with no branch. In a chain of sums, a branch would be mispredicted half the time.
template <class Ring, class Value>
Value chained_sum(const Ring& ring, const Value& a, const Value& b) {
  if constexpr (std::is_integral_v<Value>) {
    const Value gap = ring.m - b;
    return a - gap + (ring.m & -Value(a < gap));
  } else {
    return ring.add(a, b);
  }
}

template <class Ring>
class SumBands {
 public:
  using Value = typename Ring::Value;

  /// For n up to `top`, in bands of fewer than `depth` rows below the first.
  SumBands(const FactorialTable<Ring>& table, u64 top, u64 depth)
      : table_(table), top_(top), ascending_(depth + padding), descending_(top + 1 + padding) {
    std::copy_n(table.kept(true), std::min(depth, top + 1), ascending_.data());
    std::reverse_copy(table.kept(true), table.kept(true) + top + 1, descending_.data());
  }

  /// Answers the queries of one band, whose n ascend.
  template <class Int>
  void answer(const RowQuery<Int>* queries, size_t count, std::vector<Value>& sums) const {
    const Ring ring = table_.ring;  // A copy stays in registers.
    const Value* up = table_.kept(false);
    const Value* down = table_.kept(true);
    const u64 row = queries[0].n;
    u64 last = 0;
    for (size_t i = 0; i < count; ++i) last = std::max(last, queries[i].k);
    if (sums.size() < last + 1 + padding) sums = std::vector<Value>(last + last / 2 + 1 + padding);

    // sums[k] is the sum of C(row, i) / row! over i < k.
    const u64 terms = std::min(last, row + 1);
    multiply_arrays(ring, sums.data() + 1, descending_.data() + top_ - row, down, terms);
    Value running{};
    for (Value* sum = sums.data() + 1; sum != sums.data() + terms + 1; ++sum) {
      running = chained_sum(ring, running, *sum);
      *sum = running;
    }
    std::fill_n(sums.data() + terms + 1, last - terms, running);

    for (const RowQuery<Int>* query = queries; query != queries + count; ++query) {
      const u64 d = query->n - row;
      const u64 k = query->k;
      const u64 j = std::min(d, k);  // The sum runs from this j down to 0.
      const Value sum =
          sum_of_products(descending_.data() + top_ - j, ascending_.data() + d - j, sums.data() + k - j, j + 1);
      *query->answer = {ring.to(ring.mul(sum, ring.mul(up[row], up[d]))),
                        ring.to(ring.mul(ring.mul(up[query->n], down[k]), down[query->n - k]))};
    }
  }

 private:
  /// The most lanes in a pack. Lanes that run past j = 0 read the zeros at the end of descending_, and so add nothing.
  static constexpr size_t padding = 16;

  /// The sum of a[i] b[i] c[i].
  Value sum_of_products(const Value* a, const Value* b, const Value* c, size_t count) const {
    Value lane_sums[std::is_integral_v<Value> ? padding : 1];
    with_lanes(table_.ring, [=, to = &lane_sums[0]](const auto& lanes) MODCOMB_INLINE {
      auto sum = lanes.broadcast(Value{});
      for (size_t i = 0; i < count; i += lanes.width)
        sum = lanes.add(sum, lanes.mul(lanes.mul(lanes.load(a + i), lanes.load(b + i)), lanes.load(c + i)));
      lanes.store(to, sum);
    });
    for (size_t half = vector_width(table_.ring) / 2; half != 0; half /= 2) {
      for (size_t i = 0; i < half; ++i) lane_sums[i] = chained_sum(table_.ring, lane_sums[i], lane_sums[i + half]);
    }
    return lane_sums[0];
  }

  const FactorialTable<Ring>& table_;
  u64 top_;
  std::vector<Value> ascending_;   ///< The inverse factorials from 0.
  std::vector<Value> descending_;  ///< The inverse factorials from top_ down to 0.
};

/// Builds the same full factorial table as ratios do, so that sums and ratios can share one.
struct SumTable : Tabled {
  static constexpr Method name = Method::table;

  template <class Int>
  static const char* obstacle(const RowPointProblem<Int>& problem) {
    return unless_square_free(problem.factor);
  }

  template <class Int>
  static void offer(const RowPointProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const u64 reach = std::min(conditions.reach, std::min(saturate(problem.factor.p) - 1, u64{1} << 60));
    TableOffer offer = plain_offer(problem.costs, {reach}, natural_products);
    offer.reason = "the queries share one table and a few rows";
    offer.work_bytes = real(reach) * problem.costs.value_bytes * (2 + conditions.threads);
    if (reach >> 30 != 0) offer.setup.ns = impossible_ns;  // A gather could not index it.
    offers(offer);
  }

  template <class Int>
  static double query_ns(const RowPointProblem<Int>& problem, const TableOffer& offer, const Workload& work) {
    const auto shape = offer.shape<TableShape>();
    if (shape.shift != 0 || shape.reach < work.top) return impossible_ns;
    return 20 * problem.costs.chain_ns +
           2 * real(band_of(problem.costs, work.top, work.count)) * problem.costs.lane_ns * 1.5;
  }

  template <class Int>
  static std::unique_ptr<KeptTable> build(const RowPointProblem<Int>& problem, const TableOffer& offer,
                                          const Task& task) {
    return Factorials::build(problem, offer, task);
  }

  /// Answers the queries, which are in ascending order of n, from the table.
  template <class Int>
  static void points(const RowPointProblem<Int>& problem, const KeptTable& table,
                     const std::vector<RowQuery<Int>>& queries, const Task& task) {
    const u64 band = band_of(problem.costs, queries.back().n, real(queries.size()));
    const u64 most_queries = 1 + (u64{1} << 26) / band;  // Between two reports of progress.
    std::vector<size_t> starts;
    for (size_t i = 0; i < queries.size(); ++i) {
      if (i == 0 || queries[i].n - queries[starts.back()].n >= band || i - starts.back() == most_queries)
        starts.push_back(i);
    }
    starts.push_back(queries.size());
    Tickets bands;
    Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring&) {
      const SumBands<Ring> sums(static_cast<const LucasTable<Ring>&>(table).factorials, queries.back().n, band);
      parallel_for(task, task.threads, [&](u64) {
        std::vector<typename Ring::Value> space;
        for (u64 i = bands.take(); i + 1 < starts.size(); i = bands.take()) {
          sums.answer(&queries[starts[i]], starts[i + 1] - starts[i], space);
          task.advance(starts[i + 1] - starts[i], queries.size());
        }
      });
    });
  }

 private:
  /// The depth of band at which its first row costs as much as its queries.
  static u64 band_of(const RingCosts& ring, u64 top, double count) {
    const double entry_ns = ring.lane_ns + std::min(ring.chain_ns, 4 * ring.lane_ns) / 2 + 1;
    return 1 + static_cast<u64>(real(top) * std::sqrt(entry_ns / (6 * ring.lane_ns * count)));
  }
};

}  // namespace modcomb::detail
