#include <fstream>
#include <numeric>

#include "support/formula_checks.hpp"

namespace modcomb::test {
namespace {

std::vector<Big> formula_moduli() {
  std::vector<Big> moduli;
  for (const char* text : {"1", "2", "13", "2^10", "720720", "101^3", "1e9+7", "3^40", "2^61-1", "2^64-1", "2^64",
                           "10^40", "2^127-1", "6^200"})
    moduli.push_back(integer(text));
  return moduli;
}

std::string text_of(const std::optional<Big>& residue) { return residue ? residue->get_str() : "error"; }
std::string without_message(const std::string& outcome) { return outcome.starts_with("error") ? "error" : outcome; }

TEST(Formulas, GiveTheReferenceValues) {
  std::ifstream file(MODCOMB_TEST_DATA "formulas.txt");
  size_t count = 0;
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string command, text, word, modulus, answer;
    if (!(words >> command >> text >> word) || command != "eval") continue;
    if (word == "--mod") words >> modulus >> word;
    words >> answer;
    EXPECT_EQ(without_message(evaluated(text, modulus)), answer) << line;
    ++count;
  }
  EXPECT_EQ(count, 142U);
}

TEST(Formulas, RandomOnesEqualExactFractions) {
  Random random(2301);
  const std::vector<Big> moduli = formula_moduli();
  size_t by_division = 0;
  for (u64 round = 0; round < 2500 / thinning; ++round) {
    const Written written = FormulaWriter(random).formula(1 + static_cast<unsigned>(random.up_to(2)));
    const long n = static_cast<long>(random.up_to(40)), r = static_cast<long>(random.up_to(12));
    SCOPED_TRACE(written.text + " at n=" + std::to_string(n) + " r=" + std::to_string(r));
    const std::optional<Ratio> value = written.at({{"n", n}, {"r", r}});
    const Formula formula(written.text);
    const Formula::Variables values{{"n", n}, {"r", r}};
    ASSERT_EQ(without_message(outcome_of([&] { return formula.evaluate(values); })),
              value ? value->get_str() : "error");
    for (int times = 0; times < 3; ++times) {
      const Big m = random.pick(moduli);
      const std::optional<Big> expected = residue_of(value, m);
      ASSERT_EQ(without_message(outcome_of([&] { return formula.evaluate(values, m); })), text_of(expected))
          << "mod " << m;
      by_division += expected && *expected != 0 && has(written.text, "/") && m % 2 == 0 ? 1U : 0U;
    }
  }
  EXPECT_GT(by_division, 300 / thinning);
}

TEST(Formulas, RandomBatchesEqualExactFractions) {
  Random random(2302);
  std::vector<Big> moduli = formula_moduli();
  size_t compared = 0;
  for (u64 round = 0; round < 400 / thinning; ++round) {
    const Written written = FormulaWriter(random).formula(1 + static_cast<unsigned>(random.up_to(1)));
    SCOPED_TRACE(written.text);
    const bool own = random.one_in(2), narrow = random.one_in(2);
    const Big m = random.pick(moduli);
    std::vector<std::int64_t> ns;
    std::vector<Big> ms, expected;
    std::vector<Ratio> exact;
    const long r = static_cast<long>(random.up_to(12));
    for (int row = 0; row < 40; ++row) {
      const long n = static_cast<long>(random.up_to(40));
      const Big modulus = !own     ? m
                          : narrow ? wide(1 + random.up_to(300))
                                   : Big(random.pick(moduli) * wide(1 + random.up_to(9)));
      const std::optional<Ratio> value = written.at({{"n", n}, {"r", r}});
      if (!residue_of(value, modulus)) continue;
      ns.push_back(n);
      ms.push_back(modulus);
      exact.push_back(*value);
      expected.push_back(*residue_of(value, modulus));
    }
    // So little memory makes the chunks short, so that they begin and end within rows.
    const Formula formula(written.text, {.threads = 1 + static_cast<unsigned>(round % 3),
                                         .max_memory = random.one_in(2) ? u64{1} << 30 : 1 << 19});
    const Formula::Variables values{{"n", ns}, {"r", r}};
    std::vector<Big> out(ns.size());
    own ? formula.evaluate(values, ms, out) : formula.evaluate(values, m, out);
    ASSERT_EQ(out, expected) << (own ? "own moduli" : m.get_str());
    std::vector<Ratio> fractions(ns.size());
    formula.evaluate(values, fractions);
    ASSERT_EQ(fractions, exact);
    compared += ns.size();
  }
  EXPECT_GT(compared, 5000 / thinning);
}

TEST(Formulas, LongBatchesEqualTheEngine) {
  Random random(2303);
  for (const u64 m : Words{ntt_prime, 720720, 1 << 19, three_to_40}) {
    Words ns(40000 / thinning), expected(ns.size());
    for (u64& n : ns) n = m == ntt_prime ? random.up_to(100000) : u64{1} << random.up_to(62) | random.up_to(40);
    Engine(m).catalan(ns, expected);
    for (const char* text : {"catalan(n)", "C(2n,n)/(n+1)", "C(2n,n)-C(2n,n+1)+0*9!"}) {
      Words out = ns;
      const size_t count = m == three_to_40 ? 300 : ns.size();
      Formula(text, {.threads = 2}).evaluate({{"n", std::span(out).first(count)}}, m, std::span(out).first(count));
      EXPECT_TRUE(std::ranges::equal(std::span(out).first(count), std::span(expected).first(count)))
          << text << " mod " << m;
    }
  }
}

TEST(Formulas, FindTheWilsonAndWolstenholmePrimes) {
  const Words ps = primes_between(5, 17000);
  const auto zeros = [&](const char* text, Method method) {
    Words out(ps.size()), found;
    Formula(text, {.threads = 2, .method = method}).evaluate({{"p", ps}}, ps, out);
    for (size_t i = 0; i < ps.size(); ++i) {
      if (out[i] == 0) found.push_back(ps[i]);
    }
    return found;
  };
  for (const Method method : {Method::automatic, Method::tree}) {
    EXPECT_EQ(zeros("((p-1)!+1)/p", method), (Words{5, 13, 563}));
    EXPECT_EQ(zeros("(C(2p,p)-2)/p^3", method), Words{16843});
  }
  EXPECT_EQ(zeros("(2^(p-1)-1)/p", Method::automatic), (Words{1093, 3511}));
}

TEST(Formulas, TakeEveryKindOfColumnAtItsValue) {
  const Formula formula("2x+1");
  const Words words{max_word, 0};
  const std::vector<std::int64_t> negatives{INT64_MIN, -1};
  const std::vector<Ratio> fractions{Ratio(2, -4), Ratio(1, 3)};
  std::vector<Ratio> out(2);
  formula.evaluate({{"x", words}}, out);
  EXPECT_EQ(out, (std::vector<Ratio>{Ratio(big_power(2, 65) - 1), 1}));
  formula.evaluate({{"x", negatives}}, out);
  EXPECT_EQ(out, (std::vector<Ratio>{Ratio(1 - big_power(2, 64)), -1}));
  formula.evaluate({{"x", fractions}}, out);
  EXPECT_EQ(out, (std::vector<Ratio>{0, Ratio(5, 3)}));
  EXPECT_EQ(evaluated("sum(k=2^63-2..2^63+1,k//1)", "10^30"), Big(big_power(2, 65) - 2).get_str());
}

TEST(Formulas, KeepTheirTablesWithinTheLimit) {
  const Formula formula("C(2n,n)", {.max_memory = 1 << 24});
  Words ns(100000), out(ns.size());
  std::iota(ns.begin(), ns.end(), u64{0});
  EXPECT_EQ(formula.memory_used(), 0U);
  for (const u64 p : primes_between(1000000, 1000400)) formula.evaluate({{"n", ns}}, p, std::span(out));
  EXPECT_TRUE(formula.memory_used() > 1 << 18 && formula.memory_used() < 1 << 23) << formula.memory_used();
}

TEST(Formulas, RefuseBadArguments) {
  const Formula formula("n");
  const Words two{1, 2}, with_zero{5, 0};
  Words out(2);
  EXPECT_THROW(formula.evaluate({{"n", two}}, 7), DomainError);
  EXPECT_THROW(formula.evaluate({{"n", 1}, {"n", 2}}), DomainError);
  EXPECT_THROW(formula.evaluate({{"n", 1}}, 0), DomainError);
  EXPECT_THROW(formula.evaluate({{"n", 1}}, -7), DomainError);
  EXPECT_THROW(formula.evaluate({{"n", two}}, with_zero, out), DomainError);
  EXPECT_THROW(formula.evaluate({{"n", two}}, big_power(2, 64), std::span(out)), OverflowError);
  EXPECT_TRUE(
      has(evaluated("sum(k=0..3,(2-k)!)", "7"), "\"(2-k)!\" takes the factorial of a negative number, where k = 3"));
  EXPECT_TRUE(has(evaluated("2^(1/2)", "7"), "exponent that is not a whole number"));
  EXPECT_TRUE(has(evaluated("sum(k=0..1/2,k)", "7"), "bound that is not a whole number"));
  EXPECT_TRUE(has(evaluated("4!", "", {}, {.method = Method::table}), "no choice of method"));
}

}  // namespace
}  // namespace modcomb::test
