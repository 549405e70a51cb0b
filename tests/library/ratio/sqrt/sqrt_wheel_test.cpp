#include "modcomb/detail/ratio/sqrt/sqrt_wheel.hpp"

#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

TEST(Wheel, GivesEveryFactorialUpToItsTop) {
  for (const u64 p : Words{211, ntt_prime, last_prime}) {
    const detail::WideMontgomery ring(p);
    for (u64 top = 100; top <= 106; ++top) {
      for (const u64 block : Words{2, 4, 16}) {
        const detail::Wheel<detail::WideMontgomery> wheel(ring, top, block, {});
        for (u64 x = 0, product = 1; x <= top; product = mul_mod(product, ++x, p)) {
          detail::Fraction<detail::WideMontgomery> fraction(ring);
          wheel.multiply(fraction, x, -2, {});
          ASSERT_EQ(mul_mod(fraction.result(false), mul_mod(product, product, p), p), 1U)
              << x << " " << top << " " << p;
        }
      }
    }
  }
}

TEST(Wheel, ServesTheLongRunsOfARatioTogether) {
  const u64 n = 30000000, k = 13000000;
  const auto exactly = [](u64 x) { return flint_factorial(x, mersenne); };
  const u64 bottoms = mul_mod(exactly(k), exactly(n - k), mersenne);
  for_each_isa([&] { EXPECT_EQ(mul_mod(binom(n, k, mersenne, {.threads = 2}), bottoms, mersenne), exactly(n)); });
  // One run is far from 0, and goes by itself.
  EXPECT_EQ(mul_mod(binom(quintillion, k, mersenne), exactly(k), mersenne), perm(quintillion, k, mersenne));
}

}  // namespace
}  // namespace modcomb::test
