// Division of GMP integers by one long divisor, by Barrett's method, for the forest of series. Taking n words off a
// dividend costs a product of n words by n, and one more that wraps around and so costs half as much. Unlike
// Montgomery's reduction it leaves a short dividend short, which matters where a polynomial is constant.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>

#include "modcomb/detail/formula/series/tree/signed_products.hpp"

namespace modcomb::detail {

/// Below, W is 2^64, and the divisor m has M words.
class LongDivisor {
 public:
  /// The size of the wrapped products for a divisor of so many words. The other products are twice as long.
  static size_t size_for(size_t words) { return LongProducts::size_for(words + 2); }

  explicit LongDivisor(SignedProducts& products) : products_(products) {}

  /// Sets the divisor, which is positive, and must stay as it is while it is in use.
  void set(const mpz_class& m) {
    divisor_ = &m;
    words_ = words_in(m);
    size_ = size_for(words_);
    prepared_ = false;
  }

  /// Replaces x by a number of at most M + 1 words that is congruent to it.
  void reduce(mpz_class& x) {
    if (words_in(x) <= words_ + 1) return;
    products_.check_before(x);
    if (suits(x)) x = remainder(x, nullptr);
    if (words_in(x) > words_ + 1) x %= *divisor_;
  }

  /// x over the divisor, which must divide it.
  mpz_class exact_quotient(const mpz_class& x) {
    mpz_class result;
    if (!suits(x)) {
      mpz_divexact(result.get_mpz_t(), x.get_mpz_t(), divisor_->get_mpz_t());
      return result;
    }
    Natural quotient(words_in(x) - words_ + 1);
    result = exact_quotient(remainder(x, &quotient));
    return result + signed_integer(quotient, x < 0);
  }

 private:
  bool suits(const mpz_class& x) const {
    return words_ >= SignedProducts::min_transformed() && size_ <= products_.most_words() && worth_a_step(words_in(x));
  }

  /// A step costs the same however few words it takes off, so the last few are left to GMP.
  bool worth_a_step(size_t words) const { return words >= words_ + SignedProducts::min_transformed() / 2; }

  void prepare() {
    divisor_words_ = magnitude_of(*divisor_);
    Natural power(words_ + size_);
    power.back() = 1;
    reciprocal_words_ = magnitude_of(signed_integer(power, false) / *divisor_);
    products_.naturals().prepare_at_size(wrapped_, divisor_words_, size_);
    products_.naturals().prepare_at_size(reciprocal_, reciprocal_words_, 2 * size_);
    prepared_ = true;
  }

  /// x less a multiple q m of the same sign, which leaves too few words for another step. Adds |q| to `quotient`.
  ///
  /// A step takes a part y < W^(M + P) from the top, where P is size - 1. With the reciprocal V = floor(W^(M + P) / m),
  /// it sets q = floor(floor(y / W^M) V / W^P). Each of the three roundings adds less than W^M to y - q m, so that lies
  /// in [0, 3 W^M), and its residue modulo W^size - 1 tells what it is.
  mpz_class remainder(const mpz_class& x, Natural* quotient) {
    if (!prepared_) prepare();
    LongProducts& products = products_.naturals();
    const size_t precision = size_ - 1;
    Natural rest = magnitude_of(x);
    while (worth_a_step(rest.size())) {
      const size_t taken = std::min(precision, rest.size() - words_);
      const size_t at = rest.size() - words_ - taken;
      Natural estimate(taken + precision + 1);
      products.add_product(estimate.data(), estimate.size(), {rest.data() + at + words_, taken}, reciprocal_);
      const Digits q{estimate.data() + precision, taken + 1};
      if (quotient) add_row(quotient->data() + at, quotient->size() - at, q, 1);
      const Natural left =
          wrapped_difference({rest.data() + at, words_ + taken}, products.wrapped_product(q, wrapped_));
      rest.resize(at + words_ + 1);
      std::copy_n(left.data(), words_ + 1, rest.data() + at);
    }
    return signed_integer(rest, x < 0);
  }

  /// a - b modulo W^size - 1, given that this is below W^(size - 1).
  Natural wrapped_difference(Digits a, Natural b) const {
    wrap(b, {b.data() + size_, b.size() - size_});
    b.resize(size_);
    for (u64& word : b) word = ~word;
    for (size_t at = 0; at < a.size; at += size_) wrap(b, {a.words + at, std::min(size_, a.size - at)});
    if (b.back() != 0) std::fill(b.begin(), b.end(), u64{0});  // W^size - 1 stands for 0.
    return b;
  }

  /// Adds x, of at most `size` words, to the first `size` words of `sum`, modulo W^size - 1.
  void wrap(Natural& sum, Digits x) const {
    u64 carry = 0;
    size_t i = 0;
    for (; i < x.size; ++i) {
      const u128 column = u128{sum[i]} + x.words[i] + carry;
      sum[i] = static_cast<u64>(column);
      carry = static_cast<u64>(column >> 64);
    }
    for (; carry != 0; ++i) carry = ++sum[i % size_] == 0;
  }

  SignedProducts& products_;
  const mpz_class* divisor_ = nullptr;
  size_t words_ = 0;
  size_t size_ = 0;
  bool prepared_ = false;
  Natural divisor_words_;
  Natural reciprocal_words_;
  LongProducts::Factor wrapped_;
  LongProducts::Factor reciprocal_;
};

}  // namespace modcomb::detail
