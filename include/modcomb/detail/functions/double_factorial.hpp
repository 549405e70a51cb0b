// n (n - 2) (n - 4) ..., which is 1 for n = 0 and -1. With h = floor(n / 2), it is h! 2^h for an even n, and
// n! / (h! 2^h) for an odd n.
#pragma once

#include "modcomb/detail/functions/scaled_function.hpp"

namespace modcomb::detail {

struct DoubleFactorial : TwistFunction<DoubleFactorial> {
  static constexpr Signature signature{.function = Function::double_factorial,
                                       .name = "double_factorial",
                                       .operands = {"n"},
                                       .summary = "N (N-2) (N-4) ...",
                                       .example = "10^9+1 --mod 2^61-1",
                                       .columns = 1};

  template <class Whole>
  struct Twists {
    using Index = Signed<Whole>;
    const Index base = 2;

    explicit Twists(Operands<Whole>) {}

    Twist<Index> operator()(const Index& n) const {
      if (n < -1) fail_domain("n!! is not defined below n = -1");
      const Index half = n / 2;
      return n % 2 == 1 ? Twist<Index>{n, half, base, -half} : Twist<Index>{half, 0, base, half};
    }
  };
};

}  // namespace modcomb::detail
