// The second of a formula's two arithmetics: a p-adic number in each row. It has the members that residues.hpp
// describes. With no digits at all, only valuations are found, which takes no products of factorials.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "modcomb/detail/formula/modular/p_adic.hpp"
#include "modcomb/detail/formula/modular/residues.hpp"
#include "modcomb/detail/ratio/word_valuation.hpp"

namespace modcomb::detail {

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
  static constexpr bool p_adic = true;

  RowModuli<Int> moduli;
  std::vector<PAdicRing<Int>> rings;  ///< One for each modulus, which is its prime to the power of its width.
  /// If not null, this is set when a divisor is not known to be prime to p.
  bool* divides_by_p = nullptr;

  PAdics at(RowList rows) const { return {moduli.at(rows), moduli.rows_of(rings, rows)}; }
  PAdics of_row(size_t row) const { return {moduli.of_row(row), {ring(row)}}; }

  const PAdicRing<Int>& ring(size_t row) const { return rings[moduli.index(row)]; }
  bool valuations_only() const { return rings[0].width == 0; }

  static Value lost() { return {Known::nothing}; }
  static bool is_lost(const Value& x) { return x.known == Known::nothing; }

  Value of(size_t row, i64 x) const { return ring(row).of(x); }

  Value of(size_t row, const mpq_class& x) const {
    return x.get_den() == 1 ? ring(row).of(x.get_num())
                            : divide(row, ring(row).of(x.get_num()), ring(row).of(x.get_den()));
  }

  Value add(size_t row, const Value& a, const Value& b) const { return ring(row).add(a, b); }
  Value mul(size_t row, const Value& a, const Value& b) const { return ring(row).mul(a, b); }

  Value negate(size_t row, Value x) const {
    x.unit = moduli.ring(row).sub(0, x.unit);
    return x;
  }

  template <class Exponent>
  Value power(size_t row, const Value& x, const Exponent& exponent) const {
    return ring(row).power(x, exponent);
  }

  std::optional<size_t> invert(std::vector<Value>& xs) const {
    std::vector<Int> units(xs.size());
    for (size_t row = 0; row < xs.size(); ++row) {
      if (xs[row].known == Known::zero) return row;
      note_divisor(xs[row]);
      units[row] = xs[row].known == Known::valuation ? xs[row].unit : Int(0);
    }
    if (!valuations_only()) moduli.invert(units);
    for (size_t row = 0; row < xs.size(); ++row) xs[row] = ring(row).inverse(xs[row], std::move(units[row]));
    return std::nullopt;
  }

  template <class Number>
  std::vector<Value> integers(const Queries<Number>& queries, const Share& share) const {
    // With no digits the modulus is 1, and the engine does no more than check the arguments.
    std::vector<Value> values(queries.ns.size());
    const std::vector<Int> residues = moduli.answer(queries, share);
    for (size_t i = 0; i < values.size(); ++i)
      values[i] = ring(queries.row(i)).of_residue(residues[i], ring(queries.row(i)).width);
    return values;
  }

  template <class Number>
  std::vector<Value> pieces(Queries<Number> queries, const Share& share) const {
    queries.unit_only = true;
    std::vector<Int> units = valuations_only() ? std::vector<Int>(queries.ns.size()) : moduli.answer(queries, share);
    std::vector<Value> values(units.size());
    for (size_t i = 0; i < values.size(); ++i) {
      const PAdicRing<Int>& own = ring(queries.row(i));
      const Number& k = queries.ks[i];
      const Number second = queries.function == Function::binom ? k : Number(0);
      values[i] = {Known::valuation, own.width, valuation(own, queries.ns[i], Number(queries.ns[i] - k), second),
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
      const BigRing units(convert<mpz_class>(moduli.ring(row).modulus()));
      above.unit = convert<Int>(polar_product(units, ring(row).width, top, k, task));
    }
    return divide(row, above, mul(row, factorial, power(row, ring(row).of(top.get_den()), k)));
  }

  bool is_prime_to(size_t row, const mpz_class& x) const { return x % convert<mpz_class>(ring(row).p) != 0; }

 private:
  /// The exponent of p in top! / (first! second!).
  template <class Number>
  static typename Value::Valuation valuation(const PAdicRing<Int>& own, const Number& top, const Number& first,
                                             const Number& second) {
    if (saturate(top) != max_u64)
      return own.checked(i128{word_valuation({saturate(top), saturate(first), saturate(second)}, saturate(own.p))});
    const auto of_factorial = [&](const Number& n) {
      return legendre(convert<mpz_class>(n), convert<mpz_class>(own.p));
    };
    return own.checked(mpz_class(of_factorial(top) - of_factorial(first) - of_factorial(second)));
  }

  void note_divisor(const Value& x) const {
    if (divides_by_p && (x.known != Known::valuation || x.v != 0)) *divides_by_p = true;
  }

  Value divide(size_t row, const Value& a, const Value& b) const {
    note_divisor(b);
    return ring(row).divide(a, b);
  }
};

}  // namespace modcomb::detail
