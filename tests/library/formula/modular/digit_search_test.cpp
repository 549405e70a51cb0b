#include "support/formula_checks.hpp"

namespace modcomb::test {
namespace {

TEST(DigitSearch, FindsTheDigitsThatDivisionsCost) {
  EXPECT_EQ(evaluated("(3^500+C(4,2)-6)/3^500", "3^40"), "1");
  EXPECT_EQ(evaluated("3^500/(3^500+C(4,2)-6)", "3^40"), "1");
  EXPECT_EQ(evaluated("2^5000/(2^5000+C(4,2)-6)", "10"), "1");
  // Legendre's formula gives the exponent, and stripped_factorial the rest.
  EXPECT_EQ(evaluated("(10^100)!/2^(10^100-105)", "2^64"),
            big::stripped_factorial(big_power(10, 100), 2, big_power(2, 64)).get_str());
  EXPECT_EQ(evaluated("(2^(2^61))^4/2^(2^63-1)", "8"), "2");
}

TEST(DigitSearch, AValuationAloneCanSettleTheAnswer) {
  // The unit of this factorial is out of reach.
  EXPECT_EQ(evaluated("(10^40)!/(2^61-1)", "2^61-1"), "0");
  EXPECT_TRUE(has(evaluated("1/(10^40)!", "2^61-1"), "share the prime 2305843009213693951"));
}

TEST(DigitSearch, AValuationHidesNoBadArgument) {
  Words bases(9, 2), out(9);
  bases[0] = 0;
  EXPECT_THROW(Formula("stripped_factorial(6,b)/2*4").evaluate({{"b", bases}}, 2, std::span(out)), DomainError);
}

TEST(DigitSearch, TakesAFractionOnTopWhoseDenominatorTheModulusShares) {
  for (const char* modulus : {"2^64", "10^30"}) {
    EXPECT_EQ(evaluated("(-4)^k*binomial(-1/2,k)", modulus, {{"k", Big(1) << 50}}), evaluated("C(2^51,2^50)", modulus));
  }
}

TEST(DigitSearch, ADivisorThatShowsOnlyZerosIsAnError) {
  EXPECT_TRUE(has(evaluated("1/(C(4,2)-6)", "7"), "error: \"1/(C(4,2)-6)\" divides by 0"));
  EXPECT_TRUE(has(evaluated("1/(C(4,2)-6)", "1"), "divides by 0"));
  EXPECT_TRUE(has(evaluated("1/(3^(10^18)-3^(10^18))", "7"), "may be 0: all of its"));
  EXPECT_TRUE(has(evaluated("(3^(10^18)-3^(10^18))/2^(10^18)", "2"),
                  "limit: the formula divides a sum by so high a power of 2"));
}

TEST(DigitSearch, AValueWithNoResidueNamesThePrimeAndTheRow) {
  const Words ns{1, 2, 4, 14, 8};
  Words out(5);
  const std::string message = outcome_of([&] {
    return Formula("2/n").evaluate({{"n", ns}}, 77, std::span(out)), Big();
  });
  EXPECT_EQ(message, "error: \"2/n\" has no residue: its denominator and the modulus share the prime 7, where n = 14");
}

TEST(DigitSearch, NeedsOnlyThePrimesThatADivisorShares) {
  const Big p = integer("2^127-1"), q = integer("2^107-1"), m = 12 * p * q;
  const Options hasty{.max_seconds = 0.3};
  EXPECT_EQ(Formula("C(60,30)/8", hasty).evaluate({}, m), exact_binom(60, 30) / 8);
  EXPECT_EQ(Formula("(3!*p)/p", hasty).evaluate({{"p", p}}, m), 6);
  const char* huge = "p*3^(10^18)/p";
  EXPECT_TRUE(has(outcome_of([&] { return Formula(huge, hasty).evaluate({{"p", p}}, m); }), "supply its factors"));
  EXPECT_EQ(Formula(huge, {p}).evaluate({{"p", p}}, m), big::pow_mod(3, quintillion, m));
}

}  // namespace
}  // namespace modcomb::test
