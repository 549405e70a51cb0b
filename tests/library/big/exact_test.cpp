#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(BigExact, EveryFunctionMatchesItsDefinition) {
  for (long n = -6; n <= 24; ++n) {
    for (long k = -12; k <= 26; ++k) {
      const std::vector<Big> found{big::binom(n, k), big::binom_extended(n, k), big::perm(n, k),
                                   big::catalan(n),  big::multichoose(n, k),    big::binom_sum(n, k)};
      std::vector<Big> expected;
      for (const Function function : {Function::binom, Function::binom_extended, Function::perm, Function::catalan,
                                      Function::multichoose, Function::binom_sum}) {
        expected.push_back(exact(function, n, k));
      }
      ASSERT_EQ(found, expected) << n << " " << k;
      ASSERT_EQ(big::multinomial({n, 7, k}), exact_multinomial({n, 7, k})) << n << " " << k;
    }
  }
  EXPECT_EQ(big::factorial(25), Big("15511210043330985984000000"));
  EXPECT_EQ(big::factorial(0), 1);
  EXPECT_EQ(big::multinomial(std::vector<Big>{}), 1);
  EXPECT_THROW(big::factorial(-1), DomainError);
}

TEST(BigExact, NMayBeHugeWhileTheAnswerIsNot) {
  const Big n = big_power(10, 400) + 7;
  EXPECT_EQ(big::binom(n, n - 3), n * (n - 1) * (n - 2) / 6);
  EXPECT_EQ(big::binom(n, n), 1);
  EXPECT_EQ(big::perm(n, 2), n * (n - 1));
  EXPECT_EQ(big::perm(n, 0), 1);
  EXPECT_EQ(big::multichoose(2, n), n + 1);
  EXPECT_EQ(big::multinomial({1, n, 1}), (n + 2) * (n + 1));
  EXPECT_EQ(big::binom_extended(-2, n), -(n + 1));
  EXPECT_EQ(big::binom_sum(n, 2), 1 + n + n * (n - 1) / 2);
  EXPECT_TRUE(big::binom(1000000, 9000) * exact_factorial(9000) == big::perm(1000000, 9000));
}

TEST(BigExact, RowsAndTrianglesHoldTheBinomials) {
  const std::vector<std::vector<Big>> rows = big::triangle(80);
  ASSERT_EQ(rows.size(), 80U);
  for (unsigned n = 0; n < rows.size(); ++n) {
    std::vector<Big> expected;
    for (unsigned k = 0; k <= n; ++k) expected.push_back(exact_binom(n, k));
    ASSERT_EQ(rows[n], expected);
    ASSERT_EQ(big::row(n), expected);
  }
  EXPECT_TRUE(big::triangle(0).empty());
  EXPECT_THROW(big::row(-1), DomainError);
  EXPECT_THROW(big::triangle(-1), DomainError);
}

TEST(BigExact, TooLargeAnAnswerIsRefusedWithItsNumberOfDigits) {
  EXPECT_ERROR(big::binom(quintillion, quintillion / 2), LimitError, "3.01e+17 digits");
  EXPECT_LIMIT(big::binom(quintillion, quintillion / 2), Kind::size);
  EXPECT_LIMIT(big::factorial(1000000, {.max_memory = 1 << 20}), Kind::memory);
  EXPECT_LIMIT(big::factorial(1000000, {.max_seconds = 1e-4}), Kind::time);
  const Big huge = big_power(10, 1000);
  EXPECT_THROW(big::binom(huge, huge / 3), LimitError);
  EXPECT_THROW(big::factorial(huge), LimitError);
  EXPECT_THROW(big::catalan(huge), LimitError);
  EXPECT_THROW(big::perm(huge, quintillion), LimitError);
  EXPECT_THROW(big::binom_sum(huge, huge), LimitError);
  EXPECT_THROW(big::row(10000000), LimitError);
  EXPECT_THROW(big::triangle(huge), LimitError);
}

TEST(BigArith, PowersAndInversesTakeAnySizeAndSign) {
  const Big p = big_power(2, 127) - 1, a = -big_power(10, 50);
  EXPECT_EQ(big::pow_mod(a, p, p), reduced(a, p));
  EXPECT_EQ(big::pow_mod(a, -1, p), big::inverse_mod(a, p));
  EXPECT_EQ(reduced(big::inverse_mod(a, p) * a, p), 1);
  EXPECT_EQ(big::divide_mod(-5 * a, a, p), p - 5);
  EXPECT_EQ(big::pow_mod(0, 0, p), 1);
  EXPECT_EQ(big::pow_mod(0, 0, 1), 0);
  EXPECT_EQ(big::inverse_mod(5, 1), 0);
  EXPECT_ERROR(big::inverse_mod(3 * p, p * p), DomainError, "factor " + p.get_str());
  EXPECT_THROW(big::pow_mod(2, 3, 0), DomainError);
  EXPECT_TRUE(big::is_prime(p));
  EXPECT_FALSE(big::is_prime(-p));
  EXPECT_FALSE(big::is_prime(Big("318665857834031151167461"))) << "a strong pseudoprime to the first twelve primes";
}

TEST(BigArith, ValuationsAndNonzeroCountsFollowThousandsOfDigits) {
  const Big power = big_power(7, 2000);
  EXPECT_EQ(big::factorial_valuation(power, 7), (power - 1) / 6);
  EXPECT_EQ(big::binom_valuation(power, 3 * 49, 7), 1998);
  EXPECT_EQ(big::nonzero_count(power - 1, 7), power);
  EXPECT_EQ(big::nonzero_count((power - 1) / 3, 7), big_power(3, 2000)) << "every digit is 2";
  EXPECT_EQ(big::nonzero_count(max_word, 2), big_power(2, 64));
  EXPECT_THROW(big::binom_valuation(power, power + 1, 7), DomainError);
  EXPECT_THROW(big::factorial_valuation(-power, 7), DomainError);
  EXPECT_THROW(big::nonzero_count(power, 49), DomainError);
}

TEST(BigArithmetic, FactorsInversesAndCongruencesPastAWord) {
  const mpz_class p = (mpz_class(1) << 127) - 1;
  const std::vector<big::PrimePower> factors{{2, 70}, {1000003, 2}, {p, 1}};
  EXPECT_TRUE(big::factorize((p * 1000003 * 1000003) << 70) == factors);
  EXPECT_TRUE(big::factorize(1).empty());
  EXPECT_THROW(big::factorize(0), DomainError);
  EXPECT_LIMIT(big::factorize(p * ((mpz_class(1) << 107) - 1), {.max_seconds = 0.01}), Kind::factoring);

  const std::vector<mpz_class> inverses = big::inverses(100, p * 101);
  ASSERT_EQ(inverses.size(), 101U);
  for (unsigned i = 1; i <= 100; ++i) EXPECT_EQ(inverses[i] * i % (p * 101), 1) << i;
  EXPECT_ERROR(big::inverses(101, p * 101), DomainError, "factor 101");
  EXPECT_LIMIT(big::inverses(p - 1, p), Kind::size);

  const mpz_class x = p * p / 3;
  EXPECT_TRUE(big::crt({{x % (6 * p), 6 * p}, {x - 10 * p * p, 10 * p * p}}) == (big::Congruence{x, 30 * p * p}));
  EXPECT_ERROR(big::crt({{1, 2 * p}, {2, 2}}), DomainError, "disagree modulo 2");
}

}  // namespace
}  // namespace modcomb::test
