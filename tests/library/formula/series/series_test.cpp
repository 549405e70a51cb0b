#include <numeric>

#include "support/formula_checks.hpp"
#include "support/random_summands.hpp"

namespace modcomb::test {
namespace {

/// The sum times the power of each prime of m that clears its denominator, so that nearly every case has a residue, and
/// one that is not 0.
std::pair<std::string, Big> made_whole(const std::string& text, const Ratio& value, const Big& m) {
  Ratio scale = 1;
  for (const big::PrimePower& factor : big::factorize(m)) {
    for (Big rest = value.get_den(); rest % factor.prime == 0; rest /= factor.prime) scale *= factor.prime;
    for (Big rest = value.get_num(); rest != 0 && rest % factor.prime == 0; rest /= factor.prime) scale /= factor.prime;
  }
  return {text + "*(" + scale.get_str() + ")", reduced_fraction(value * scale, m)};
}

TEST(Series, RandomSummandsEqualTheirTermsAddedUp) {
  Random random(2401);
  std::vector<Big> moduli;
  for (const char* text : {"1", "2", "2^20", "7", "720720", "13^3", "101", "101^2*5", "1e9+7", "3^40", "2^61-1", "2^64",
                           "10^40", "2^127-1", "53^50"})
    moduli.push_back(integer(text));
  const std::vector<Isa> isas = supported_isas();
  size_t nonzero = 0;
  for (u64 round = 0; round < 1500 / thinning; ++round) {
    const long size = random.pick(std::array{6, 25, 25, 70, 160});
    const Written written = SummandWriter(random, size).loop(false);
    const long n = size / 2 + static_cast<long>(random.up_to(static_cast<u64>(size))),
               r = 1 + static_cast<long>(random.up_to(2));
    SCOPED_TRACE(written.text + " at n=" + std::to_string(n) + " r=" + std::to_string(r));
    const std::optional<Ratio> value = written.at({{"n", n}, {"r", r}});
    const Formula::Variables values{{"n", n}, {"r", r}};
    ASSERT_EQ(evaluated(written.text, "", values).substr(0, value ? std::string::npos : 5),
              value ? value->get_str() : "error");
    detail::set_isa(random.pick(isas));
    for (const Method method : {Method::automatic, Method::direct, Method::sqrt}) {
      const Big m =
          method == Method::sqrt ? wide(random.pick(Words{53, 101, 10007, ntt_prime, mersenne})) : random.pick(moduli);
      const auto [text, expected] = value ? made_whole(written.text, *value, m) : std::pair(written.text, Big());
      const std::string found = evaluated(text, m.get_str(), values, {.method = method});
      // A forced method also applies to the first term, which may need more digits of the prime than that method takes.
      if (has(found, "cannot apply")) continue;
      ASSERT_EQ(found.substr(0, value ? std::string::npos : 5), value ? expected.get_str() : "error")
          << "mod " << m << " by " << to_string(method);
      nonzero += expected != 0 ? 1U : 0U;
    }
  }
  detail::set_isa(isas.back());
  EXPECT_GT(nonzero, 2000 / thinning);
}

TEST(Series, RandomBatchesAndSweepsEqualTheirTermsAddedUp) {
  Random random(2402);
  size_t compared = 0;
  for (u64 round = 0; round < 250 / thinning; ++round) {
    const Written written = SummandWriter(random, 60).loop(!random.one_in(3));
    const Method method = random.pick(std::array{Method::automatic, Method::direct, Method::tree});
    const bool own = method == Method::tree || random.one_in(3), one_r = !random.one_in(4);
    const Big m = wide(random.pick(Words{contest_prime, 720720, 1030301, mersenne}));
    const u64 e = random.pick(Words{1, 2, 3, 12});
    std::vector<std::int64_t> ns, rs;
    std::vector<Big> ms, expected;
    for (int row = 0; row < 20; ++row) {
      const long n = static_cast<long>(random.up_to(120)), r = one_r ? 2 : 1 + static_cast<long>(random.up_to(2));
      const Big modulus = !own               ? m
                          : random.one_in(8) ? wide(1 + random.up_to(9999))
                                             : big_power(prime_at_least(random.up_to(200)), e);
      const std::optional<Big> residue = residue_of(written.at({{"n", n}, {"r", r}}), modulus);
      if (!residue) continue;
      ns.push_back(n);
      rs.push_back(r);
      ms.push_back(modulus);
      expected.push_back(*residue);
    }
    const Formula formula(written.text, {.threads = 1 + static_cast<unsigned>(round % 3), .method = method});
    const Formula::Variables values{{"n", ns}, one_r ? Formula::Variable("r", 2) : Formula::Variable("r", rs)};
    std::vector<Big> out(ns.size());
    own ? formula.evaluate(values, ms, out) : formula.evaluate(values, m, out);
    ASSERT_EQ(out, expected) << written.text << (own ? " under own moduli" : " mod " + m.get_str()) << " by "
                             << to_string(method);
    compared += ns.size();
  }
  EXPECT_GT(compared, 2000 / thinning);
}

TEST(Series, LongOnesEqualTheTermByTermValue) {
  Random random(2403);
  for (u64 round = 0; round < 60 / thinning; ++round) {
    const long size = 20000;
    const std::string text = SummandWriter(random, size).loop(false).text;
    const Formula::Variables values{{"n", size + static_cast<long>(random.up_to(9))}, {"r", 2}};
    const char* modulus = random.pick(std::array{"2^30", "45", "4999^2", "20011^3", "65537", "2^61-1"});
    // No term with // in it is taken for a series.
    const std::string unrecognised = text.substr(0, text.size() - 1) + "*(1+0*(k//1)))";
    const auto outcome = [&](const std::string& formula) {
      const std::string found = evaluated(formula, modulus, values, {.threads = 2, .max_seconds = 3});
      return found.substr(0, found.find(':'));
    };
    if (const std::string expected = outcome(unrecognised); expected != "limit") {
      EXPECT_EQ(outcome(text), expected) << text << " mod " << modulus;
    }
  }
}

TEST(Series, VandermondeAndDixonHoldAtFullSize) {
  const Options options{.threads = 2};
  const u64 n = 10'000'000'000 / thinning / thinning;
  const Formula::Variables values{{"a", n}, {"b", n / 3 + 5}, {"c", n / 2 + 1}};
  const char* vandermonde = "sum(k=-10^30..10^30, C(a,k)*C(b,c-k)) - C(a+b,c)";
  const char* dixon = "sum(k=-a..a, (-1)^k*C(a+b,a+k)*C(b+c,b+k)*C(c+a,c+k)) - multinomial(a,b,c)";
  for (const char* modulus : {"2^61-1", "(2^31-1)^2"}) {
    EXPECT_EQ(evaluated(vandermonde, modulus, values, options), "0") << modulus;
    EXPECT_EQ(evaluated(dixon, modulus, values, options), "0") << modulus;
  }
  EXPECT_NE(evaluated("multinomial(a,b,c)*C(a+b,c)", "2^61-1", values), "0");
  const Formula::Variables smaller{{"a", 300007}, {"b", 200003}, {"c", 250001}};
  for (const char* modulus : {"2^63", "3^39", "720720^3", "1009^6", "2^127-1"}) {
    EXPECT_EQ(evaluated(vandermonde, modulus, smaller, options), "0") << modulus;
    EXPECT_EQ(evaluated(dixon, modulus, smaller, options), "0") << modulus;
  }
  EXPECT_EQ(evaluated(dixon, "", {{"a", 3000}, {"b", 2000}, {"c", 2500}}), "0");
}

TEST(Series, DerangementsKeepTheirRecurrenceAtFullSize) {
  const u64 n = 10'000'000'000 / thinning / thinning / 2 * 2;
  const Formula derangements("n!*sum(k=0..n,(-1)^k/k!)");
  const Big m = wide(mersenne);
  EXPECT_EQ(derangements.evaluate({{"n", n}}, m), (wide(n) * derangements.evaluate({{"n", n - 1}}, m) + 1) % m);
}

TEST(Series, OnlyTheTermsThatCountAreTaken) {
  EXPECT_EQ(evaluated("sum(k=0..10^100,k!)", "720720^5"), evaluated("sum(k=0..200,(k//1)!)", "720720^5"));
  EXPECT_EQ(evaluated("sum(k=1..10^18,5^k/k^2)*25", "5^20"), evaluated("sum(k=1..99,5^k/(k//1)^2)*25", "5^20"));
  EXPECT_EQ(evaluated("sum(k=0..10^18,C(100,k))"), big_power(2, 100).get_str());
  EXPECT_EQ(evaluated("sum(k=0..10^18,C(10^9,k)*0^k)", "7"), "1");
  EXPECT_EQ(evaluated("prod(k=1..10^18,k^2-10^30)", "1e9+7"), "0");
  EXPECT_TRUE(has(evaluated("sum(k=1..10^9,1/(k^2-10^16))", "2^61-1"), "divides by 0, where k = 100000000"));
  EXPECT_TRUE(has(evaluated("sum(k=1..10^9,(10^8-k)!)", "2^61-1"), "negative number, where k = 100000001"));
}

TEST(Series, ASweepOfOneSumAddsATermARow) {
  Words ns(200000 / thinning), out(ns.size());
  std::iota(ns.begin(), ns.end(), u64{0});
  // One at a time, these sums would be refused.
  Formula("sum(k=0..n,k^k)", {.max_seconds = 2}).evaluate({{"n", ns}}, contest_prime, std::span(out));
  for (const u64 n : {u64{1}, u64{77}, ns.back()})
    EXPECT_EQ(out[n], add_mod(out[n - 1], pow_mod(n, n, contest_prime), contest_prime));
}

TEST(Series, ThePlanNamesTheWay) {
  const char* apery = "sum(k=0..n,C(n,k)^2*C(n+k,k)^2)";
  const auto plan = [&](u64 n, u64 m) { return to_string(Formula(apery).explain({{"n", n}}, m)); };
  EXPECT_TRUE(has(plan(10'000'000'000, mersenne), "sqrt (a long series, by blocks"));
  EXPECT_TRUE(has(plan(3000, contest_prime), "direct (a series, step by step in lanes"));
  EXPECT_TRUE(has(plan(10'000'000, 16), "powers of the prime kept apart"));
  EXPECT_TRUE(has(to_string(Formula(apery).explain({{"n", 1000}})), "binary splitting"));
  std::vector<Big> ps;
  for (u64 p = 5000; p < 1000000; p += 10000) ps.push_back(wide(prime_at_least(p)));
  const auto sweep = [&](const char* text) {
    return to_string(Formula(text, {.expected_queries = 78498}).explain({{"p", ps}}, ps));
  };
  EXPECT_TRUE(has(sweep("sum(k=0..p-1,k!)"), "tree (many primes share one product of matrices"));
  EXPECT_FALSE(has(sweep("sum(k=0..p-1,C(p-1,k)^2)"), "product of matrices"));
  EXPECT_LIMIT(Formula(apery).evaluate({{"n", quintillion}}, 7), Kind::time);
}

}  // namespace
}  // namespace modcomb::test
