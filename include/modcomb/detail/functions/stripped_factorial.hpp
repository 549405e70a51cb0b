// n! over the highest power of a base that divides it.
#pragma once

#include <algorithm>

#include "modcomb/detail/functions/scaled_function.hpp"

namespace modcomb::detail {

struct StrippedFactorial : TwistFunction<StrippedFactorial> {
  static constexpr Signature signature{.function = Function::stripped_factorial,
                                       .name = "stripped_factorial",
                                       .operands = {"n", "base"},
                                       .summary = "N! over the highest power of the base that divides it",
                                       .example = nullptr,
                                       .columns = 1};

  template <class Whole>
  class Twists {
   public:
    using Index = Signed<Whole>;
    const Index base;

    explicit Twists(Operands<Whole> parameters) : base(parameters[0]) {
      if (base < 2) fail_domain("the base to strip must be 2 or more");
      primes_ = Rings<Whole>::factor(convert<Whole>(base));
    }

    Twist<Index> operator()(const Index& n) const {
      if (n < 0) fail_domain("n! is not defined for negative n");
      Index times = n;
      for (const Factor<Whole>& factor : primes_) {
        if (factor.prime) {
          times = std::min(times, Index(valuation(convert<Whole>(n), factor.p) / factor.e));
        } else if (n < smallest_hidden_prime || times == 0) {
          times = 0;
        } else {
          fail_limit(LimitError::Kind::size, "the cofactor %s of the base resisted factoring",
                     decimal(factor.p).c_str());
        }
      }
      return {n, 0, base, -times};
    }

   private:
    /// Trial division finds every prime below this, so a cofactor has no such prime.
    static constexpr unsigned smallest_hidden_prime = 1000;

    static Whole valuation(Whole n, const Whole& p) {
      if constexpr (std::is_integral_v<Whole>) {
        u64 sum = 0;
        for (n /= p; n != 0; n /= p) sum += n;
        return sum;
      } else {
        return legendre(n, p);
      }
    }

    Factors<Whole> primes_;
  };
};

}  // namespace modcomb::detail
