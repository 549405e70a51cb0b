#include "support/flint.hpp"
#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Sqrt) { check_small_inputs(Method::sqrt, 31); }
TEST(SmallInputs, DISABLED_SqrtOnAllOfEveryModulus) { check_small_inputs(Method::sqrt); }

TEST(Sqrt, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::sqrt); }
TEST(Sqrt, MatchesFlintBesideEachWidth) { check_large_primes(Method::sqrt); }
TEST(Sqrt, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::sqrt); }
TEST(Sqrt, IsRightForEveryShapeOfBlocks) { check_shapes_of_blocks(Method::sqrt); }
TEST(Sqrt, RunsMayStartAnywhereAndBeAsLongAsThePrime) { check_long_runs(Method::sqrt); }
TEST(Sqrt, ShortRunsAcrossHalfThePrimeAndBesideItStayShort) { check_short_runs(Method::sqrt); }
TEST(Sqrt, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::sqrt); }
TEST(Sqrt, MultinomialsMatchExactIntegers) { check_multinomials(Method::sqrt); }
TEST(Sqrt, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::sqrt); }
TEST(Sqrt, RunsOverGmp) { check_wide_moduli(Method::sqrt); }

TEST(Sqrt, TheLongestKnownProductIsRight) {
  EXPECT_EQ(binom(1000000000000, 400000000000, mersenne, {.threads = 0}), 1597407933449632353U);
}

TEST(Sqrt, LongFactorialsMatchFlintOnAnyThreads) {
  for (const auto& [n, p] :
       {std::pair{499122176 / thinning, ntt_prime}, {90000001 / thinning, 2147483647}, {23456789, last_prime}}) {
    const Queries queries{{n}, {0}, {flint_factorial(n, p)}};
    for_each_isa([&, m = p] { queries.check(m, {.threads = 3}, Function::factorial); });
  }
}

TEST(Sqrt, TheCostFollowsKAndNotN) {
  const u64 n = quintillion, k = 10000000000 / thinning;
  const Engine engine(mersenne, {.max_seconds = 5});
  const u64 value = engine.binom(n, k);
  EXPECT_NE(value, 0U);
  EXPECT_EQ(value, add_mod(engine.binom(n - 1, k - 1), engine.binom(n - 1, k), mersenne));
}

TEST(Sqrt, SquaresAndCubesBySamplesMatchPolynomials) {
  Random random(14);
  for (const auto& [p, e] : {PrimePower{1289, 3}, {1291, 3}, {46337, 2}, {46349, 2}, {65537, 2}, {100003, 3}}) {
    const u64 m = big_power(p, e).get_ui();
    const Engine polynomials(m, {.method = Method::polynomial});
    Queries queries;
    for (const u64 n : {random.word(), random.word(), m - 1, m, m / 2 + 1, p * (p / 2) + p / 2}) {
      const u64 k = random.without_carries(n, p) + random.up_to(1);
      queries.add(n, k, polynomials.binom(n, k));
    }
    for_each_isa([&] { queries.check(m, {.method = Method::sqrt}); });
  }
}

TEST(Sqrt, TheLargestSquareAndCubeObeyLjunggrensCongruence) {
  for (const auto& [p, e] : {PrimePower{4294967291, 2}, {contest_prime, 2}, {2642239, 3}}) {
    const u64 m = big_power(p, e).get_ui();
    const Engine engine(m, {.max_seconds = 5});
    // C(ap, bp) = C(a, b) modulo p^3, and a few exact steps lead from there into the blocks.
    const u64 a = 5000, b = 1234, n = a * p, k = b * p, steps = 300;
    EXPECT_EQ(engine.binom(n, k), exact_binom(a, b, m));
    const auto rising = [&](u64 x) { return reduced(exact(Function::perm, wide(x + steps), wide(steps)), m); };
    EXPECT_EQ(mul_mod(engine.binom(n + steps, k + steps), rising(k), m), mul_mod(exact_binom(a, b, m), rising(n), m));
  }
}

}  // namespace
}  // namespace modcomb::test
