// A ratio of factorials, and what it comes to modulo one prime power.
//
// Write n! = p^v u. The unit u is the product of U(floor(n / p^j)) over j >= 0, where U(x) is the product of the
// integers up to x that p does not divide. Every method is a way to get these U.
//
// See docs/algorithms.md, "One idea".
#pragma once

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "modcomb/detail/ratio/word_ratio.hpp"
#include "modcomb/detail/ring/factoring.hpp"

namespace modcomb::detail {

/// top! over the factorials of the bottoms. The quotient is an integer, and no bottom exceeds the top.
template <class Index>
struct Ratio {
  Index top{};
  std::vector<Index> bottoms{};

  Ratio() = default;

  Ratio(const Index& given_top, std::initializer_list<Index> given_bottoms) : top(given_top), bottoms(given_bottoms) {}

  explicit Ratio(const WordRatio& words)
      : Ratio(convert<Index>(words.top), {convert<Index>(words.first), convert<Index>(words.second)}) {
    while (!bottoms.empty() && bottoms.back() == 0) bottoms.pop_back();
  }

  bool binomial() const { return bottoms.size() == 2 && bottoms[0] + bottoms[1] == top; }
};

/// 0, or plus or minus a ratio.
template <class Index>
struct Count {
  int sign = 0;
  Ratio<Index> ratio{};
};

template <class Index>
Count<Index> binom_count(const Index& n, const Index& k, bool negate = false) {
  if (k < 0 || k > n) return {};
  return {negate ? -1 : 1, {n, {k, n - k}}};
}

/// A ratio in base p. Row 0 is its top, and the later rows are its bottoms.
template <class Int>
class Expansion {
 public:
  unsigned valuation = 0;  ///< The exponent of p in the ratio, capped at e, where the residue is 0.

  Expansion() = default;

  /// With `unit_only`, the valuation is left at 0, so that the methods give the unit however often p divides.
  template <class Index>
  Expansion(const Ratio<Index>& ratio, const Factor<Int>& factor, bool unit_only = false)
      : starts_(ratio.bottoms.size() + 2) {
    digits_.reserve(3 * bit_length(saturate(ratio.top)) / (bit_length(saturate(factor.p)) - 1) + 3);
    for (size_t row = 0; row < rows(); ++row) {
      append_digits(row == 0 ? ratio.top : ratio.bottoms[row - 1], factor.p, digits_);
      starts_[row + 1] = digits_.size();
    }
    count_carries(factor, unit_only);
  }

  size_t rows() const { return starts_.size() - 1; }
  size_t length(size_t row = 0) const { return starts_[row + 1] - starts_[row]; }
  Int digit(size_t row, size_t j) const { return j < length(row) ? digits_[starts_[row] + j] : Int(0); }
  bool odd_carry(size_t j) const { return j < carries_.size() && carries_[j] % 2 != 0; }

 private:
  void count_carries(const Factor<Int>& factor, bool parity_only) {
    carries_ = std::vector<size_t>(length() + 1);
    for (size_t j = length(); j-- > 1 && valuation < factor.e;) {
      Signed<Int> carry = Signed<Int>(factor.p) * carries_[j + 1] + digit(0, j);
      for (size_t row = 1; row < rows(); ++row) carry -= digit(row, j);
      carries_[j] = carry % 2 != 0;
      if (parity_only) continue;
      carries_[j] = std::min<u64>(saturate(carry), factor.e - valuation);
      valuation += static_cast<unsigned>(carries_[j]);
    }
  }

  std::vector<Int> digits_;     ///< The digits of each row in turn, lowest first.
  std::vector<size_t> starts_;  ///< Where each row's digits start, and the last row's end.
  /// Entry j is floor(top / p^j) less the same for each bottom. For j >= 1 they add up to the valuation (Legendre).
  /// Their sum is capped at e, and with `unit_only` only their parities are kept.
  std::vector<size_t> carries_;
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
    terms.reserve(3 * expansion.length() + 1);
    for (size_t row = 0; row < expansion.rows(); ++row) {
      Int window = 0;
      for (size_t j = expansion.length(row); j-- > 0;) {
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
  Value above_;
  Value below_;
};

}  // namespace modcomb::detail
