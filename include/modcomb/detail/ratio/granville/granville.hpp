// The method `granville`, after Granville's "Binomial coefficients modulo prime powers". Up to a sign, the unit of n!
// modulo p^e is the product of U over the windows of n, so one table serves every n. Ours takes several digits at a
// step, and can be as small as p^ceil(e/2) entries: granville_table.hpp has the mathematics.
//
// Set-up takes O(min(n, p^ceil(e/2))), and a query O(log_p n). See docs/algorithms.md, "granville".
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/ratio/granville/granville_batch.hpp"
#include "modcomb/detail/ratio/ratio_problem.hpp"

namespace modcomb::detail {

/// The number that digits begin .. begin + width - 1 of a row make.
template <class Int>
Int digit_window(const Expansion<Int>& expansion, const Int& p, size_t row, size_t begin, size_t width) {
  Int sum = 0;
  for (size_t j = begin + width; j-- > begin;) sum = sum * p + expansion.digit(row, j);
  return sum;
}

template <class Ring, class Int = typename Ring::Int>
class PrimePowerTable final : public RatioTable<Int> {
 public:
  static constexpr bool words = std::is_integral_v<Int>;

  const std::conditional_t<words, GranvilleWords<Ring>, GranvilleTable<Ring>> kept;

  PrimePowerTable(const Ring& ring, const Factor<Int>& factor, GranvilleShape shape, const Task& task)
      : kept(ring, factor, shape, task) {}

  Int unit(const Expansion<Int>& expansion, const Task&) const override {
    const GranvilleTable<Ring>& table = values();
    const Int& p = table.factor.p;
    const unsigned period = table.shape.period();
    auto product = table.ring.one();
    for (size_t j = 0; j < expansion.length(); j += table.shape.step) {
      for (size_t row = 0; row < expansion.rows(); ++row) {
        const u64 b = saturate(digit_window(expansion, p, row, j, period));
        const Int a = digit_window(expansion, p, row, j + period, table.factor.e - table.shape.exact);
        product = table.ring.mul(product, table.at(static_cast<typename Ring::Value>(a), b, row != 0));
      }
      if (table.alternates && expansion.odd_carry(j + period)) product = table.ring.sub({}, product);
    }
    return table.ring.to(product);
  }

  Int ratio(const WordRatio& one) const override {
    if constexpr (words) {
      return kept.ratio(one);
    } else {
      return ratio_in_one_step(one);
    }
  }

 private:
  /// A ratio modulo a q past a word. No table for every n fits there, so the table is one from GranvilleShape::up_to,
  /// whose entry x is the whole unit of x!.
  Int ratio_in_one_step(const WordRatio& one) const {
    const GranvilleTable<Ring>& table = values();
    const Ring& ring = table.ring;
    const u64 p = saturate(table.factor.p);
    u64 valuation = 0;
    for (WordRatio rest = one; rest.top >= p && valuation < table.factor.e;) {
      rest = {rest.top / p, rest.first / p, rest.second / p};
      valuation += rest.top - rest.first - rest.second;
    }
    if (valuation >= table.factor.e) return 0;
    const auto unit =
        ring.mul(table.values(false)[one.top], ring.mul(table.values(true)[one.first], table.values(true)[one.second]));
    return ring.to(valuation == 0 ? unit : ring.mul(unit, power(ring, ring.from(p), valuation)));
  }

  const GranvilleTable<Ring>& values() const {
    if constexpr (words) {
      return kept.table;
    } else {
      return kept;
    }
  }
};

struct Granville : Tabled {
  static constexpr Method name = Method::granville;

  template <class Int>
  static const char* obstacle(const RatioProblem<Int>& problem) {
    return unless_factored(problem.factor);
  }

  template <class Int>
  static void offer(const RatioProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const u64 p = saturate(problem.factor.p);
    const unsigned e = problem.factor.e;
    offers(priced(problem.costs, GranvilleShape::best_for_all(p, e), max_u64));
    // For e = 1 and tops below p, a table up to the reach would only repeat the full table of the method `table`.
    if (e == 1 && conditions.reach < p && !conditions.forced()) return;
    offers(priced(problem.costs, GranvilleShape::up_to(p, e, conditions.reach), conditions.reach));
  }

  template <class Int>
  static std::unique_ptr<KeptTable> build(const RatioProblem<Int>& problem, const TableOffer& offer, const Task& task) {
    return Rings<Int>::narrowest(problem.factor.q, [&]<class Ring>(const Ring& ring) -> std::unique_ptr<KeptTable> {
      return new_table<PrimePowerTable<Ring>>(ring, problem.factor, offer.shape<GranvilleShape>(), task);
    });
  }

  template <class Int>
  static void ratios(const Factor<Int>& factor, const KeptTable& table, const Columns& columns, u64* out) {
    Rings<Int>::narrowest(factor.q, [&]<class Ring>(const Ring&) {
      granville_ratios(static_cast<const PrimePowerTable<Ring>&>(table).kept, columns, out);
    });
  }

 private:
  static TableOffer priced(const RingCosts& ring, GranvilleShape shape, u64 reach) {
    TableOffer offer{name, "a small table serves all the digits", reach};
    offer.set_shape(shape);
    const double values = real(shape.entries == 0 ? 2 * GranvilleShape::max_entries : shape.values());
    offer.setup = memory_cost(values * ring.value_bytes);
    offer.setup.bytes += 4 * std::min(2 * values, real(GranvilleShape::cached_entries));
    offer.setup.ns += shape.entries == 0 ? impossible_ns : 3000 + ring.inverse_ns + values * (0.7 + 3 * ring.lane_ns);
    const double reads = shape.sloped ? 2 : 1;
    const double miss = miss_ns(offer.setup.bytes);
    const double single_ns = reads * (ring.chain_ns * 1.8 + 2 * miss);
    offer.single = rate(single_ns);
    offer.batch = rate(ring.value_bytes > 4 ? single_ns : reads * (0.6 + 3.5 * ring.lane_ns + miss * 0.7));
    offer.digits_per_step = shape.step;
    offer.unbeatable = true;
    return offer;
  }

  /// Every query pays to count its carries, and only those with fewer than e go on.
  static Rate rate(double step_ns) {
    return {.factorial_ns = 1.5 * step_ns, .step_ns = 0.3 * step_ns, .nonzero_step_ns = 0.7 * step_ns};
  }
};

}  // namespace modcomb::detail
