// Ratios of factorials by whichever method the planner chooses.
#include "support/flint.hpp"
#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Automatic) { check_small_inputs(Method::automatic); }

TEST(Ratios, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::automatic); }
TEST(Ratios, MatchesFlintBesideEachWidth) { check_large_primes(Method::automatic); }
TEST(Ratios, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::automatic); }
TEST(Ratios, RunsMayStartAnywhereAndBeAsLongAsThePrime) { check_long_runs(Method::automatic); }
TEST(Ratios, ShortRunsAcrossHalfThePrimeAndBesideItStayShort) { check_short_runs(Method::automatic); }
TEST(Ratios, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::automatic); }
TEST(Ratios, MultinomialsMatchExactIntegers) { check_multinomials(Method::automatic); }
TEST(Ratios, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::automatic); }

TEST(Ratios, ReflectionInALargePrimeKeepsTheWorkShort) {
  for (const u64 p : edge_primes()) {
    EXPECT_EQ(factorial(p - 1, p, {.max_seconds = 0.1}), p - 1);
    EXPECT_EQ(mul_mod(factorial(p - 1001, p, {.max_seconds = 0.1}), flint_factorial(1000, p), p), p - 1);
    EXPECT_EQ(factorial(p, p), 0U);
    EXPECT_EQ(binom(p - 1, p / 3 | 1, p, {.max_seconds = 0.1}), p - 1) << "C(p - 1, k) is (-1)^k";
  }
}

}  // namespace
}  // namespace modcomb::test
