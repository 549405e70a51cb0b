// The problem behind qbinom, a product of terms q^i - 1 modulo an odd prime power, and two methods for it. `direct`
// multiplies L terms in O(L). `table` keeps the products of the first terms, as for factorials, after O(n) set-up.
// See docs/algorithms.md, "qbinom".
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/q/q_numbers.hpp"
#include "modcomb/detail/ratio/table/table.hpp"
#include "modcomb/detail/simd/slices.hpp"

namespace modcomb::detail {

/// A tableless method returns the product of start q^i - 1 over 1 <= i <= length. A tabled one builds a QTable, for n
/// below the order of q. No term q^i - 1 with 0 < i < order is a multiple of p, and no run is longer than the order.
template <class Int>
struct QProblem {
  const Factor<Int>& factor;
  const RingCosts& costs;
  const Int& q;
  const Int& order;  ///< Of q modulo p.
  u64 length = 0;
  Int start = 1;
};

/// A table of q-factorials. `ratios` reads columns of n, k and n - k, and writes each C_q(n, k).
template <class Int>
struct QTable : KeptTable {
  virtual void ratios(const Columns& columns, Int* out) const = 0;
};

struct QDirect : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int>
  static Estimate estimate(const QProblem<Int>& problem, const Conditions&) {
    const double ns =
        planning_ns / 2 + 2 * problem.costs.inverse_ns + real(problem.length) * 2.3 * problem.costs.lane_ns;
    return {name, "too few queries to pay for a table", problem.length == max_u64 ? impossible_ns : ns};
  }

  template <class Int>
  static Int solve(const QProblem<Int>& problem, const Conditions&, const Task& task) {
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) -> Int {
      const auto q = ring.from(problem.q);
      const QNumbers<Ring> numbers(ring, q, 0);
      const auto slice = [&](u64 begin, u64 length) {
        return numbers.run(ring, ring.mul(ring.from(problem.start), power(ring, q, begin)), length);
      };
      return ring.to(product_of_slices(ring, problem.length, task, slice));
    });
  }
};

struct QFactorials : Tabled {
  static constexpr Method name = Method::table;
  /// How many multiplications one term takes: one for its power of q, and one for the running product.
  static constexpr double products = 2;

  template <class Int>
  static void offer(const QProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const u64 reach = std::min(conditions.reach, saturate(Int(problem.order - 1)));
    offer_plain_tables(problem.costs, densest_shape(reach, 0), products, conditions, offers);
  }

  template <class Int>
  static std::unique_ptr<KeptTable> build(const QProblem<Int>& problem, const TableOffer& offer, const Task& task) {
    return Rings<Int>::odd(problem.factor.q, [&]<class Ring>(const Ring& ring) -> std::unique_ptr<KeptTable> {
      const auto shape = offer.shape<TableShape>();
      return new_table<Kept<Ring>>(ring, QNumbers<Ring>(ring, ring.from(problem.q), shape.reach + 1), shape, task);
    });
  }

 private:
  template <class Ring, class Int = typename Ring::Int>
  struct Kept final : QTable<Int> {
    FactorialTable<Ring, QNumbers<Ring>> factorials;

    Kept(const Ring& ring, const QNumbers<Ring>& numbers, TableShape shape, const Task& task)
        : factorials(ring, numbers, shape, task, PlainBlocks<Ring, QNumbers<Ring>>{ring, numbers, shape.stride()}) {}

    void ratios(const Columns& columns, Int* out) const override {
      FactorialBatch<FactorialTable<Ring, QNumbers<Ring>>>::ratios(factorials, columns, out);
    }
  };
};

}  // namespace modcomb::detail
