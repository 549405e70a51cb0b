// The method `polynomial`, for a large power of a small prime. The product of the units in (y, y + s] is a polynomial
// in y, and where p^v divides y only its first e / v terms count modulo q. So a few short polynomials give U(x), with
// no table of size p^e: unit_polynomials.hpp has the mathematics.
//
// Set-up takes O(p e + e^2 log q), and a query O(e log e) a digit for small p. See docs/algorithms.md, "polynomial".
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/ratio/polynomial/unit_polynomials.hpp"
#include "modcomb/detail/ratio/ratio_problem.hpp"

namespace modcomb::detail {

/// A table that gives U(x) for any x < q, and so any ratio by its windows.
template <class Int>
struct WindowTable : RatioTable<Int> {
  const Factor<Int> factor;

  explicit WindowTable(Factor<Int> given) : factor(std::move(given)) {}

  Int ratio(const WordRatio& one) const final {
    const Expansion<Int> expansion(Ratio<i128>(one), factor);
    if (expansion.valuation == factor.e) return 0;
    const Int scale = integer_power(factor.p, expansion.valuation);
    return this->unit(expansion, {}) % (factor.q / scale) * scale;
  }
};

template <class Ring, class Int = typename Ring::Int>
class PolynomialTable final : public WindowTable<Int> {
 public:
  PolynomialTable(const Ring& ring, const Factor<Int>& given, const Task& task)
      : WindowTable<Int>(given), polynomials_(ring, given, task) {}

  Int unit(const Expansion<Int>& expansion, const Task& task) const override {
    const UnitTerms<Int> unit(expansion, this->factor);
    const bool slow = unit.terms.size() > 256 || !std::is_integral_v<Int>;
    Fraction<Ring> fraction(polynomials_.ring);
    for (const auto& term : unit.terms) {
      fraction.multiply(polynomials_(term.x), convert<Signed<Int>>(term.exponent));
      if (slow) task.advance(1, unit.terms.size());
    }
    return fraction.result(unit.negative);
  }

 private:
  UnitPolynomials<Ring> polynomials_;
};

struct Polynomial : Tabled {
  static constexpr Method name = Method::polynomial;

  template <class Int>
  static const char* obstacle(const RatioProblem<Int>& problem) {
    return unless_factored(problem.factor);
  }

  template <class Int>
  static void offer(const RatioProblem<Int>& problem, const Conditions& conditions, Offers offers) {
    const RingCosts& ring = problem.costs;
    const u64 p = saturate(problem.factor.p);
    if ((problem.factor.e == 1 && !conditions.forced()) || real(p) >= conditions.worth_ns) return;
    TableOffer offer{name, "a high power, or a large one, of a small prime", max_u64};
    const double product_ns = std::max(ring.lane_ns, ring.chain_ns * 0.55);
    // On words the places overlap in the processor, and a power of 2 needs no reduction.
    const double term_ns = ring.chain_ns * (ring.value_bytes > 8 ? 1 : p == 2 ? 0.11 : 0.42);
    double values = 0;
    double terms_below = 0;
    double window = 0;
    for (const PolynomialPlace& place : polynomial_places(problem.factor)) {
      const double terms = real(place.terms);
      const double rows = real(place.radix) + 1;
      values += rows * terms;
      offer.setup.ns += rows * (terms * (1 + terms_below) + 2) * product_ns;
      window += (terms + 3) * term_ns + 4 * miss_ns(rows * terms * std::max(8.0, ring.value_bytes));
      terms_below = terms;
    }
    const Cost memory = memory_cost(values * std::max(8.0, ring.value_bytes));
    offer.setup = {p >> 48 != 0 ? impossible_ns : 2500 + offer.setup.ns + memory.ns, memory.bytes};
    offer.single = {.query_ns = planning_ns / 2, .step_ns = window_ns * 0.8, .nonzero_step_ns = window};
    offer.batch = offer.single;
    offers(offer);
  }

  template <class Int>
  static std::unique_ptr<KeptTable> build(const RatioProblem<Int>& problem, const TableOffer&, const Task& task) {
    return Rings<Int>::wide(problem.factor.q, [&]<class Ring>(const Ring& ring) -> std::unique_ptr<KeptTable> {
      return new_table<PolynomialTable<Ring>>(ring, problem.factor, task);
    });
  }

  template <class Int>
  static void ratios(const Factor<Int>&, const KeptTable& table, const Columns& columns, u64* out) {
    const auto& windows = static_cast<const WindowTable<Int>&>(table);
    for (size_t i = 0; i < columns.count; ++i) out[i] = windows.ratio(columns.at(i));
  }
};

}  // namespace modcomb::detail
