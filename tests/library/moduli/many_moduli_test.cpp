#include "modcomb/detail/moduli/tree/tree_spread.hpp"
#include "modcomb/detail/ring/odd_primes.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

const Options by_tree{.method = Method::tree};

Words primes_between(u64 first, u64 last) {
  Words primes;
  for (u64 p = prime_at_least(first); p <= last; p = prime_at_least(p + 1)) primes.push_back(p);
  return primes;
}

/// Repeated, composite, even and unit moduli, and powers of primes near n.
u64 draw_any_modulus(Random& random, u64 n) {
  const u64 p = prime_at_least(1 + n / (1 + random.up_to(5)));
  const Words kinds{1,
                    720720,
                    p,
                    p * p,
                    p * p * p,
                    12 * p * p,
                    prime_at_least(n + 1) * p,
                    1 + random.of_any_size(17),
                    last_prime,
                    1 + random.of_any_size(63)};
  return random.pick(kinds);
}

bool can_share_the_tree(Function function) { return function != Function::qbinom && function != Function::binom_sum; }

TEST(ManyModuli, EveryFunctionMatchesSingleQueries) {
  Random random(50);
  for (const Function function : batch_functions) {
    const bool ratio = can_share_the_tree(function);
    Queries queries;
    Words ms;
    while (ms.size() < (ratio ? 3000 / thinning : 90)) {
      const u64 n = random.one_in(50) && function != Function::binom_sum ? max_word - random.up_to(3)
                                                                         : random.up_to(ratio ? 40000 : 900);
      const bool huge = n > 40000;
      const u64 k = huge ? random.up_to(40) : random.up_to(n + 9);
      ms.push_back(huge ? 2 + random.up_to(300) : draw_any_modulus(random, n));
      queries.add(n, k, single(Engine(ms.back()), function, n, k, 3));
    }
    for (const Options& options :
         {Options{}, by_tree, Options{.threads = 3, .max_memory = 6 << 20, .method = Method::tree}}) {
      if (!ratio && options.method == Method::tree) continue;
      Words out = ms;
      MODCOMB_MANY(modcomb, function, queries.ns, queries.ks, out, out, 3, options);
      EXPECT_TRUE(queries.match(out)) << name_of(function) << " " << to_string(options.method);
    }
  }
}

TEST(ManyModuli, WideModuliAndOperandsMatchExactIntegers) {
  Random random(51);
  const Big resisting = (big_power(2, 127) - 1) * (big_power(2, 107) - 1);
  for (const Function function : batch_functions) {
    const bool ratio = can_share_the_tree(function);
    std::vector<Big> ns, ks, ms, expected;
    for (u64 i = 0; i < (ratio ? 300U : 20U); ++i) {
      const u64 n = random.up_to(ratio ? 3000 : 40), p = prime_at_least(2 + n / (1 + random.up_to(3)));
      const bool wide_operand = i % 37 == 0 && function == Function::binom;
      ns.push_back(wide_operand ? big_power(10, 30) : wide(n));
      ks.emplace_back(wide(random.up_to(wide_operand ? 9 : n + 2)) - 1);
      ms.push_back(i % 100 == 7 ? resisting
                                : random.pick(std::vector<Big>{big_power(p, 7), big_power(p, 30), 6 * big_power(p, 8),
                                                               wide(p), big_power(2, 89) - 1, big_power(6 * p, 9)}));
      expected.push_back(reduced(exact(function, ns.back(), ks.back(), 3), ms.back()));
    }
    for (const Options& options : {Options{}, ratio ? by_tree : Options{.threads = 2}}) {
      std::vector<Big> out = ns;
      MODCOMB_MANY(big, function, out, ks, ms, out, 3, options);
      for (size_t i = 0; i < out.size(); ++i)
        ASSERT_EQ(out[i], expected[i]) << name_of(function) << " " << ns[i] << " " << ks[i] << " " << ms[i];
    }
  }
}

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

// The tree itself uses this congruence for cubes, so it is also held modulo fourth powers against the plain product.
TEST(ManyModuli, MorleysCongruenceHoldsModuloCubes) {
  const Words primes = primes_between(5, 60000 / thinning);
  for (const unsigned e : {3U, 4U}) {
    Words ns, ks, ms, out(primes.size());
    for (const u64 p : primes) {
      ns.push_back(p - 1);
      ks.push_back(p / 2);
      ms.push_back(big_power(p, e).get_ui());
    }
    binom(ns, ks, ms, out, by_tree);
    for (size_t i = 0; i < primes.size(); ++i) {
      const u64 p = primes[i], cube = p * p * p, power = pow_mod(4, p - 1, cube);
      ASSERT_EQ(out[i] % cube, p % 4 == 1 ? power : cube - power) << p;
      if (i % 97 != 0) continue;
      ASSERT_EQ(out[i], binom(ns[i], ks[i], ms[i], {.method = Method::direct})) << p;
    }
  }
}

// Morley's congruence leaves these with a few factors, which are multiplied out with no forest.
TEST(ManyModuli, BinomialsWhoseBlocksCancelMatchExactIntegers) {
  Random random(53);
  Queries queries;
  Words ms;
  for (const u64 p : primes_between(1900, 1900 + 4000 / thinning)) {
    const u64 blocks = random.one_in(2) ? 1 : 2 + random.up_to(3), n = blocks * p - 1;
    const u64 k = blocks == 1 ? p / 2 + random.up_to(random.one_in(2) ? 6 : 600) : p - random.up_to(1);
    ms.push_back(big_power(p, 1 + random.up_to(2)).get_ui());
    queries.add(n, k, reduced(exact(Function::binom, wide(n), wide(k), 0), wide(ms.back())).get_ui());
  }
  for (const Options& options : {Options{}, by_tree}) {
    Words out(ms.size());
    binom(queries.ns, queries.ks, ms, out, options);
    EXPECT_TRUE(queries.match(out)) << to_string(options.method);
  }
}

TEST(ManyModuli, TheSpreadOfPointsCountsJumpsBetweenClusters) {
  const auto spread_of = [](u64 first, u64 last, u64 step) {
    detail::PointSpread spread;
    for (u64 x = first; x <= last; x += step) spread.add(detail::PointSpread(x));
    return spread;
  };
  EXPECT_EQ(detail::PointSpread().walk_bits(), 0);
  EXPECT_EQ(detail::PointSpread(max_word).walk_bits(), 0);
  EXPECT_NEAR(spread_of(1000000, 2000000, 1000).walk_bits() / 1e6, 18, 2);
  detail::PointSpread clusters = spread_of(2000000, 2002000, 100);
  clusters.add(spread_of(1000000, 1001000, 100));
  EXPECT_NEAR(clusters.walk_bits() / 2e6, detail::jump_bits, 0.5);
}

// The tree jumps to each cluster. The moduli divide some of the factorials, and not others.
TEST(ManyModuli, ClustersFarApartMatchSingleQueries) {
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

TEST(ManyModuli, TheSieveListsTheOddPrimesOfARange) {
  for (const auto& [first, last] :
       {std::pair<u64, u64>{0, 600000}, {24, 49}, {49, 53}, {1ULL << 40, (1ULL << 40) + 999}}) {
    Words found;
    detail::each_odd_prime(first, last + 1, [&](u64 p) { found.push_back(p); });
    EXPECT_EQ(found, primes_between(std::max<u64>(first, 3), last)) << first;
  }
}

TEST(ManyModuli, BadInputAndWorkPastALimitAreRefused) {
  Words ns(100, 4 * quintillion), ms, out(100);
  for (u64 p = last_prime; ms.size() < 100; p = prime_at_most(p - 1)) ms.push_back(p);
  EXPECT_LIMIT(factorial(ns, ms, out), Kind::time);
  EXPECT_THROW(factorial(ns, Words(99, 7), out), DomainError);
  ns.assign(100, 5);
  EXPECT_ERROR(binom_sum(ns, ns, ms, out, by_tree), DomainError, "batches of ratios");
  EXPECT_ERROR(binom(5, 2, 7, by_tree), DomainError, "a modulus for each query");
  ms[50] = 0;
  EXPECT_ERROR(factorial(ns, ms, out), DomainError, "1 or more");
  EXPECT_NO_THROW(factorial(Words{}, Words{}, {}));
}

TEST(ManyModuli, TheTreeReportsProgressAndCancels) {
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
