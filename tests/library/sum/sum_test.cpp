// Sums along a row by whichever method the planner chooses.
#include "support/sum_checks.hpp"

namespace modcomb::test {
namespace {

TEST(Sums, MatchExactIntegers) { check_short_sums(Method::automatic); }

TEST(Sums, LongOnesReachHalfTheRowAndStepByOneBinomial) {
  for_each_isa([] {
    for (const u64 p : {u64{7}, u64{1000003}, ntt_prime, mersenne}) {
      const u64 k = p < ntt_prime ? quintillion : 3000000;
      EXPECT_EQ(binom_sum(2 * k + 1, k, p), pow_mod(4, k, p)) << p;
      EXPECT_EQ(add_mod(binom_sum(2 * k, k, p), binom_sum(2 * k, k - 1, p), p), pow_mod(4, k, p)) << p;
      const u64 n = p < ntt_prime ? 3 * quintillion : 900000000;
      EXPECT_EQ(binom_sum(n, k, p), add_mod(binom_sum(n, k - 1, p), binom(n, k, p), p)) << p;
    }
  });
  for (const u64 m : {u64{720720}, last_prime, three_to_40}) {
    EXPECT_EQ(binom_sum(max_word, max_word, m), pow_mod(2, max_word, m));
    EXPECT_EQ(add_mod(binom_sum(max_word, max_word - 1, m), 1, m), pow_mod(2, max_word, m));
  }
}

TEST(Sums, ObeyPascalsRuleAndTheirSymmetryAtFullSize) {
  Random random(43);
  for (const Big& m : {Big(4), wide(quintillion), wide(three_to_40), big_power(997, 6), big_power(1000003, 2),
                       big_power(2, 66), big_power(1009, 8), big_power(100003, 17)}) {
    const big::Engine engine(m);
    const bool slow = m > big_power(2, 256);
    const Big n = slow ? Big(250000) : wide(random.word()), k = n / 3;
    const Big sum = engine.binom_sum(n, k);
    EXPECT_EQ(sum, reduced(engine.binom_sum(n - 1, k) + engine.binom_sum(n - 1, k - 1), m)) << m;
    EXPECT_EQ(sum, reduced(engine.binom_sum(n, k - 1) + engine.binom(n, k), m)) << m;
    EXPECT_EQ(reduced(sum + engine.binom_sum(n, n - k - 1), m), big::pow_mod(2, n, m)) << m;
  }
  const Big n = big_power(10, 60) + 7, k = big_power(7, 65);
  EXPECT_EQ(big::binom_sum(n, k, 1000000),
            (big::binom_sum(n - 1, k, 1000000) + big::binom_sum(n - 1, k - 1, 1000000)) % 1000000);
}

TEST(Sums, NearTheCentreTheyStartFromIt) {
  for (const u64 m : Words{u64{1000003} * 1000003, u64{10007} * 10007 * 10007}) {
    for (const u64 n : Words{2000000000000001, 2000000000000000, u64{2} * 1000003 * 1000003 + 4}) {
      const u64 k = n / 2 - 9;
      EXPECT_PRED_FORMAT2(testing::IsSubstring, "centre",
                          Engine(m).explain(Function::binom_sum, {n, k}).steps.at(0).reason);
      EXPECT_EQ(binom_sum(n, k, m), binom_sum(n, k, m, {.method = Method::polynomial})) << n << " " << m;
    }
  }
}

}  // namespace
}  // namespace modcomb::test
