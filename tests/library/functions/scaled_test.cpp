#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(ScaledFunctions, ExactStrippedAndDoubleFactorialsMatchTheirDefinitions) {
  for (u64 n = 0; n < 330; n += 7) {
    ASSERT_EQ(big::double_factorial(n), exact(Function::double_factorial, wide(n), 0));
    for (const u64 base : Words{2, 7, 10, 12, 97, 1024})
      ASSERT_EQ(big::stripped_factorial(n, base), exact(Function::stripped_factorial, wide(n), 0, wide(base)));
  }
}

TEST(ScaledFunctions, TheyKeepTheirRecurrencesAtFullSize) {
  for (const u64 m : Words{u64{1} << 63, three_to_40, quintillion, 1000003}) {
    for (const u64 n : Words{max_word, max_word - 2, 999999999999999997}) {
      EXPECT_EQ(double_factorial(n, m), mul_mod(double_factorial(n - 2, m), n, m));
      const u64 p = factorize(m).front().prime;
      EXPECT_NE(stripped_factorial(n, p, m) % p, 0U);
      u64 unit = n;
      while (unit % p == 0) unit /= p;
      EXPECT_EQ(stripped_factorial(n, p, m), mul_mod(stripped_factorial(n - 1, p, m), unit, m));
    }
  }
  // Project Euler 160.
  EXPECT_EQ(stripped_factorial(1000000000000, 10, 100000), 16576U);
  EXPECT_EQ(big::stripped_factorial(300, big_power(6, 40), 1000),
            exact(Function::stripped_factorial, 300, 0, big_power(6, 40)) % 1000);
}

TEST(ScaledFunctions, TheirDomainsAreChecked) {
  EXPECT_EQ(double_factorial(-1, 7), 1U);
  EXPECT_EQ(big::double_factorial(-1), 1);
  EXPECT_ERROR(double_factorial(-2, 7), DomainError, "-1");
  EXPECT_ERROR(stripped_factorial(-1, 10, 7), DomainError, "negative");
  EXPECT_ERROR(stripped_factorial(5, 1, 7), DomainError, "2 or more");
  EXPECT_ERROR(rational_binom(1, 0, 3, 7), DomainError, "denominator");
  EXPECT_ERROR(rational_binom(1, 6, 3, 21), DomainError, "factor 3");
  EXPECT_ERROR(double_factorial(5, 7, {.method = Method::pascal}), DomainError, "cannot apply");
  EXPECT_EQ(rational_binom(3, 6, 2, 3), 1U);
  EXPECT_LIMIT(big::double_factorial(quintillion), Kind::size);
  EXPECT_LIMIT(big::rational_binom(1, 2, quintillion), Kind::size);
  EXPECT_LIMIT(big::qbinom(quintillion, 2, 2), Kind::size);
}

TEST(ScaledFunctions, AFractionOnTopMatchesExactFractions) {
  const Big resisting = (big_power(2, 127) - 1) * (big_power(2, 107) - 1);
  const std::vector<Big> moduli{
      1, 2, 13, 8, 243, 1001, wide(ntt_prime), wide(quintillion), wide(last_prime), big_power(2, 90), resisting};
  for (const auto& [a, b] : {std::pair<long, long>{1, 2},
                             {-1, 2},
                             {1, -3},
                             {22, 7},
                             {-14, 21},
                             {0, 5},
                             {9, 1},
                             {-8, 2},
                             {INT64_MIN + 1, INT64_MAX - 24}}) {
    for (long k = -1; k < 130; k += 1 + k / 8) {
      const mpq_class value = exact_rational(a, b, k);
      ASSERT_EQ(big::rational_binom(a, b, k), value) << a << " " << b << " " << k;
      for (const Big& m : moduli) {
        if (gcd(m, exact_rational(a, b, 1).get_den()) != 1) continue;
        ASSERT_EQ(big::rational_binom(a, b, k, m), reduced_fraction(value, m)) << a << " " << b << " " << k << " " << m;
        if (!m.fits_ulong_p()) continue;
        ASSERT_EQ(rational_binom(a, b, k, m.get_ui()), reduced_fraction(value, m))
            << a << " " << b << " " << k << " " << m;
      }
    }
  }
}

TEST(ScaledFunctions, MinusOneHalfGivesCentralBinomialsAtFullSize) {
  Random random(44);
  for (const u64 m : Words{three_to_40, 1030301, 1000003, u64{65521} * 65521 * 65521 * 65521}) {
    const u64 p = factorize(m).front().prime;
    u64 k = 0;
    while (k <= max_word / p - 1) k = k * p + 1 + random.up_to(p / 2 - 1);
    const Big central = big::binom(2 * wide(k), k, m);
    EXPECT_NE(central, 0);
    EXPECT_EQ(mul_mod(rational_binom(-1, 2, k, m), pow_mod(-4, k, m), m), central) << m;
    EXPECT_EQ(rational_binom(max_word, max_word - 1, k, m), big::rational_binom(max_word, max_word - 1, k, m)) << m;
  }
}

}  // namespace
}  // namespace modcomb::test
