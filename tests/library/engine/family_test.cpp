#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(Family, OneShotFormsMatchExactIntegersWhetherOrNotTheyFactor) {
  Random random(8);
  for (const u64 m : varied_moduli()) {
    for (const u64 k : Words{1, 2, 15, 16, 17, 100, 255, 256, 257, 258, 600}) {
      const u64 n = random.one_in(3) ? max_word - random.up_to(60) : k + random.of_any_size(63);
      const Words found{binom(n, k, m),     perm(n, k, m),   multichoose(n, k, m), binom_sum(n, k, m),
                        binom(n, n - k, m), factorial(k, m), catalan(k, m),        multinomial({k, n, 5, 1}, m)};
      Words expected;
      for (const Function function : {Function::binom, Function::perm, Function::multichoose, Function::binom_sum}) {
        expected.push_back(reduced(exact(function, wide(n), wide(k)), m));
      }
      expected.insert(expected.end(), {expected[0], reduced(exact_factorial(wide(k)), m),
                                       reduced(exact(Function::catalan, wide(k), 0), m),
                                       reduced(exact_multinomial({wide(k), wide(n), 5, 1}), m)});
      ASSERT_EQ(found, expected) << n << " " << k << " " << m;
    }
  }
}

TEST(Family, AMultinomialsSumDoesNotWrap) {
  const UnitOracle oracle(1009, 2);
  const u64 k = 16 * big_power(1009, 6).get_ui() + 1009 * 200 + 300;
  const u64 expected = oracle.ratio(4 * wide(k), std::vector<Big>(4, wide(k)));
  ASSERT_NE(expected, 0U);
  EXPECT_EQ(multinomial({k, k, k, k}, oracle.modulus()), expected);
}

TEST(Family, TheExtendedBinomialFollowsTheSignRules) {
  for (const u64 m : Words{1, 2, 7, 360, ntt_prime, max_word}) {
    const Engine engine(m);
    for (long n = -22; n <= 6; ++n) {
      for (long k = -45; k <= 22; ++k) {
        const u64 expected = reduced(exact_extended(n, k), m);
        ASSERT_EQ(engine.binom_extended(n, k), expected) << n << " " << k << " " << m;
        ASSERT_EQ(binom_extended(n, k, m), expected) << n << " " << k << " " << m;
      }
    }
    EXPECT_EQ(engine.binom_extended(INT64_MIN, 21), reduced(exact_extended(-big_power(2, 63), 21), m));
    EXPECT_EQ(engine.binom_extended(-1, max_word), m - 1);
    EXPECT_EQ(engine.binom_extended(-2, INT64_MIN), max_word / 2 % m);
  }
}

}  // namespace
}  // namespace modcomb::test
