#include "support/formula_checks.hpp"

namespace modcomb::test {
namespace {

TEST(FormulaGrammar, OperatorsBindAsInMathematics) {
  const std::pair<const char*, const char*> cases[] = {{"2k", "10"},
                                                       {"3(k+1)", "18"},
                                                       {"2k^2", "50"},
                                                       {"2k!", "240"},
                                                       {"-2k", "-10"},
                                                       {"2k/4", "5/2"},
                                                       {"2C(k,2)", "20"},
                                                       {"1/2*3k", "15/2"},
                                                       {"2e3k", "10000"},
                                                       {"2^-k", "1/32"},
                                                       {"2**3**2", "512"},
                                                       {"-k^2", "-25"},
                                                       {"k!^2", "14400"},
                                                       {"-7//2", "-4"},
                                                       {"-7%3", "2"},
                                                       {"7%-3", "-2"},
                                                       {"7/2%2", "3/2"},
                                                       {"3*k//2*2", "14"},
                                                       {"floor(-k/2)", "-3"},
                                                       {"gcd(-12,18)", "6"},
                                                       {"kronecker(k,8)", "-1"},
                                                       {"kronecker(-1,7)", "-1"},
                                                       {"C(-3,2)", "0"},
                                                       {"C(1/2,2)", "-1/8"},
                                                       {"binomial(-3,2)", "6"},
                                                       {"binomial(-3,-4)", "0"},
                                                       {"binom_extended(-3,-4)", "-3"},
                                                       {"rational_binom(1,2,2)", "-1/8"},
                                                       {"C(1,000)", "1"},
                                                       {"multinomial(1,4,4,2)", "34650"},
                                                       {"sum(j=1,k,j)", "15"},
                                                       {"sum(j=1..k, j)", "15"},
                                                       {"sum(k=1..k, k)+k", "20"},
                                                       {"sum(j=5..4,1/0)+prod(j=5..4,1/0)", "1"},
                                                       {" k\t*\n0xf ", "75"},
                                                       {"0^0", "1"},
                                                       {"k \xe2\x88\x92 2\xc3\x97"
                                                        "3",
                                                        "-1"}};
  for (const auto& [text, value] : cases) EXPECT_EQ(evaluated(text, "", {{"k", 5}}), value) << text;
}

TEST(FormulaGrammar, AnyNameMayBeAVariable) {
  const Formula formula("2e+C(C,sum)+x_1*e");
  EXPECT_EQ(formula.variables(), (std::vector<std::string>{"e", "C", "sum", "x_1"}));
  EXPECT_EQ(formula.evaluate({{"e", 7}, {"C", 5}, {"sum", 2}, {"x_1", Ratio(2, 4)}, {"unused", 1}}), Ratio(55, 2));
}

TEST(FormulaGrammar, AnErrorShowsItsPlace) {
  EXPECT_EQ(evaluated("C(4,2))+1"), "error: unexpected \")\"\n  C(4,2))+1\n        ^");
  EXPECT_EQ(evaluated("2\xc3\x97(3+"), "error: it ends too soon\n  2\xc3\x97(3+\n       ^");
  EXPECT_EQ(evaluated("1+binon(4,2)"), "error: unknown function \"binon\"; did you mean binom?\n  1+binon(4,2)\n    ^");
  EXPECT_EQ(evaluated("n*size", "", {{"n", 1}, {"Sizes", 2}}),
            "error: unknown name \"size\"; did you mean Sizes?\n  n*size\n    ^");
  EXPECT_TRUE(has(evaluated("C(n,k)", "", {{"n", 1}}), "\"k\"; give it a value"));
  const std::string long_one = evaluated(std::string(500, '1') + "+*" + std::string(500, '1'));
  EXPECT_TRUE(has(
      long_one, "\n  ..." + std::string(59, '1') + "+*" + std::string(39, '1') + "...\n" + std::string(65, ' ') + "^"));
}

TEST(FormulaGrammar, RefusesWhatHasTwoReadingsOrNone) {
  const std::pair<const char*, const char*> cases[] = {{"1/2k", "two ways"},
                                                       {"2^3k", "two ways"},
                                                       {"k//2k", "two ways"},
                                                       {"k%2(k+1)", "two ways"},
                                                       {"1/-2k", "two ways"},
                                                       {"k!!", "double_factorial"},
                                                       {"k(k+1)", "needs a *"},
                                                       {"(k+1)(k+2)", "needs a *"},
                                                       {"2 k", "needs a *"},
                                                       {"C(k)", "takes 2 arguments, not 1"},
                                                       {"C(1,000,2)", "not 3"},
                                                       {"sum(k,k)", "as in sum(k=0..n"},
                                                       {"sum(j=1..2)", "\",\" is missing"},
                                                       {"k==5", "subtract"},
                                                       {"k<5", "unexpected \"<\""},
                                                       {"0.5", "not a whole number"},
                                                       {"", "ends too soon"},
                                                       {"row(3)", "unknown function"},
                                                       {"comb(4,2)", "did you mean binom?"},
                                                       {"catalan", "written catalan(...)"},
                                                       {"sum(j=1..2,j)+j", "unknown name \"j\""},
                                                       {"k\x01", "\\x01"}};
  for (const auto& [text, part] : cases) EXPECT_TRUE(has(evaluated(text, "", {{"k", 5}}), part)) << text;
}

TEST(FormulaGrammar, LengthAndNestingHaveLimits) {
  const auto repeated = [](const std::string& part, size_t times) {
    std::string text;
    while (times-- > 0) text += part;
    return text;
  };
  EXPECT_EQ(evaluated(repeated("(", 100) + "7" + repeated(")", 100), "5"), "2");
  EXPECT_EQ(evaluated(repeated("sum(k=1..1,", 100) + "k!" + repeated(")", 100), "5"), "1");
  EXPECT_EQ(evaluated(repeated("(", 101) + "7" + repeated(")", 101)),
            "limit: the formula is nested more than 100 deep");
  EXPECT_TRUE(has(evaluated("7" + repeated("//1", 200)), "nested"));
  EXPECT_EQ(evaluated(repeated("2!+", 33333) + "1", "10^6"), "66667");
  EXPECT_EQ(evaluated(repeated("2!+", 33333) + "11"), "limit: the formula is longer than 100000 bytes");
  EXPECT_TRUE(has(evaluated("1e9999999", "7"), "limit: part of the formula is too large"));
}

}  // namespace
}  // namespace modcomb::test
