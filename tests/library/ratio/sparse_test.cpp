#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Sparse) { check_small_inputs(Method::sparse); }

TEST(Sparse, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::sparse); }
TEST(Sparse, MatchesFlintBesideEachWidth) { check_large_primes(Method::sparse); }
TEST(Sparse, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::sparse); }
TEST(Sparse, IsRightForEveryShapeOfBlocks) { check_shapes_of_blocks(Method::sparse); }
TEST(Sparse, RunsMayStartAnywhereAndBeAsLongAsThePrime) { check_long_runs(Method::sparse); }
TEST(Sparse, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::sparse); }
TEST(Sparse, MultinomialsMatchExactIntegers) { check_multinomials(Method::sparse); }
TEST(Sparse, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::sparse); }
TEST(Sparse, RunsOverGmp) { check_wide_moduli(Method::sparse); }

TEST(Sparse, ManyLargeQueriesShareOneTable) {
  Random random(12);
  Words ns;
  for (int i = 0; i < 2000; ++i) {
    const u64 n = i == 0 ? ntt_prime / 2 : random.up_to(ntt_prime - 2);
    ns.insert(ns.end(), {n, n + 1});
  }
  const u64 lone = factorial(ns[2], ntt_prime, {.method = Method::sqrt});
  for_each_isa([&] {
    const Engine engine(ntt_prime, {.threads = 2});
    const Words found = answers(engine, Function::factorial, ns, ns);
    EXPECT_GT(engine.memory_used(), 0U);
    EXPECT_LT(engine.memory_used(), 64U << 20);
    EXPECT_EQ(found[2], lone);
    for (size_t i = 0; i < ns.size(); i += 2) ASSERT_EQ(mul_mod(found[i], ns[i + 1], ntt_prime), found[i + 1]) << ns[i];
  });
}

}  // namespace
}  // namespace modcomb::test
