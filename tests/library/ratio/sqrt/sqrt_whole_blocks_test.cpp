// Products of whole blocks modulo a prime power past a word. Both `sqrt` and `polynomial` use them.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(WholeBlocks, TheyMatchExactIntegersForSmallAndLargePrimes) {
  Random random(47);
  for (const auto& [p, e] :
       {PrimePower{2, 65}, {2, 300}, {3, 41}, {5, 28}, {7, 100}, {19, 16}, {17, 17}, {17, 18}, {101, 10}}) {
    const Big m = big_power(p, e);
    for (int i = 0; i < 40; ++i) {
      const u64 n = random.of_any_size(15), k = random.up_to(n);
      const Big expected = exact_binom(wide(n), wide(k)) % m;
      if (p >= 5) {
        ASSERT_EQ(big::binom(n, k, m, {.method = Method::sqrt}), expected) << n << " " << k << " " << m;
      }
      if (p <= 7) {
        ASSERT_EQ(big::binom(n, k, m, {.max_memory = 60000, .method = Method::polynomial}), expected)
            << n << " " << k << " " << m;
      }
    }
  }
}

TEST(WholeBlocks, TheyAgreeWithTheTableOfPolynomialsAtFullSize) {
  Random random(48);
  for (const auto& [p, e] : {PrimePower{2, 200}, {3, 90}, {5, 60}, {67, 11}, {65537, 4}, {70001, 9}}) {
    const Big m = big_power(p, e), n = wide(random.word()) * wide(random.word()) * 977, k = n / 7;
    const Big expected = big::binom(n, k, m, {.method = Method::polynomial, .expected_queries = 1000000});
    const big::Engine engine(
        m, {.max_memory = p < 67 ? 30000U : 1U << 30, .method = p < 67 ? Method::polynomial : Method::sqrt});
    EXPECT_EQ(engine.binom(n, k), expected) << m;
    EXPECT_EQ(engine.memory_used(), 0U);
    if (p != 67 && p != 65537) {
      EXPECT_NE(expected, 0) << m;
    }
  }
  // The second Wolstenholme prime.
  const Big p = 2124679;
  EXPECT_EQ(big::binom(2 * p - 1, p - 1, p * p * p * p), 1);
  EXPECT_NE(big::binom(2 * p - 1, p - 1, p * p * p * p * p), 1);
}

}  // namespace
}  // namespace modcomb::test
