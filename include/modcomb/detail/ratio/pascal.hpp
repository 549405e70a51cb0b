// The method `pascal`: a table of Pascal's triangle, by the rule C(n, k) = C(n - 1, k - 1) + C(n - 1, k). The rule
// needs no division, so one table serves all of any modulus at once. Set-up takes O(n^2) sums, and a query is one
// look-up. See docs/algorithms.md, "pascal".
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/plan/method.hpp"

namespace modcomb::detail {

/// Binomials modulo all of m. A tabled method for them builds a BinomialTable.
template <class Whole>
struct WholeProblem {
  const Factor<Whole>& factor;
  const typename Rings<Whole>::Plain& ring;
  double value_bytes;
  bool binomials = true;  ///< Whether all the queries are binomials.
};

/// Pascal's triangle up to row `reach`. Only the left half of each row is kept.
template <class Whole>
class BinomialTable final : public KeptTable {
 public:
  /// How many values the rows before row n take.
  template <class Number>
  static Number entries(Number n) {
    return (n + 1) * (n + 1) / 4;
  }

  BinomialTable(const typename Rings<Whole>::Plain& given, u64 reach, const Task& task) : values_(entries(reach + 1)) {
    const auto ring = given;  // A copy stays in registers.
    values_[0] = ring.one();
    for (u64 n = 1; n <= reach; ++n) {
      const Whole* above = &values_[entries(n - 1)];
      Whole* row = &values_[entries(n)];
      row[0] = ring.one();
      for (u64 k = 1; 2 * k < n; ++k) row[k] = ring.add(above[k - 1], above[k]);
      if (n % 2 == 0) row[n / 2] = ring.add(above[n / 2 - 1], above[n / 2 - 1]);
      if (n % 16 == 0) task.advance(32 * n, reach * reach);
    }
  }

  /// For k <= n <= reach.
  const Whole& at(u64 n, u64 k) const { return values_[entries(n) + std::min(k, n - k)]; }

 private:
  Buffer<Whole> values_;
};

struct Pascal : Tabled {
  static constexpr Method name = Method::pascal;

  template <class Whole>
  static const char* obstacle(const WholeProblem<Whole>& problem) {
    return problem.binomials ? nullptr : "it serves a single binomial coefficient only";
  }

  template <class Whole>
  static void offer(const WholeProblem<Whole>& problem, const Conditions& conditions, Offers offers) {
    TableOffer offer{name, "small n: one triangle serves all of the modulus", conditions.reach};
    const double bytes = BinomialTable<Whole>::entries(real(offer.reach) + 1) * problem.value_bytes;
    offer.setup = memory_cost(bytes);
    offer.setup.ns += offer.reach >> 30 != 0 ? impossible_ns : bytes / 8;
    offer.single.query_ns = column_ns + 2 + miss_ns(bytes);
    offer.batch = offer.single;
    offers(offer);
  }

  template <class Whole>
  static std::unique_ptr<KeptTable> build(const WholeProblem<Whole>& problem, const TableOffer& offer,
                                          const Task& task) {
    return new_table<BinomialTable<Whole>>(problem.ring, offer.reach, task);
  }
};

}  // namespace modcomb::detail
