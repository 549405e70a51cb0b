#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(SmallFactors, OneShotBinomialsFollowPascalsRuleToPastTheirLimit) {
  for (const u64 m : Words{contest_prime, max_word}) {
    Words row{1};
    for (u64 n = 1; n <= 2060; ++n) {
      row.push_back(0);
      for (u64 k = n; k > 0; --k) row[k] = add_mod(row[k], row[k - 1], m);
      const u64 step = n < 200 || n == 2047 ? 1 : 41 * thinning;
      for (u64 k = n % step; k <= n; k += step) ASSERT_EQ(binom(n, k, m), row[k]) << n << " " << k << " " << m;
    }
  }
}

TEST(SmallFactors, EachRatioMatchesExactIntegersOnBothSidesOfEachLimit) {
  const Words sides{0, 1, 2, 3, 16, 17, 255, 256, 257};
  for (const u64 m : varied_moduli()) {
    const auto residue = [&](Function function, u64 n, u64 k) { return reduced(exact(function, wide(n), wide(k)), m); };
    for (const u64 k : sides) {
      ASSERT_EQ(factorial(k, m), residue(Function::factorial, k, k)) << k << " " << m;
      ASSERT_EQ(catalan(k, m), residue(Function::catalan, k, k)) << k << " " << m;
      for (const u64 n : Words{0, 1, 2, 17, 257, 1792, 2047, 2048, u64{1} << 32, max_word}) {
        ASSERT_EQ(binom(n, k, m), residue(Function::binom, n, k)) << n << " " << k << " " << m;
        ASSERT_EQ(perm(n, k, m), residue(Function::perm, n, k)) << n << " " << k << " " << m;
        ASSERT_EQ(multichoose(n, k, m), residue(Function::multichoose, n, k)) << n << " " << k << " " << m;
      }
    }
  }
}

}  // namespace
}  // namespace modcomb::test
