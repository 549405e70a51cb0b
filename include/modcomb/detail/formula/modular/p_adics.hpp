// The second of a formula's two arithmetics: p^v u for one prime p, where the unit u is known to so many digits. It has
// the members that residues.hpp describes.
//
// A product keeps the digits of its factors. A sum loses those that cancel, and each value records how many it has
// left, so the solver can tell whether an answer is certain. With no digits at all, only valuations are found, which
// takes no products of factorials. See docs/algorithms.md, "Formulas".
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "modcomb/detail/formula/modular/residues.hpp"
#include "modcomb/detail/ratio/word_valuation.hpp"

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
  Valuation v = 0;
  Int unit = 0;

  bool operator==(const PAdic&) const = default;
};

/// The product of a - j b over j < k, modulo a power of a prime that divides b. As a polynomial in y = j b, a block of
/// factors has only `digits` terms that count, so blocks are doubled in O(digits^2 log k) products.
inline mpz_class polar_product(const BigRing& ring, unsigned digits, const mpq_class& top, const mpz_class& k,
                               const Task& task) {
  const mpz_class a = ring.from(top.get_num());
  const mpz_class b = ring.from(top.get_den());
  std::vector<mpz_class> block{ring.one()};  // The product of a - y - j b over j < length, by powers of y.
  mpz_class length = 0;
  const auto multiply = [&](const std::vector<mpz_class>& other) {
    std::vector<mpz_class> product(std::min<size_t>(digits, block.size() + other.size() - 1));
    for (size_t i = 0; i < product.size(); ++i) {
      for (size_t j = 0; j <= i && j < other.size(); ++j) {
        if (i - j < block.size()) product[i] += block[i - j] * other[j];
      }
      product[i] = ring.from(product[i]);
      task.advance(0, 1);
    }
    block = std::move(product);
  };
  for (size_t bit = mpz_sizeinbase(k.get_mpz_t(), 2); bit-- > 0;) {
    std::vector<mpz_class> shifted = block;
    const mpz_class shift = ring.mul(length, b);
    for (size_t done = 1; done < shifted.size(); ++done) {
      for (size_t i = shifted.size() - 1; i >= done; --i)
        shifted[i - 1] = ring.from(shifted[i - 1] + shifted[i] * shift);
      task.advance(0, 1);
    }
    multiply(shifted);
    length *= 2;
    if (mpz_tstbit(k.get_mpz_t(), bit) == 0) continue;
    multiply({a - length * b, -1});
    ++length;
  }
  return block[0];
}

template <class Int>
class PAdics {
 public:
  using Value = PAdic<Int>;
  using Valuation = typename Value::Valuation;
  static constexpr bool p_adic = true;

  /// Each modulus is its prime to the power of its digits.
  RowModuli<Int> moduli;
  std::vector<Int> primes;
  std::vector<unsigned> digits;
  /// If not null, this is set when a divisor is not known to be prime to p.
  bool* divides_by_p = nullptr;

  PAdics of_row(size_t row) const { return {moduli.of_row(row), {prime(row)}, {width(row)}}; }

  const Int& prime(size_t row) const { return primes[moduli.index(row)]; }
  unsigned width(size_t row) const { return digits[moduli.index(row)]; }
  bool valuations_only() const { return digits[0] == 0; }

  static Value lost() { return {Known::nothing}; }
  static bool is_lost(const Value& x) { return x.known == Known::nothing; }

  Value of(size_t row, i64 x) const {
    if (x == 0) return {};
    Value result{Known::valuation, width(row)};
    if (const u64 p = saturate(prime(row)); p <= u64{max_small}) {
      for (; x % static_cast<i64>(p) == 0; x /= static_cast<i64>(p)) ++result.v;
    }
    result.unit = moduli.residue(row, x);
    return result;
  }

  Value of(size_t row, const mpq_class& x) const {
    if (x.get_den() == 1) return of_integer(row, x.get_num());
    return mul(row, of_integer(row, x.get_num()), inverse(row, of_integer(row, x.get_den())));
  }

  Value add(size_t row, const Value& a, const Value& b) const {
    if (is_lost(a) || b.known == Known::zero) return a;
    if (is_lost(b) || a.known == Known::zero) return b;
    const Value& low = a.v <= b.v ? a : b;
    const Value& high = a.v <= b.v ? b : a;
    if (low.known == Known::bound) return low;
    const Signed<Int> distance = high.v - low.v;
    const auto gap = static_cast<unsigned>(std::min<u64>(saturate(distance), low.digits + 1));
    const unsigned right = std::min(low.digits, gap + high.digits);
    const auto& ring = moduli.ring(row);
    if (gap == 0) return of_residue(row, ring.add(low.unit, high.unit), right, low.v);
    if (gap >= right) return {Known::valuation, right, low.v, low.unit};
    return {Known::valuation, right, low.v, ring.add(low.unit, ring.mul(high.unit, integer_power(prime(row), gap)))};
  }

  Value mul(size_t row, const Value& a, const Value& b) const {
    const Known known = std::max(a.known, b.known);
    if (known >= Known::zero) return {known};
    return {known, std::min(a.digits, b.digits), checked(Signed<Int>(a.v) + b.v), moduli.ring(row).mul(a.unit, b.unit)};
  }

  Value negate(size_t row, Value x) const {
    x.unit = moduli.ring(row).sub(0, x.unit);
    return x;
  }

  template <class Exponent>
  Value power(size_t row, const Value& x, const Exponent& exponent) const {
    if (exponent == 0 && !is_lost(x)) return of(row, 1);
    if (x.known >= Known::zero) return x;
    Value result{x.known, x.digits, 0, raised(moduli.ring(row), x.unit, exponent)};
    if constexpr (std::is_integral_v<Int>) {
      result.v = checked(i128{x.v} * saturate(exponent));
    } else {
      result.v = x.v * convert<mpz_class>(exponent);
    }
    return result;
  }

  std::optional<size_t> invert(std::vector<Value>& xs) const {
    std::vector<Int> units(xs.size());
    for (size_t row = 0; row < xs.size(); ++row) {
      if (xs[row].known == Known::zero) return row;
      units[row] = xs[row].known == Known::valuation ? xs[row].unit : Int(0);
    }
    moduli.invert(units);
    for (size_t row = 0; row < xs.size(); ++row) xs[row] = inverse(xs[row], std::move(units[row]));
    return std::nullopt;
  }

  template <class Number>
  std::vector<Value> integers(const Queries<Number>& queries, const Share& share) const {
    std::vector<Value> values(queries.ns.size(), {Known::bound});
    if (valuations_only()) return values;
    const std::vector<Int> residues = moduli.answer(queries, share);
    for (size_t i = 0; i < values.size(); ++i)
      values[i] = of_residue(queries.row(i), residues[i], width(queries.row(i)), 0);
    return values;
  }

  template <class Number>
  std::vector<Value> pieces(Queries<Number> queries, const Share& share) const {
    queries.unit_only = true;
    std::vector<Int> units = valuations_only() ? std::vector<Int>(queries.ns.size()) : moduli.answer(queries, share);
    std::vector<Value> values(units.size());
    for (size_t i = 0; i < values.size(); ++i) {
      const size_t row = queries.row(i);
      const Number& k = queries.ks[i];
      const Number second = queries.function == Function::binom ? k : Number(0);
      values[i] = {Known::valuation, width(row), valuation(row, queries.ns[i], Number(queries.ns[i] - k), second),
                   std::move(units[i])};
    }
    return values;
  }

  /// With top = a / b, this is the product of the a - j b, which p does not divide, over b^k k!.
  Value polar_binomial(size_t row, const mpq_class& top, const mpz_class& k, const Task& task) const {
    const size_t rows[] = {row};
    const Value factorial = pieces(Queries<mpz_class>{Function::perm, {&k, 1}, {&k, 1}, rows}, {&task})[0];
    Value above = of(row, 1);
    if (!valuations_only()) {
      const BigRing ring(convert<mpz_class>(moduli.ring(row).modulus()));
      above.unit = convert<Int>(polar_product(ring, width(row), top, k, task));
    }
    return mul(row, above, inverse(row, mul(row, factorial, power(row, of_integer(row, top.get_den()), k))));
  }

  bool is_prime_to(size_t row, const mpz_class& x) const { return x % convert<mpz_class>(prime(row)) != 0; }

 private:
  /// On words a valuation stays below 2^62, so that sums and differences of two of them fit.
  static Valuation checked(const Signed<Int>& v) {
    if constexpr (std::is_integral_v<Int>) {
      if (v >= i128{1} << 62 || v <= -(i128{1} << 62)) throw WideValuation{};
    }
    return static_cast<Valuation>(v);
  }

  template <class Number>
  Valuation valuation(size_t row, const Number& top, const Number& first, const Number& second) const {
    if (saturate(top) != max_u64)
      return checked(convert<Signed<Int>>(
          word_valuation({saturate(top), saturate(first), saturate(second)}, saturate(prime(row)))));
    const auto of_factorial = [&](const Number& n) {
      return legendre(convert<mpz_class>(n), convert<mpz_class>(prime(row)));
    };
    const mpz_class v = of_factorial(top) - of_factorial(first) - of_factorial(second);
    if constexpr (std::is_integral_v<Int>) {
      return checked(saturate(v));
    } else {
      return v;
    }
  }

  Value of_integer(size_t row, const mpz_class& x) const {
    if (i64 word = 0; is_small(x, word)) return of(row, word);
    mpz_class unit;
    const u64 v = mpz_remove(unit.get_mpz_t(), x.get_mpz_t(), convert<mpz_class>(prime(row)).get_mpz_t());
    return {Known::valuation, width(row), convert<Valuation>(v), moduli.residue(row, unit)};
  }

  /// p^v x, where x is right modulo p^right.
  Value of_residue(size_t row, Int x, unsigned right, const Valuation& v) const {
    u64 zeros = 0;
    if constexpr (std::is_integral_v<Int>) {
      zeros = x == 0 ? right : take_powers(x, prime(row));
    } else {
      zeros = x == 0 ? right : mpz_remove(x.get_mpz_t(), x.get_mpz_t(), prime(row).get_mpz_t());
    }
    if (zeros >= right) return {Known::bound, 0, Valuation(v + right)};
    return {Known::valuation, right - static_cast<unsigned>(zeros), Valuation(v + static_cast<unsigned>(zeros)),
            std::move(x)};
  }

  Value inverse(const Value& x, Int inverse_unit) const {
    if (divides_by_p && (x.known != Known::valuation || x.v != 0)) *divides_by_p = true;
    return x.known == Known::valuation ? Value{x.known, x.digits, Valuation(-x.v), std::move(inverse_unit)} : lost();
  }

  /// For an x whose valuation is known.
  Value inverse(size_t row, const Value& x) const { return inverse(x, moduli.ring(row).inverse(x.unit)); }
};

}  // namespace modcomb::detail
