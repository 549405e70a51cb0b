#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Direct) { check_small_inputs(Method::direct, 31); }
TEST(SmallInputs, DISABLED_DirectOnAllOfEveryModulus) { check_small_inputs(Method::direct); }

TEST(Direct, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::direct); }
TEST(Direct, MatchesFlintBesideEachWidth) { check_large_primes(Method::direct); }
TEST(Direct, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::direct); }
TEST(Direct, RunsMayStartAnywhereAndBeAsLongAsThePrime) { check_long_runs(Method::direct); }
TEST(Direct, ShortRunsAcrossHalfThePrimeAndBesideItStayShort) { check_short_runs(Method::direct); }
TEST(Direct, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::direct); }
TEST(Direct, MultinomialsMatchExactIntegers) { check_multinomials(Method::direct); }
TEST(Direct, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::direct); }
TEST(Direct, RunsOverGmp) { check_wide_moduli(Method::direct); }

}  // namespace
}  // namespace modcomb::test
