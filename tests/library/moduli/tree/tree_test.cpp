#include "support/moduli_checks.hpp"

namespace modcomb::test {
namespace {

TEST(Tree, EveryRatioMatchesSingleQueries) {
  check_many_word_moduli({.method = Method::tree});
  check_many_word_moduli({.threads = 3, .max_memory = 6 << 20, .method = Method::tree});
}

TEST(Tree, WideModuliAndOperandsMatchExactIntegers) {
  for (const Function function : batch_functions) {
    if (can_share_the_tree(function)) check_many_wide_moduli(function, {.method = Method::tree});
  }
}

TEST(Tree, BinomialsWhoseBlocksCancelMatchExactIntegers) { check_cancelling_blocks({.method = Method::tree}); }

// The tree itself uses this congruence for cubes, so it is also held modulo fourth powers against the plain product.
TEST(Tree, MorleysCongruenceHoldsModuloCubes) {
  const Words primes = primes_between(5, 60000 / thinning);
  for (const unsigned e : {3U, 4U}) {
    Words ns, ks, ms, out(primes.size());
    for (const u64 p : primes) {
      ns.push_back(p - 1);
      ks.push_back(p / 2);
      ms.push_back(big_power(p, e).get_ui());
    }
    binom(ns, ks, ms, out, {.method = Method::tree});
    for (size_t i = 0; i < primes.size(); ++i) {
      const u64 p = primes[i], cube = p * p * p, power = pow_mod(4, p - 1, cube);
      ASSERT_EQ(out[i] % cube, p % 4 == 1 ? power : cube - power) << p;
      if (i % 97 != 0) continue;
      ASSERT_EQ(out[i], binom(ns[i], ks[i], ms[i], {.method = Method::direct})) << p;
    }
  }
}

// The tree jumps to each cluster. The moduli divide some of the factorials, and not others.
TEST(Tree, ClustersFarApartMatchSingleQueries) {
  Random random(52);
  Queries queries;
  Words ms;
  for (const u64 start : Words{20000, 131071, 524289, 3000000 / thinning + 700000}) {
    for (int i = 0; i < 40; ++i) {
      const u64 n = start + (i == 0 ? 0 : random.up_to(3000));
      const u64 p = prime_at_least(n / (1 + random.up_to(2)));
      ms.push_back(p * p * (p < 2000000 ? p : 1));
      queries.add(n, 0, factorial(n, ms.back()));
    }
  }
  for (const unsigned threads : {1U, 3U}) {
    Words out(ms.size());
    factorial(queries.ns, ms, out, {.threads = threads, .method = Method::tree});
    EXPECT_TRUE(queries.match(out)) << threads;
  }
}

TEST(Tree, ReportsProgressAndCancels) {
  Words ns, ms;
  for (const u64 p : primes_between(1000000000, 1000100000)) {
    ns.push_back(p / 3);
    ms.push_back(p);
  }
  double fraction = -1;
  const auto stop = [&](const Progress& progress) {
    fraction = progress.fraction;
    return false;
  };
  EXPECT_THROW(factorial(ns, ms, ns, {.threads = 2, .method = Method::tree, .progress = stop}), Cancelled);
  EXPECT_TRUE(fraction >= 0 && fraction < 0.5) << fraction;
}

}  // namespace
}  // namespace modcomb::test
