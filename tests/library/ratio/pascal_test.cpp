#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Pascal) { check_small_inputs(Method::pascal); }

TEST(Pascal, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::pascal); }
TEST(Pascal, MultichooseMatchesExactIntegers) { check_other_ratios(Method::pascal); }
TEST(Pascal, RunsOverGmp) { check_wide_moduli(Method::pascal); }

}  // namespace
}  // namespace modcomb::test
