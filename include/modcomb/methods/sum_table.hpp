// Many sums along rows from one full factorial table. A sum moves to a neighbouring n or k in O(1), and Mo's order of
// the queries keeps the whole walk to O(max_n sqrt(count)).
#pragma once

#include "modcomb/methods/row_sums.hpp"
#include "modcomb/methods/table.hpp"

namespace modcomb::detail {

template <class Int>
struct RowQuery {
  u64 n;
  u64 k;  ///< At most n.
  RowPoint<Int>* answer;
};

/// Answers queries[0 .. count), in that order.
template <class Ring, class Int>
void walk_between_sums(const FactorialTable<Ring>& table, const RowQuery<Int>* queries, size_t count,
                       const Task& task) {
  using Value = typename Ring::Value;
  const Ring ring = table.ring;  // A copy stays in registers.
  const Value half = ring.from(ring.modulus() / 2 + 1);
  const Value* up = table.kept(false);
  const Value* down = table.kept(true);
  const auto binom = [&](u64 n, u64 k) { return k > n ? Value{} : ring.mul(ring.mul(up[n], down[k]), down[n - k]); };
  // The sum of C(n, i) over from <= i < end <= n + 1.
  const auto along = [&](u64 n, u64 from, u64 end) {
    Value sum{};
    for (u64 i = from; i < end; ++i) sum = ring.add(sum, ring.mul(down[i], down[n - i]));
    return ring.mul(sum, up[n]);
  };
  u64 n = queries[0].n;
  u64 k = 0;
  Value sum{};
  for (size_t i = 0; i < count; ++i) {
    const RowQuery<Int>& query = queries[i];
    if (query.k < k) {
      sum = ring.sub(sum, along(n, query.k, k));
      k = query.k;
    }
    for (; n < query.n; ++n) sum = ring.sub(ring.add(sum, sum), binom(n, k - 1));
    for (; n > query.n; --n) sum = ring.mul(ring.add(sum, binom(n - 1, k - 1)), half);
    sum = ring.add(sum, along(n, k, query.k));
    k = query.k;
    *query.answer = {ring.to(sum), ring.to(binom(n, k))};
    task.advance(1, count);
  }
}

/// Its table is the one that ratios use.
struct SumTable : Tabled {
  static constexpr Method name = Method::table;

  template <class Int>
  static const char* obstacle(const RowPointProblem<Int>& problem) {
    return unless_square_free(problem.factor);
  }

  template <class Int>
  static void offer(const RowPointProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const u64 reach = lesser(conditions.reach, lesser(saturate(problem.factor.p) - 1, u64{1} << 60));
    TableOffer offer = plain_offer(problem.costs, {reach}, natural_products);
    offer.reason = "the queries share one table and one walk";
    if (reach >> 30 != 0) offer.setup.ns = impossible_ns;  // A gather could not index it.
    offers(offer);
  }

  template <class Int>
  static double query_ns(const RowPointProblem<Int>& problem, const TableOffer& offer, const Workload& work) {
    const auto shape = offer.shape<TableShape>();
    if (shape.shift != 0 || shape.reach < work.top) return impossible_ns;
    return real(work.top) / __builtin_sqrt(work.count) * problem.costs.chain_ns * 0.8;
  }

  template <class Int>
  static KeptTable* build(const RowPointProblem<Int>& problem, const TableOffer& offer, const Task& task) {
    return Factorials::build(problem, offer, task);
  }

  template <class Int>
  static void points(const Factor<Int>& factor, const KeptTable& table, const List<RowQuery<Int>>& queries, u64 max_n,
                     const Task& task) {
    const u64 band = 1 + static_cast<u64>(real(max_n) / __builtin_sqrt(real(queries.size())));
    sort_list(queries, [bands = Barrett(band)](const RowQuery<Int>& a, const RowQuery<Int>& b) {
      const u64 a_band = bands.quotient(a.k);
      const u64 b_band = bands.quotient(b.k);
      return a_band != b_band ? a_band < b_band : a_band % 2 == 0 ? a.n < b.n : a.n > b.n;
    });
    const u64 slice = (queries.size() + task.threads - 1) / task.threads;
    Rings<Int>::odd(factor.q, [&]<class Ring>(const Ring&) {
      const FactorialTable<Ring>& factorials = static_cast<const LucasTable<Ring>&>(table).factorials;
      for_slices(task.part(0, 1), queries.size(), slice, [&](u64 begin, size_t count) {
        walk_between_sums(factorials, &queries[begin], count, task.part(count, queries.size()));
      });
    });
  }
};

}  // namespace modcomb::detail
