// The method `direct` for rows.
#include "support/row_checks.hpp"

namespace modcomb::test {
namespace {

TEST(RowWalk, TheFirstRowsMatchExactIntegers) { check_first_rows(Method::direct); }

}  // namespace
}  // namespace modcomb::test
