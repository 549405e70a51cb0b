// Gaussian binomials modulo a prime, for n below the order of q, where no term q^i - 1 is 0.
#pragma once

#include "modcomb/methods/q_numbers.hpp"
#include "modcomb/methods/table.hpp"
#include "modcomb/simd/slices.hpp"

namespace modcomb::detail {

/// A tableless method returns C_q(n, k). A tabled one builds a QTable.
template <class Int>
struct QProblem {
  const Factor<Int>& factor;
  const RingCosts& costs;
  const Int& q;
  const Int& order;
  Int n = 0;
  Int k = 0;  ///< At most n - k.
};

template <class Int>
struct QTable : KeptTable {
  virtual void ratios(const Columns& columns, Int* out) const = 0;
};

struct QDirect : Tableless {
  static constexpr Method name = Method::direct;

  template <class Int>
  static Estimate estimate(const QProblem<Int>& problem, const Conditions&) {
    const u64 terms = saturate(problem.k);
    const double ns = planning_ns + 4 * problem.costs.inverse_ns + real(terms) * 4.6 * problem.costs.lane_ns;
    return {name, "too few queries to pay for a table", terms == max_u64 ? impossible_ns : ns};
  }

  template <class Int>
  static Int solve(const QProblem<Int>& problem, const Conditions&, const Task& task) {
    return Rings<Int>::odd(problem.factor.p, [&]<class Ring>(const Ring& ring) -> Int {
      const QNumbers<Ring> numbers(ring, ring.from(problem.q), 0);
      Fraction<Ring> fraction(ring);
      for (const int exponent : {1, -1}) {
        const Int from = exponent > 0 ? Int(problem.n - problem.k) : Int(0);
        const auto slice = [&](u64 begin, u64 length) {
          return numbers.product(ring, Int(from + convert<Int>(begin)), length);
        };
        fraction.multiply(product_of_slices(ring, saturate(problem.k), task.part(1, 2), slice), Signed<Int>(exponent));
      }
      return fraction.result(false);
    });
  }
};

struct QFactorials : Tabled {
  static constexpr Method name = Method::table;
  /// The products that one term takes.
  static constexpr double products = 2;

  template <class Int>
  static void offer(const QProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const u64 reach = lesser(conditions.reach, saturate(Int(problem.order - 1)));
    offer_plain_tables(problem.costs, densest_shape(reach, 0), products, conditions, offers);
  }

  template <class Int>
  static KeptTable* build(const QProblem<Int>& problem, const TableOffer& offer, const Task& task) {
    return Rings<Int>::odd(problem.factor.p, [&]<class Ring>(const Ring& ring) -> KeptTable* {
      const auto shape = offer.shape<TableShape>();
      return new Kept<Ring>(ring, QNumbers<Ring>(ring, ring.from(problem.q), shape.reach + 1), shape, task);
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
