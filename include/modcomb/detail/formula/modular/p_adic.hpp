// Numbers as p^v u for one prime p, where the unit u is known to so many digits.
//
// A product keeps the digits of its factors. A sum loses those that cancel, and each value records how many it has
// left, so the solver can tell whether an answer is certain. See docs/algorithms.md, "Formulas".
#pragma once

#include <algorithm>

#include "modcomb/detail/formula/modular/plain_ring.hpp"
#include "modcomb/detail/ring/valuation.hpp"

namespace modcomb::detail {

/// Thrown when a valuation does not fit the arithmetic on words. The work starts again on GMP integers.
struct WideValuation {};

enum class Known : unsigned char {
  valuation,  ///< The value is p^v u, and the unit u is right modulo p^digits.
  bound,      ///< The value is a multiple of p^v, and may be 0. It has no digits.
  zero,
  nothing  ///< The value is lost: it was divided by one that may be 0.
};

template <class Int>
struct PAdic {
  using Valuation = std::conditional_t<std::is_integral_v<Int>, i64, mpz_class>;

  Known known = Known::zero;
  unsigned digits = 0;
  Valuation v{};
  Int unit{};

  bool operator==(const PAdic&) const = default;
};

/// Units are held modulo p^width, as plain residues. With the width 0, only valuations are found.
template <class Int>
struct PAdicRing {
  using Value = PAdic<Int>;
  using Valuation = typename Value::Valuation;

  PlainRing<Int> units;
  Int p;
  unsigned width;

  /// On words a valuation stays below 2^62, so that sums and differences of two of them fit.
  template <class Any>
  static Valuation checked(const Any& v) {
    if constexpr (!std::is_integral_v<Int>) {
      return convert<mpz_class>(v);
    } else {
      const u64 size = saturate(v < 0 ? Any(-v) : v);
      if (size >> 62 != 0) throw WideValuation{};
      return v < 0 ? -static_cast<i64>(size) : static_cast<i64>(size);
    }
  }

  Value of(i64 x) const {
    if (x == 0) return {};
    Value result{Known::valuation, width};
    if (const auto prime = static_cast<i64>(std::min(saturate(p), u64{max_small})); saturate(p) <= u64{max_small}) {
      for (; x % prime == 0; x /= prime) ++result.v;
    }
    result.unit = to_ring(units, x);
    return result;
  }

  Value of(const mpz_class& x) const {
    if (i64 word = 0; is_small(x, word)) return of(word);
    mpz_class unit;
    const u64 v = mpz_remove(unit.get_mpz_t(), x.get_mpz_t(), convert<mpz_class>(p).get_mpz_t());
    return {Known::valuation, width, convert<Valuation>(v), to_ring(units, unit)};
  }

  /// p^v x, where x is right modulo p^right.
  Value of_residue(Int x, unsigned right, const Valuation& v = {}) const {
    u64 zeros = 0;
    if constexpr (std::is_integral_v<Int>) {
      zeros = x == 0 ? right : take_powers(x, p);
    } else {
      zeros = x == 0 ? right : mpz_remove(x.get_mpz_t(), x.get_mpz_t(), p.get_mpz_t());
    }
    if (zeros >= right) return {Known::bound, 0, Valuation(v + right)};
    const auto taken = static_cast<unsigned>(zeros);
    return {Known::valuation, right - taken, Valuation(v + taken), std::move(x)};
  }

  /// A value of another width, or on the other type of integer.
  template <class Other>
  Value of_other(const PAdic<Other>& x) const {
    Value result{x.known, std::min(x.digits, width), checked(Signed<Other>(x.v))};
    if constexpr (std::is_integral_v<Other>) {
      result.unit = units.from(x.unit);
    } else {
      result.unit = to_ring(units, x.unit);
    }
    return result;
  }

  Value add(const Value& a, const Value& b) const {
    if (a.known == Known::nothing || b.known == Known::zero) return a;
    if (b.known == Known::nothing || a.known == Known::zero) return b;
    const Value& low = a.v <= b.v ? a : b;
    const Value& high = a.v <= b.v ? b : a;
    if (low.known == Known::bound) return low;
    const Signed<Int> distance = high.v - low.v;
    const auto gap = static_cast<unsigned>(std::min<u64>(saturate(distance), low.digits + 1));
    const unsigned right = std::min(low.digits, gap + high.digits);
    if (gap == 0) return of_residue(units.add(low.unit, high.unit), right, low.v);
    if (gap >= right) return {Known::valuation, right, low.v, low.unit};
    return {Known::valuation, right, low.v, units.add(low.unit, units.mul(high.unit, integer_power(p, gap)))};
  }

  Value mul(const Value& a, const Value& b) const {
    const Known known = std::max(a.known, b.known);
    if (known >= Known::zero) return {known};
    const Signed<Int> v = Signed<Int>(a.v) + b.v;
    return {known, std::min(a.digits, b.digits), checked(v), units.mul(a.unit, b.unit)};
  }

  /// The exponent is a u64 or a GMP integer, and is not negative.
  template <class Exponent>
  Value power(const Value& x, const Exponent& exponent) const {
    if (exponent == 0 && x.known != Known::nothing) return of(1);
    if (x.known >= Known::zero) return x;
    Value result{x.known, x.digits, {}, raised(units, x.unit, exponent)};
    if constexpr (std::is_integral_v<Int>) {
      result.v = checked(i128{x.v} * saturate(exponent));
    } else {
      result.v = x.v * convert<mpz_class>(exponent);
    }
    return result;
  }

  /// 1 / x, given the inverse of its unit. It is lost unless the valuation of x is known.
  static Value inverse(const Value& x, Int inverse_unit) {
    return x.known == Known::valuation ? Value{x.known, x.digits, Valuation(-x.v), std::move(inverse_unit)}
                                       : Value{Known::nothing};
  }

  Value divide(const Value& a, const Value& b) const {
    return mul(a, inverse(b, b.known != Known::valuation || b.unit == 1 ? b.unit : units.inverse(b.unit)));
  }
};

}  // namespace modcomb::detail
