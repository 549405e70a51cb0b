#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Lucas) { check_small_inputs(Method::lucas); }

TEST(Lucas, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::lucas); }
TEST(Lucas, MatchesFlintBesideEachWidth) { check_large_primes(Method::lucas); }
TEST(Lucas, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::lucas); }
TEST(Lucas, RunsMayStartAnywhereAndBeAsLongAsThePrime) { check_long_runs(Method::lucas); }
TEST(Lucas, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::lucas); }
TEST(Lucas, MultinomialsMatchExactIntegers) { check_multinomials(Method::lucas); }
TEST(Lucas, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::lucas); }
TEST(Lucas, RunsOverGmp) { check_wide_moduli(Method::lucas); }

}  // namespace
}  // namespace modcomb::test
