// Batches with a modulus for each query, by whichever methods the planner chooses.
#include "support/moduli_checks.hpp"

namespace modcomb::test {
namespace {

TEST(ManyModuli, EveryFunctionMatchesSingleQueries) { check_many_word_moduli({}); }

TEST(ManyModuli, WideModuliAndOperandsMatchExactIntegers) {
  for (const Function function : batch_functions) {
    check_many_wide_moduli(function, {});
    if (!can_share_the_tree(function)) check_many_wide_moduli(function, {.threads = 2});
  }
}

TEST(ManyModuli, BinomialsWhoseBlocksCancelMatchExactIntegers) { check_cancelling_blocks({}); }

TEST(ManyModuli, TheWilsonPrimesAre5And13And563) {
  const Words primes = primes_between(2, 200000 / thinning);
  Words ns, ms, out(primes.size());
  for (const u64 p : primes) {
    ns.push_back(p - 1);
    ms.push_back(p * p);
  }
  for_each_isa([&] {
    factorial(ns, ms, out, {.threads = 2});
    Words found;
    for (size_t i = 0; i < primes.size(); ++i) {
      ASSERT_EQ(out[i] % primes[i], primes[i] - 1);
      if (out[i] == ms[i] - 1) found.push_back(primes[i]);
    }
    EXPECT_EQ(found, (Words{5, 13, 563}));
    EXPECT_EQ(out.back(), factorial(ns.back(), ms.back(), {.method = Method::direct}));
  });
}

TEST(ManyModuli, BadInputAndWorkPastALimitAreRefused) {
  Words ns(100, 4 * quintillion), ms, out(100);
  for (u64 p = last_prime; ms.size() < 100; p = prime_at_most(p - 1)) ms.push_back(p);
  EXPECT_LIMIT(factorial(ns, ms, out), Kind::time);
  EXPECT_THROW(factorial(ns, Words(99, 7), out), DomainError);
  ns.assign(100, 5);
  const Options by_tree{.method = Method::tree};
  EXPECT_ERROR(binom_sum(ns, ns, ms, out, by_tree), DomainError, "batches of ratios");
  EXPECT_ERROR(binom(5, 2, 7, by_tree), DomainError, "a modulus for each query");
  ms[50] = 0;
  EXPECT_ERROR(factorial(ns, ms, out), DomainError, "1 or more");
  EXPECT_NO_THROW(factorial(Words{}, Words{}, {}));
}

}  // namespace
}  // namespace modcomb::test
