#include "support/ratio_checks.hpp"

namespace modcomb::test {
namespace {

TEST(SmallInputs, Granville) { check_small_inputs(Method::granville); }

TEST(Granville, MatchesTheReferenceValuesWithinItsReach) { check_reference_values(Method::granville); }
TEST(Granville, MatchesFlintBesideEachWidth) { check_large_primes(Method::granville); }
TEST(Granville, MatchesTheWholeTableOfUnitsForHugeN) { check_huge_n(Method::granville); }
TEST(Granville, OtherRatiosMatchExactIntegers) { check_other_ratios(Method::granville); }
TEST(Granville, MultinomialsMatchExactIntegers) { check_multinomials(Method::granville); }
TEST(Granville, ScaledFactorialsMatchExactIntegers) { check_scaled_factorials(Method::granville); }
TEST(Granville, RunsOverGmp) { check_wide_moduli(Method::granville); }

TEST(Granville, ABatchOfMostlyZerosKeepsItsFewOtherAnswers) {
  for (const auto& [p, e] : {std::pair<u64, unsigned>{2, 1}, {2, 4}, {2, 13}, {3, 2}, {5, 5}, {13, 1}, {127, 1}}) {
    const UnitOracle oracle(p, e);
    Random random(p + e);
    Queries queries;
    for (int i = 0; i < 1500; ++i) {
      const u64 n =
          random.one_in(8) ? random.word() / oracle.modulus() * oracle.modulus() - random.up_to(1) : random.word();
      const u64 near_the_edge = random.without_carries(n, p) + random.up_to(p) * random.one_in(2);
      const u64 k = random.one_in(4) ? near_the_edge : random.up_to(n);
      queries.add(n, k, oracle.binom(wide(n), wide(k)));
    }
    Queries catalans;
    for (int i = 0; i < 500; ++i) {
      const u64 n = random.one_in(4) ? random.of_any_size(12) : random.word() / 2;
      catalans.add(n, 0, oracle.ratio(2 * wide(n), {wide(n), wide(n + 1)}));
    }
    for_each_isa([&] {
      queries.check(oracle.modulus(), {.method = Method::granville});
      catalans.check(oracle.modulus(), {.method = Method::granville}, Function::catalan);
    });
  }
}

// The sieve compares rounded fractions, so the hard case is where n and k agree, or nearly, in their low digits.
TEST(Granville, TheCarrySieveKeepsEveryBinomialWithFewCarries) {
  for (const auto& [p, e] : {std::pair<u64, unsigned>{2, 1}, {2, 8}, {3, 2}, {11, 1}, {127, 1}}) {
    Random random(p + e);
    const UnitOracle oracle(p, e);
    Queries queries;
    for (int i = 0; i < 1024; ++i) {
      u64 place = p;
      for (u64 digits = random.up_to(28); digits > 0 && place >> 40 == 0; --digits) place *= p;
      const u64 n = (max_word - random.of_any_size(63)) / place * place - random.up_to(1);
      const u64 near = random.pick(Words{n % place, random.without_carries(n, p) / place * place + n % place});
      const u64 k = i % 4 != 0 ? random.up_to(n) : std::min(n, near + random.up_to(1));
      queries.add(n, k, oracle.binom(wide(n), wide(k)));
    }
    for_each_isa([&, m = big_power(p, e).get_ui()] { queries.check(m, {.method = Method::granville}); });
  }
}

}  // namespace
}  // namespace modcomb::test
