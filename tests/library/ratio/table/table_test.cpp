// The method `table`. The tests of the public class Table are at the top of tests/library.
#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Table) { check_small_inputs(Method::table); }

TEST(FactorialTable, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::table); }
TEST(FactorialTable, MatchesFlintBesideEachWidth) { check_large_primes(Method::table); }
TEST(FactorialTable, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::table); }
TEST(FactorialTable, MultinomialsMatchExactIntegers) { check_multinomials(Method::table); }
TEST(FactorialTable, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::table); }
TEST(FactorialTable, RunsOverGmp) { check_wide_moduli(Method::table); }

}  // namespace
}  // namespace modcomb::test
