#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

TEST(Arith, PowersMatchGmp) {
  Random random(1);
  for (const u64 m : varied_moduli()) {
    for (int i = 0; i < 30; ++i) {
      const u64 a = random.of_any_size(), b = random.of_any_size();
      Big power;
      mpz_powm_ui(power.get_mpz_t(), wide(a).get_mpz_t(), b, wide(m).get_mpz_t());
      ASSERT_EQ(pow_mod(a, b, m), power.get_ui()) << a << "^" << b << " mod " << m;
    }
  }
}

TEST(Arith, PowersTakeZeroAndNegativeOperands) {
  EXPECT_EQ(pow_mod(0, 0, 7), 1U);
  EXPECT_EQ(pow_mod(0, 0, 1), 0U);
  EXPECT_EQ(pow_mod(-2, 3, 10), 2U);
  EXPECT_EQ(pow_mod(3, -2, 10), 9U);
  EXPECT_EQ(pow_mod(3, INT64_MIN, 7), pow_mod(5, u64{1} << 63, 7));
  EXPECT_THROW(pow_mod(2, -1, 10), DomainError);
  EXPECT_THROW(pow_mod(2, 1, 0), DomainError);
}

TEST(Arith, AnInverseExistsExactlyForUnitsAndTheErrorNamesTheFactor) {
  Random random(2);
  for (const u64 m : varied_moduli()) {
    for (int i = 0; i < 30; ++i) {
      const u64 a = random.word(), b = random.of_any_size(), common = std::gcd(b, m);
      if (common != 1) {
        EXPECT_ERROR(inverse_mod(b, m), DomainError, "factor " + std::to_string(common));
        EXPECT_THROW(divide_mod(a, b, m), DomainError);
        continue;
      }
      ASSERT_LT(inverse_mod(b, m), m);
      ASSERT_EQ(mul_mod(inverse_mod(b, m), b, m), 1 % m);
      ASSERT_EQ(mul_mod(divide_mod(a, b, m), b, m), a % m);
    }
  }
  EXPECT_EQ(inverse_mod(-3, 7), 2U);
  EXPECT_EQ(divide_mod(-1, -3, 7), 5U);
  EXPECT_THROW(inverse_mod(1, -7), DomainError);
}

TEST(Arith, InversesGoUpToTheLeastPrime) {
  for (const u64 m : {u64{1009}, u64{1009} * 1013, ntt_prime, last_prime}) {
    const Words all = inverses(1008, m);
    ASSERT_EQ(all.size(), 1009U);
    EXPECT_EQ(all[0], 0U);
    for (u64 i = 1; i < all.size(); ++i) ASSERT_EQ(mul_mod(all[i], i, m), 1U) << i << " mod " << m;
  }
  EXPECT_EQ(inverses(0, 7), Words{0});
  EXPECT_EQ(inverses(2, 1), (Words{0, 0, 0}));
  EXPECT_ERROR(inverses(1009, 1009 * 1013), DomainError, "1009");
  EXPECT_THROW(inverses(7, 7), DomainError);
  EXPECT_THROW(inverses(-1, 7), DomainError);
  EXPECT_LIMIT(inverses(u64{1} << 40, mersenne), Kind::size);
}

TEST(Arith, PrimalityMatchesFlint) {
  for (const u64 start : {u64{0}, (u64{1} << 32) - 3000, (u64{1} << 63) - 3000, max_word - 5999}) {
    for (u64 i = 0; i < 6000; ++i) ASSERT_EQ(is_prime(start + i), flint_is_prime(start + i)) << start + i;
  }
  // Strong pseudoprimes to ever more of the first primes, and to 2, 7 and 61.
  for (const u64 n : Words{2047, 1373653, 25326001, 3215031751, 2152302898747, 3474749660383, 341550071728321,
                           3825123056546413051, 4759123141}) {
    EXPECT_FALSE(is_prime(n)) << n;
  }
  EXPECT_FALSE(is_prime(-59)) << "2^64 - 59 is prime";
}

TEST(Arith, FactorsAreAscendingPrimesThatMultiplyBack) {
  Random random(3);
  Words numbers = varied_moduli();
  numbers.insert(numbers.end(), {u64{4294967291} * 4294967291, u64{4294967291} * 4294967279,
                                 u64{2642239} * 2642239 * 2642239, u64{65521} * 65521 * 65521 * 65521});
  while (numbers.size() < 500) numbers.push_back(random.of_any_size() | 1);
  for (const u64 n : numbers) {
    Big product = 1;
    u64 last = 0;
    for (const auto& [prime, exponent] : factorize(n)) {
      ASSERT_TRUE(flint_is_prime(prime) && prime > last && exponent > 0) << n;
      product *= big_power(last = prime, exponent);
    }
    ASSERT_EQ(product, wide(n));
  }
  EXPECT_THROW(factorize(0), DomainError);
  EXPECT_THROW(factorize(-6), DomainError);
}

TEST(Arith, CrtJoinsModuliThatShareFactors) {
  Random random(4);
  for (int i = 0; i < 2000; ++i) {
    const u64 x = random.word(), common = 1 + random.of_any_size(20);
    const u64 a = common * (1 + random.of_any_size(21)), b = common * (1 + random.of_any_size(21));
    ASSERT_EQ(crt({{x % a, a}, {x, b}}), (Congruence{x % std::lcm(a, b), std::lcm(a, b)}));
  }
  EXPECT_EQ(crt(std::vector<Congruence>{}), (Congruence{0, 1}));
  EXPECT_EQ(crt({{0xfffffffe, 0xffffffff}, {0x100000000, 0x100000001}}), (Congruence{max_word - 1, max_word}));
  EXPECT_THROW(crt({{1, 4}, {2, 6}}), DomainError);
  EXPECT_THROW(crt({{1, 4}, {2, 0}}), DomainError);
  EXPECT_THROW(crt({{1, mersenne}, {2, 9}}), OverflowError);
}

TEST(Arith, ValuationsAndNonzeroCountsMatchExactIntegers) {
  for (const u64 p : Words{2, 3, 7, 61}) {
    const auto exponent = [&](Big x) { return mpz_remove(x.get_mpz_t(), x.get_mpz_t(), wide(p).get_mpz_t()); };
    for (u64 n = 0; n < 130; ++n) {
      ASSERT_EQ(factorial_valuation(n, p), exponent(exact_factorial(wide(n))));
      u64 nonzero = 0;
      for (u64 k = 0; k <= n; ++k) {
        const u64 expected = exponent(exact_binom(wide(n), wide(k)));
        ASSERT_EQ(binom_valuation(n, k, p), expected);
        nonzero += expected == 0;
      }
      ASSERT_EQ(nonzero_count(n, p), nonzero);
    }
  }
}

TEST(Arith, ValuationsReachTheLastWordAndRefuseWhatHasNone) {
  EXPECT_EQ(factorial_valuation(max_word, 2), max_word - 64);
  EXPECT_EQ(binom_valuation(u64{1} << 63, 1, 2), 63U);
  EXPECT_EQ(binom_valuation(max_word, 59, last_prime), 1U);
  EXPECT_EQ(nonzero_count(max_word - 1, 2), u64{1} << 63);
  EXPECT_THROW(nonzero_count(max_word, 2), OverflowError);
  EXPECT_THROW(binom_valuation(3, 4, 2), DomainError);
  EXPECT_THROW(binom_valuation(3, -1, 2), DomainError);
  EXPECT_THROW(factorial_valuation(-1, 2), DomainError);
  EXPECT_THROW(nonzero_count(-1, 2), DomainError);
  for (const int p : {-2, 0, 1, 4}) {
    EXPECT_THROW(factorial_valuation(5, p), DomainError);
    EXPECT_THROW(binom_valuation(5, 2, p), DomainError);
    EXPECT_THROW(nonzero_count(5, p), DomainError);
  }
}

}  // namespace
}  // namespace modcomb::test
