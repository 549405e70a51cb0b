// Each of these would be refused, or take years, if its factorials were computed.
#include "support/formula_checks.hpp"

namespace modcomb::test {
namespace {

TEST(Cancelling, LeavesOnlyWhatDoesNotCancel) {
  const std::pair<const char*, const char*> cases[] = {{"n!/(n-3)!", "n*(n-1)*(n-2)"},
                                                       {"n!/n!", "1"},
                                                       {"(n-2)!/n!", "1/(n*(n-1))"},
                                                       {"n!/(3!*(n-3)!)", "n*(n-1)*(n-2)/6"},
                                                       {"-(n+1)!*(n-1)!/(-n!)^2", "-(n+1)/n"},
                                                       {"C(2n,n)/catalan(n)", "n+1"},
                                                       {"C(2n,n+1)/C(2n,n)", "n/(n+1)"},
                                                       {"double_factorial(n+2)/double_factorial(n)", "n+2"},
                                                       {"double_factorial(n+1)*double_factorial(n)/n!", "n+1"},
                                                       {"1/(n!/(7*perm(n,n-2)))", "7/2"},
                                                       {"n!*(3n)!/((n-1)!*(3n+1)!)", "n/(3n+1)"},
                                                       {"multinomial(n,n,1)*n!^2*(2n)!^-1", "2n+1"}};
  for (const Big& n : {wide(quintillion), wide(max_word), big_power(10, 100)}) {
    for (const auto& [text, same] : cases) {
      for (const char* modulus : {"", "2^61-1", "1e9+7", "720720", "10^40", "2^127-1"}) {
        const std::string expected = evaluated(same, modulus, {{"n", n}});
        const std::string found = evaluated(text, modulus, {{"n", n}}, {.max_seconds = 1});
        EXPECT_EQ(found.substr(0, found.find('"')), expected.substr(0, expected.find('"')))
            << text << " mod " << modulus << " at " << n;
      }
    }
  }
}

TEST(Cancelling, AQuotientOfFactorialsIsABinomial) {
  Random random(23);
  const Formula formula("n!/(k!*(n-k)!)");
  for (const u64 p : Words{2, 3, 65521}) {
    const u64 n = random.up_to(quintillion), k = random.without_carries(n, p);
    EXPECT_EQ(formula.evaluate({{"n", n}, {"k", k}}, p * p * p), wide(binom(n, k, p * p * p)));
  }
}

TEST(Cancelling, HidesNoError) {
  for (const char* modulus : {"", "1", "7"}) {
    EXPECT_TRUE(has(evaluated("(-1)!/(-1)!", modulus), "factorial of a negative number"));
    EXPECT_TRUE(has(evaluated("C(3,5)/C(3,5)", modulus), "divides by 0"));
    EXPECT_TRUE(has(evaluated("4!/(3!/C(3,5))", modulus), "divides by 0"));
    EXPECT_TRUE(has(evaluated("4!/(3!/0)", modulus), "divides by 0"));
  }
}

}  // namespace
}  // namespace modcomb::test
