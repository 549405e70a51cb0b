#include "support/cases.hpp"

namespace modcomb::test {
namespace {

const Big& mersenne_127() {
  static const Big prime = big_power(2, 127) - 1;
  return prime;
}

/// Two primes that Pollard's rho cannot part.
Big hard_semiprime() { return mersenne_127() * (big_power(2, 107) - 1); }

std::vector<Big> big_moduli() {
  return {1,
          720720,
          wide(last_prime),
          wide(max_word),
          big_power(2, 64),
          big_power(2, 64) + 1,
          big_power(2, 64) + 13,
          big_power(10, 60),
          big_power(1009, 12),
          big_power(mersenne, 2),
          mersenne_127(),
          mersenne_127() * 360,
          hard_semiprime() * 12};
}

TEST(BigModuli, ReferenceValuesHold) {
  for (const auto& [n, k, m, value, line] : read_references<Big, Big>(MODCOMB_TEST_DATA "big-integers.txt")) {
    EXPECT_EQ(big::binom(n, k, m), value) << line;
  }
  for (const auto& [n, k, m, value, line] : read_references<Big, Big>(MODCOMB_TEST_DATA "edges.txt")) {
    ASSERT_EQ(big::binom(n, k, m), value) << line;
  }
  EXPECT_EQ(big::binom(big_power(10, 100), big_power(10, 50), big_power(10, 60)), 8212890624 * big_power(10, 50));
}

TEST(BigModuli, EveryFunctionMatchesExactIntegersInBatchesAndSingly) {
  const std::vector<Big> small{0, 1, 5, 17, 40, 41, 130, 3}, ks{0, 2, 5, -1, 20, 33, 41, 1};
  std::vector<Big> huge = small;
  huge[0] = -4;
  huge[4] = big_power(2, 64) - 1;
  huge[5] = big_power(2, 64);
  huge[6] = big_power(10, 70) + 11;
  for (const Big& m : big_moduli()) {
    const big::Engine engine(m, {.threads = 2});
    for (const Function function : batch_functions) {
      const bool grows = function != Function::binom && function != Function::perm &&
                         function != Function::multichoose && function != Function::binom_sum;
      const std::vector<Big>& ns = grows ? small : huge;
      std::vector<Big> in_place = ns;
      batch(engine, function, in_place, ks, in_place, 3);
      for (size_t i = 0; i < ns.size(); ++i) {
        const Big expected = reduced(exact(function, ns[i], ks[i], 3), m);
        ASSERT_EQ(in_place[i], expected) << name_of(function) << " " << i << " " << m;
        ASSERT_EQ(single(engine, function, ns[i], ks[i], 3), expected) << name_of(function) << " " << i << " " << m;
      }
    }
  }
}

TEST(BigModuli, OneShotFormsRowsAndTrianglesMatchExactIntegers) {
  for (const Big& m : big_moduli()) {
    const std::vector<Big> found{
        big::binom_extended(-300, 77, m), big::factorial(77, m),    big::perm(300, 77, m),
        big::multinomial({90, 77, 8}, m), big::catalan(77, m),      big::multichoose(300, 77, m),
        big::binom_sum(300, 177, m),      big::row(300, m).at(177), big::triangle(90, m).at(89).at(40)};
    std::vector<Big> expected{exact_extended(-300, 77),
                              exact_factorial(77),
                              exact(Function::perm, 300, 77),
                              exact_multinomial({90, 77, 8}),
                              exact(Function::catalan, 77, 0),
                              exact_binom(376, 77),
                              exact(Function::binom_sum, 300, 177),
                              exact_binom(300, 177),
                              exact_binom(89, 40)};
    for (Big& value : expected) value = reduced(value, m);
    EXPECT_EQ(found, expected) << m;
  }
  EXPECT_EQ(big::qbinom(30, 11, -7, mersenne_127()), reduced(exact_qbinom(30, 11, -7), mersenne_127()));
  EXPECT_EQ(big::qbinom(big_power(10, 40), 6, -1, mersenne_127()),
            reduced(exact_binom(big_power(10, 40) / 2, 3), mersenne_127()));
  EXPECT_EQ(big::qbinom(30, 11, 2, hard_semiprime()), exact_qbinom(30, 11, 2) % hard_semiprime());
  EXPECT_THROW(big::binom(5, 2, 0), DomainError);
  EXPECT_THROW(big::Engine{-mersenne_127()}, DomainError);
}

TEST(BigModuli, ThousandsOfDigitsGoWithAWordModulus) {
  Random random(17);
  for (const auto& [p, e] : {PrimePower{2, 1}, {2, 10}, {3, 7}, {101, 2}, {65537, 1}}) {
    const UnitOracle oracle(p, e);
    Big n = 0, k = 0;
    while (mpz_sizeinbase(n.get_mpz_t(), 10) < 2000) {
      const u64 digit = random.up_to(p - 1);
      n = n * wide(p) + wide(digit);
      k = k * wide(p) + wide(random.up_to(digit));
    }
    const big::Engine engine(oracle.modulus());
    for (int i = 0; i < 3; ++i) EXPECT_EQ(engine.binom(n, k + i), wide(oracle.binom(n, k + i))) << oracle.modulus();
    EXPECT_NE(engine.binom(n, k), 0);
    if (e != 1) continue;
    EXPECT_EQ(reduced(engine.binom_sum(n, k) - engine.binom_sum(n, k - 1), p), oracle.binom(n, k));
  }
}

TEST(BigModuli, ACofactorThatResistsIsNamedAndItsFactorsMayBeGiven) {
  const Big p = mersenne_127(), m = 12 * hard_semiprime(), n = 5 * hard_semiprime(), k = 2 * hard_semiprime();
  const Options brief{.max_seconds = 0.2};
  const big::Engine blind(m, brief);
  EXPECT_LIMIT(blind.binom(n, k), Kind::factoring);
  EXPECT_ERROR(blind.binom(n, k), LimitError, hard_semiprime().get_str());
  EXPECT_EQ(blind.binom(n, 500), reduced(exact_binom(n, 500), m));

  const big::Engine told(m, {p}, brief);
  EXPECT_EQ(told.modulus(), m);
  EXPECT_EQ(told.explain(p + 1, 2).steps.size(), 4U);
  EXPECT_EQ(told.factorial(p), 0);
  EXPECT_EQ(big::Engine(4 * p * p * (big_power(2, 107) - 1), {p * p}, brief).factorial(2 * p), 0);
  EXPECT_ERROR(big::Engine(m, {35}), DomainError, "35");
  EXPECT_THROW(big::Engine(m, {0}), DomainError);
}

TEST(BigModuli, PerfectPowersAndMiddlingPrimesAreFound) {
  const auto factors = [](const Big& m) {
    std::string text;
    for (const Plan::Step& step : big::Engine(m).explain(Function::factorial, {m}).steps) {
      text.append(step.base).append("^").append(std::to_string(step.exponent)).append(" ");
    }
    return text;
  };
  EXPECT_EQ(factors(big_power(mersenne, 6) * 8), "2^3 2305843009213693951^6 ");
  EXPECT_EQ(factors(big_power(ntt_prime * contest_prime, 5)), "998244353^5 1000000007^5 ");
  // Only with the factors is C(m + 5, p) within reach, and Lucas's theorem gives it modulo p.
  const Big p = mersenne_127(), m = 100000007 * p;
  EXPECT_EQ(reduced(big::binom(m + 5, p, m), p), 100000007);
}

}  // namespace
}  // namespace modcomb::test
