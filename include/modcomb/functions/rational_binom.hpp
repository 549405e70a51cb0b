// x (x - 1) ... (x - k + 1) / k! at x = a / b, which is 0 for negative k.
//
// Modulo p^e it depends only on x modulo p^(e + floor(log_p k)), so an integer stands for x.
#pragma once

#include "modcomb/functions/scaled_function.hpp"

namespace modcomb::detail {

struct RationalBinom : ScaledFunction<RationalBinom> {
  static constexpr Signature signature{.function = Function::rational_binom,
                                       .name = "rational_binom",
                                       .operands = {"a", "b", "k"},
                                       .summary = "C(A/B,K)",
                                       .example = nullptr};

  template <class Index>
  struct Quotient {
    Index above;
    Index below;  ///< From 1 up.
  };

  template <class Index>
  static Quotient<Index> lowest_terms(const Index& a, const Index& b) {
    if (b == 0) fail_domain("the denominator must not be 0");
    Index common = b;
    for (Index rest = a % b; rest != 0;) {
      common %= rest;
      std::swap(common, rest);
    }
    if ((common < 0) != (b < 0)) common = -common;
    return {a / common, b / common};
  }

  template <class Whole>
  static void take(LocalJob<ScaledRatio, Whole>& job, const Modulus<Whole>& modulus, Operands<Whole> operands,
                   u64 queries) {
    using Index = Signed<Whole>;
    const Quotient<Index> x = lowest_terms(operands[0], operands[1]);
    const Index& k = operands[2];
    modulus.ring.inverse(residue(modulus.ring, x.below));  // Its error names the factor that they share.
    job.locals.each([&]<class Int>(ScaledRatio<Int>& local, Component<Int>& component, size_t) {
      const Index n = stand_in<Whole>(x, k, component.factor);
      const Count<Index> count = n >= 0 ? binom_count(n, k) : binom_count(Index(k - n - 1), k, k % 2 != 0);
      local.take(component, count.ratio, false, residue(component.ring, Index(count.sign)), queries);
    });
  }

 private:
  /// The least in magnitude, so that on words it fits 127 bits, with room for k.
  template <class Whole, class Index, class Int>
  static Index stand_in(const Quotient<Index>& x, const Index& k, const Factor<Int>& factor) {
    if (x.below == 1) return x.above;
    const Index p = convert<Index>(factor.p);
    const Index q = convert<Index>(factor.q);
    Index low = nearest<Whole>(x, q);
    // From 2k up, the ratio divides by all of k!, and so finds out if that is not prime to a cofactor.
    if (!factor.prime) return low + q * (2 * greater(k, Index(0)) / q + 2);
    if (k < p) return low;
    const Index span = integer_power(p, digits_of(k, factor.p).size() - 1);
    return low + q * nearest<Whole>(Quotient<Index>{(x.above - x.below * low) / q, x.below}, span);
  }

  template <class Whole, class Index>
  static Index nearest(const Quotient<Index>& x, const Index& m) {
    const typename Rings<Whole>::Plain ring(convert<Whole>(m));
    const Index value = ring.mul(residue(ring, x.above), ring.inverse(residue(ring, x.below)));
    return 2 * value > m ? Index(value - m) : value;
  }
};

}  // namespace modcomb::detail
