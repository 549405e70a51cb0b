// Montgomery's reduction modulo a long odd integer, for the remainder tree. It clears words from the low end, so it
// needs no division and no correction, and the powers of 2 that it takes out are only counted. Taking off as many words
// as m has costs two long products.
//
// See docs/algorithms.md, "tree".
#pragma once

#include <algorithm>

#include "modcomb/detail/poly/long_products.hpp"

namespace modcomb::detail {

/// Stands for value * 2^twos.
struct Shifted {
  Natural value;
  u64 twos = 0;
};

class LongModulus {
 public:
  /// For a modulus of fewer words, a reduction goes a word at a time and needs no long inverse.
  static constexpr size_t min_inverted = 128;

  /// -1 / m modulo 2^(64 words), by Newton's iteration: where m x is -1 + d, m (x + x d) is -1 + d^2.
  static Natural minus_inverse(LongProducts& products, Digits m, size_t words) {
    if (words == 1) {
      const u64 word = -word_inverse(m.words[0]);
      return copy_of({&word, 1});
    }
    const size_t known = (words + 1) / 2;
    const Natural half = minus_inverse(products, m, known);
    Natural error = products.low_product(m.low(words), half, words);
    add_carry(error.data(), words, 0, 1);
    const Natural upper = products.low_product(half, {error.data() + known, words - known}, words - known);
    Natural whole = copy_of(half, words);
    std::copy_n(upper.data(), upper.size(), whole.data() + known);
    return whole;
  }

  /// Sets the modulus, without copying its words. `inverse` is minus_inverse of m to as many words as m has, or empty
  /// to reduce a word at a time. The reductions are expected to take off `steps` times the words of m in all.
  void set(const LongProducts& products, Digits m, Digits inverse, size_t steps) {
    word_inverse_ = -word_inverse(m.words[0]);
    step_ = inverse.size;
    modulus_.digits = m;
    if (step_ == 0) return;
    products.prepare(modulus_, m, step_, steps);
    products.prepare(inverse_, inverse, step_, steps);
  }

  /// x * 2^twos modulo m, in at most one word more than m has: x + q m is below x + 2^(64 k) m, where q has the k words
  /// taken off.
  Shifted reduced(LongProducts& products, Digits x, u64 twos) const {
    const Digits m = modulus_.digits;
    if (x.size <= m.size + 1) return {copy_of(x), twos};
    const size_t taken = x.size - m.size;
    Natural sum = copy_of(x, x.size + 1);
    for (size_t done = 0; done < taken;) {
      const size_t count = std::min(step_, taken - done);
      if (count < min_inverted / 2) {
        add_row(sum.data() + done, sum.size() - done, m, sum[done] * word_inverse_);
        ++done;
        continue;
      }
      Natural quotient(count);
      products.add_product(quotient.data(), count, {sum.data() + done, count}, inverse_);
      products.add_product(sum.data() + done, sum.size() - done, quotient, modulus_);
      done += count;
    }
    Shifted result{copy_of({sum.data() + taken, m.size + 1}), twos + 64 * taken};
    trim(result.value);
    return result;
  }

  Shifted product(LongProducts& products, const Shifted& a, const Shifted& b) const {
    const Shifted left = reduced(products, a.value, a.twos);
    const Shifted right = reduced(products, b.value, b.twos);
    return reduced(products, products.product(left.value, right.value), left.twos + right.twos);
  }

 private:
  LongProducts::Factor modulus_;
  LongProducts::Factor inverse_;
  u64 word_inverse_ = 0;
  size_t step_ = 0;
};

}  // namespace modcomb::detail
