// The ring modulo a GMP integer, on plain residues.
#pragma once

#include "modcomb/detail/big/numbers.hpp"
#include "modcomb/detail/ring/power.hpp"

namespace modcomb::detail {

class BigRing {
 public:
  using Int = mpz_class;
  using Value = mpz_class;

  explicit BigRing(mpz_class m) : m_(std::move(m)) {
    if (m_ > 1 && mpz_popcount(m_.get_mpz_t()) == 1) twos_ = mpz_scan1(m_.get_mpz_t(), 0);
  }

  const Int& modulus() const { return m_; }
  Value one() const { return m_ == 1 ? 0 : 1; }
  static Int to(const Value& x) { return x; }

  Value from(u64 x) const { return from(convert<Int>(x)); }

  Value from(Int x) const {
    if (twos_ != 0) {
      mpz_fdiv_r_2exp(x.get_mpz_t(), x.get_mpz_t(), twos_);
    } else {
      mpz_mod(x.get_mpz_t(), x.get_mpz_t(), m_.get_mpz_t());
    }
    return x;
  }

  Value add(const Value& a, const Value& b) const {
    Value sum = a + b;
    if (sum >= m_) sum -= m_;
    return sum;
  }

  /// A temporary's limbs are used again.
  Value add(Value&& a, const Value& b) const {
    a += b;
    if (a >= m_) a -= m_;
    return std::move(a);
  }

  Value sub(const Value& a, const Value& b) const {
    Value difference = a - b;
    if (difference < 0) difference += m_;
    return difference;
  }

  Value mul(const Value& a, const Value& b) const { return from(a * b); }

  Value inverse(const Value& x) const {
    Value result;
    if (m_ == 1 || mpz_invert(result.get_mpz_t(), x.get_mpz_t(), m_.get_mpz_t()) != 0) return result;
    fail_domain("%s has no inverse modulo %s: they share the factor %s", x.get_str().c_str(), m_.get_str().c_str(),
                Int(gcd(x, m_)).get_str().c_str());
  }

 private:
  mpz_class m_;
  mp_bitcnt_t twos_ = 0;  ///< The exponent, if m is a power of two.
};

}  // namespace modcomb::detail
