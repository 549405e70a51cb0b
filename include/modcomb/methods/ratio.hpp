// A ratio of factorials, and what it comes to modulo one prime power.
//
// Write n! = p^v u. The unit u is the product of U(floor(n / p^j)) over j >= 0, where U(x) is the product of the
// integers up to x that p does not divide. Every method is a way to get these U.
#pragma once

#include <vector>

#include "modcomb/ring/factoring.hpp"

namespace modcomb::detail {

/// top! over the factorials of the bottoms. The quotient is an integer, and no bottom exceeds the top.
template <class Index>
struct Ratio {
  Index top;
  std::vector<Index> bottoms;
};

/// Many ratios of words, by columns.
struct Columns {
  static constexpr size_t max_count = 512;

  const u64* rows[3];  ///< The tops, and then the bottoms.
  size_t height;       ///< How many of `rows` are in use.
  size_t count;
  u64 top;  ///< No top is above this.
};

/// A signed type that holds the sums and small multiples of Int.
template <class Int>
using Signed = std::conditional_t<std::is_integral_v<Int>, i128, Int>;

/// A ratio in base p.
template <class Int>
struct Expansion {
  std::vector<std::vector<Int>> rows;  ///< The digits of the top, and then of each bottom.
  u64 top = 0;                         ///< Saturated.
  unsigned valuation = 0;              ///< Of the ratio, or e if it is more: the residue is then 0.
  /// carries[j] = floor(top / p^j) less the same for each bottom. For j >= 1 they add up to the valuation (Legendre).
  std::vector<unsigned> carries;

  template <class Index>
  Expansion(const Ratio<Index>& ratio, const Factor<Int>& factor) : top(saturate(ratio.top)) {
    rows.reserve(ratio.bottoms.size() + 1);
    rows.push_back(digits_of(ratio.top, factor.p));
    for (const Index& bottom : ratio.bottoms) rows.push_back(digits_of(bottom, factor.p));
    carries.resize(length() + 1);
    for (size_t j = length(); j-- > 1 && valuation < factor.e;) {
      Signed<Int> carry = Signed<Int>(factor.p) * carries[j + 1] + digit(0, j);
      for (size_t row = 1; row < rows.size(); ++row) carry -= digit(row, j);
      carries[j] = static_cast<unsigned>(std::min<u64>(saturate(carry), factor.e - valuation));
      valuation += carries[j];
    }
  }

  size_t length() const { return rows[0].size(); }
  Int digit(size_t row, size_t j) const { return j < rows[row].size() ? rows[row][j] : Int(0); }
  bool odd_carry(size_t j) const { return j < carries.size() && carries[j] % 2 != 0; }
};

/// Whether U(q - 1) is -1 modulo q, and not 1 (Gauss's form of Wilson's theorem).
template <class Int>
bool wilson_negative(const Factor<Int>& factor) {
  return factor.p != 2 || factor.e < 3;
}

/// The unit of a ratio: plus or minus the product of U(x)^exponent, with each x below q.
template <class Int>
struct UnitTerms {
  struct Term {
    Int x;
    i64 exponent;
  };
  std::vector<Term> terms;
  bool negative = false;

  /// U(x) is U(x mod q) times U(q - 1) for each whole q in x, and x mod q is a window of e digits.
  UnitTerms(const Expansion<Int>& expansion, const Factor<Int>& factor) {
    const Int leading = factor.q / factor.p;
    terms.reserve(expansion.rows.size() * expansion.length());
    for (size_t row = 0; row < expansion.rows.size(); ++row) {
      Int window = 0;
      for (size_t j = expansion.rows[row].size(); j-- > 0;) {
        window = (window - expansion.digit(row, j + factor.e) * leading) * factor.p + expansion.digit(row, j);
        if (window > 1) terms.push_back({window, row == 0 ? 1 : -1});
      }
    }
    for (size_t j = factor.e; j < expansion.length(); ++j)
      negative ^= wilson_negative(factor) && expansion.odd_carry(j);
  }
};

/// A product of powers, with one inversion at the end.
template <class Ring>
class Fraction {
 public:
  using Value = typename Ring::Value;

  explicit Fraction(const Ring& ring) : ring_(ring), above_(ring.one()), below_(ring.one()) {}

  template <class Exponent>
  void multiply(const Value& x, const Exponent& exponent) {
    Value& side = exponent < 0 ? below_ : above_;
    const Exponent times = exponent < 0 ? Exponent(-exponent) : exponent;
    side = ring_.mul(side, times == 1 ? x : power(ring_, x, times));
  }

  typename Ring::Int result(bool negative) const {
    const Value value = below_ == ring_.one() ? above_ : ring_.mul(above_, ring_.inverse(below_));
    return ring_.to(negative ? ring_.sub({}, value) : value);
  }

 private:
  const Ring& ring_;
  Value above_, below_;
};

}  // namespace modcomb::detail
