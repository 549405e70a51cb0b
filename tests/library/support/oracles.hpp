// Right answers that owe nothing to the library: definitions, on GMP's exact integers.
#pragma once

#include <gmpxx.h>

#include "support/basics.hpp"

namespace modcomb::test {

using Big = mpz_class;

/// The same type as u64 on some systems and not on others.
inline unsigned long as_long(u64 x) { return x; }
inline Big wide(u64 x) { return as_long(x); }

inline Big big_power(u64 base, u64 exponent) {
  Big power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, exponent);
  return power;
}

inline Big reduced(const Big& x, const Big& m) {
  Big rest;
  mpz_mod(rest.get_mpz_t(), x.get_mpz_t(), m.get_mpz_t());
  return rest;
}

inline u64 reduced(const Big& x, u64 m) { return mpz_fdiv_ui(x.get_mpz_t(), m); }

inline Big exact_binom(const Big& n, const Big& k) {
  Big value = 0;
  if (k >= 0 && k <= n) mpz_bin_ui(value.get_mpz_t(), n.get_mpz_t(), std::min(k, Big(n - k)).get_ui());
  return value;
}

inline u64 exact_binom(u64 n, u64 k, u64 m) { return reduced(exact_binom(wide(n), wide(k)), m); }

inline Big exact_factorial(const Big& n) { return Big::factorial(n); }

/// GMP's binomial takes a negative n where k >= 0, and C(n, k) = C(n, n - k) gives the rest.
inline Big exact_extended(const Big& n, const Big& k) {
  if (n >= 0) return exact_binom(n, k);
  const Big lower = k >= 0 ? k : Big(n - k);
  Big value = 0;
  if (lower >= 0) mpz_bin_ui(value.get_mpz_t(), n.get_mpz_t(), lower.get_ui());
  return value;
}

inline Big exact_qbinom(const Big& n, const Big& k, const Big& q) {
  if (q == 1 || k < 0 || k > n) return exact_binom(n, k);
  std::vector<Big> row(k.get_ui() + 1, 0);
  row[0] = 1;
  for (Big i = 0; i < n; ++i) {  // C(n, k) = C(n - 1, k - 1) + q^k C(n - 1, k).
    Big power = 1, before = 0;
    for (Big& entry : row) {
      before = std::exchange(entry, Big(before + power * entry));
      power *= q;
    }
  }
  return row.back();
}

inline mpq_class exact_rational(const Big& a, const Big& b, long k) {
  mpq_class x(a, b), value = k < 0 ? 0 : 1;
  x.canonicalize();
  for (long i = 0; i < k; ++i) value *= (x - i) / (i + 1);
  return value;
}

inline Big reduced_fraction(const mpq_class& x, const Big& m) {
  Big inverse = 0;
  mpz_invert(inverse.get_mpz_t(), x.get_den_mpz_t(), m.get_mpz_t());
  return reduced(x.get_num() * inverse, m);
}

/// Any function of one or two operands, and those with the parameter q.
inline Big exact(Function function, const Big& n, const Big& k, const Big& q = 0) {
  switch (function) {
    case Function::binom_extended:
      return exact_extended(n, k);
    case Function::factorial:
      return exact_factorial(n);
    case Function::stripped_factorial: {
      Big rest = exact_factorial(n);
      mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), q.get_mpz_t());
      return rest;
    }
    case Function::double_factorial: {
      Big product = 1;
      for (Big i = n; i > 1; i -= 2) product *= i;
      return product;
    }
    case Function::perm:
      return k < 0 || k > n ? Big(0) : Big(exact_binom(n, k) * exact_factorial(k));
    case Function::catalan:
      return n < 0 ? Big(0) : Big(exact_binom(2 * n, n) / (n + 1));
    case Function::multichoose:
      return n == 0 ? Big(k == 0 ? 1 : 0) : exact_binom(n + k - 1, k);
    case Function::qbinom:
      return exact_qbinom(n, k, q);
    case Function::binom_sum: {
      Big sum = 0, term = 1;
      for (Big i = 0; i <= k && i <= n; term = term * (n - i) / (i + 1), ++i) sum += term;
      return sum;
    }
    default:
      return exact_binom(n, k);
  }
}

inline Big exact_multinomial(const std::vector<Big>& ks) {
  Big value = 1, sum = 0;
  for (const Big& k : ks) value *= exact_binom(sum += k, k);
  return value;
}

/// Ratios of factorials of any size modulo a small p^e, from the whole table of its units.
class UnitOracle {
 public:
  UnitOracle(u64 p, unsigned e) : p_(p), e_(e), q_(big_power(p, e).get_ui()), products_(q_, 1) {
    for (u64 i = 1; i < q_; ++i) products_[i] = i % p == 0 ? products_[i - 1] : products_[i - 1] * i % q_;
  }

  u64 modulus() const { return q_; }

  u64 ratio(const Big& top, const std::vector<Big>& bottoms) const {
    Big exponent = 0, below = 1;
    for (const Big& bottom : bottoms) below *= wide(unit(bottom, exponent));
    exponent = -exponent;
    const u64 above = unit(top, exponent);
    if (exponent >= e_) return 0;
    mpz_invert(below.get_mpz_t(), below.get_mpz_t(), wide(q_).get_mpz_t());
    return reduced(below * wide(above) * big_power(p_, exponent.get_ui()), q_);
  }

  u64 binom(const Big& n, const Big& k) const { return k > n ? 0 : ratio(n, {k, n - k}); }

 private:
  /// n! without its factors p, whose number is added to `exponent`.
  u64 unit(Big n, Big& exponent) const {
    u64 product = 1;
    for (; n != 0; n /= as_long(p_), exponent += n) {
      const u64 rest = reduced(n, 2 * q_);
      product = product * products_[rest % q_] % q_ * (rest >= q_ ? products_.back() : 1) % q_;
    }
    return product;
  }

  u64 p_;
  unsigned e_;
  u64 q_;
  Words products_;
};

}  // namespace modcomb::test
