// The method `pascal` for rows.
#include "support/row_checks.hpp"

namespace modcomb::test {
namespace {

TEST(PascalRule, TheFirstRowsMatchExactIntegers) { check_first_rows(Method::pascal); }

}  // namespace
}  // namespace modcomb::test
