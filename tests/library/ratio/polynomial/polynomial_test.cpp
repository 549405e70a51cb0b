#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Polynomial) { check_small_inputs(Method::polynomial, 31); }
TEST(SmallInputs, DISABLED_PolynomialOnAllOfEveryModulus) { check_small_inputs(Method::polynomial); }

TEST(Polynomial, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::polynomial); }
TEST(Polynomial, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::polynomial); }
TEST(Polynomial, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::polynomial); }
TEST(Polynomial, MultinomialsMatchExactIntegers) { check_multinomials(Method::polynomial); }
TEST(Polynomial, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::polynomial); }
TEST(Polynomial, RunsOverGmp) { check_wide_moduli(Method::polynomial); }

TEST(Polynomial, HighPowersNeedNoTableOfTheirSizeAndAgreeWithLowOnes) {
  Random random(13);
  for (const auto& [p, e] : {PrimePower{2, 31}, {2, 32}, {2, 63}, {3, 19}, {3, 20}, {3, 40}, {5, 27}, {65521, 4}}) {
    const u64 m = big_power(p, e).get_ui();
    const UnitOracle low(p, p > 5 ? 1 : 7);
    const Engine engine(m, {.max_memory = 32 << 20});
    for (int i = 0; i < 20; ++i) {
      const u64 n = random.word(), k = random.without_carries(n, p), few = random.up_to(300);
      const u64 value = engine.binom(n, k);
      ASSERT_EQ(value % low.modulus(), low.binom(wide(n), wide(k))) << m;
      ASSERT_EQ(mul_mod(value, n - k, m), mul_mod(engine.binom(n, k + 1), k + 1, m)) << m;
      ASSERT_EQ(engine.binom(n, few), exact_binom(n, few, m)) << m;
    }
  }
}

}  // namespace
}  // namespace modcomb::test
