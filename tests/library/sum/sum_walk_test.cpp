// The methods `direct` and `sqrt` for sums, modulo any m.
#include "support/sum_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SumWalk, MatchesExactIntegers) { check_short_sums(Method::direct); }
TEST(SumShifted, MatchExactIntegers) { check_short_sums(Method::sqrt); }

}  // namespace
}  // namespace modcomb::test
