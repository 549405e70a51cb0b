// Rows by whichever method the planner chooses.
#include "support/row_checks.hpp"

namespace modcomb::test {
namespace {

TEST(Rows, TheFirstOnesMatchExactIntegers) { check_first_rows(Method::automatic); }

TEST(Rows, ALongOneMatchesExactIntegers) {
  std::vector<Big> long_row{1};
  const unsigned long n = 4500;
  for (unsigned long k = 0; k < n; ++k) long_row.emplace_back(long_row[k] * (n - k) / (k + 1));
  for (const u64 m : varied_moduli()) {
    Words expected;
    for (const Big& value : long_row) expected.push_back(reduced(value, m));
    for_each_isa([&] { EXPECT_TRUE(row(n, m) == expected) << m; });
  }
}

// Stretches that a small prime power divides are left out.
TEST(Rows, LongOnesObeyPascalsRuleAndAddUp) {
  for (const u64 m : Words{720720, 2, 64, 81, 521, u64{521} * 521, quintillion}) {
    for (const u64 n : Words{65536, 59049, u64{521} * 100 + 3}) {
      const Engine engine(m, {.threads = 2});
      const Words above = engine.row(n - 1), row = engine.row(n);
      u64 sum = 2 % m;
      for (u64 k = 1; k < n; ++k) {
        ASSERT_EQ(row[k], add_mod(above[k - 1], above[k], m)) << n << " " << k << " " << m;
        sum = add_mod(sum, row[k], m);
      }
      EXPECT_EQ(sum, pow_mod(2, n, m));
      EXPECT_EQ(row[n / 3], exact_binom(n, n / 3, m));
    }
  }
}

}  // namespace
}  // namespace modcomb::test
