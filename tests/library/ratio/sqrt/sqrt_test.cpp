#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

TEST(LargePrimes, TheLongestKnownProductIsRight) {
  EXPECT_EQ(binom(1000000000000, 400000000000, mersenne, {.threads = 0}), 1597407933449632353U);
}

TEST(LargePrimes, EveryMethodMatchesFlintBesideEachWidth) {
  Words primes = edge_primes();
  primes.insert(primes.end(), {ntt_prime, 2013265921, 2113929217, 3221225473});
  for (const u64 p : primes) {
    Random random(p);
    Queries queries;
    for (int i = 0; i < 3; ++i) {
      const u64 n = random.up_to(100000 / thinning), k = random.up_to(n);
      queries.add(n, k, flint_binom(n, k, p));
    }
    for_each_isa([&] {
      for (const Method method : all_methods) {
        if (method != Method::pascal && is_practical(method, p, 100000)) queries.check(p, {.method = method});
      }
    });
  }
}

TEST(LargePrimes, LongFactorialsMatchFlintOnAnyThreads) {
  for (const auto& [n, p] :
       {std::pair{499122176 / thinning, ntt_prime}, {90000001 / thinning, 2147483647}, {23456789, last_prime}}) {
    const Queries queries{{n}, {0}, {flint_factorial(n, p)}};
    for_each_isa([&, m = p] { queries.check(m, {.threads = 3}, Function::factorial); });
  }
}

TEST(LargePrimes, ShiftedSamplesAreRightForEveryShapeOfBlocks) {
  for (const u64 p : {u64{7340033}, contest_prime, last_prime}) {
    Queries queries;
    u64 product = 1, reached = 0;
    for (u64 side = 4; side <= 1024; side *= 2) {
      for (const u64 n :
           {side * side - 1, side * side, side * side + side, side * side + 2 * side, 2 * side * side + 1}) {
        while (reached < n) product = mul_mod(product, ++reached, p);
        queries.add(n, 0, product);
      }
    }
    for_each_isa([&] {
      for (const Method method : {Method::sqrt, Method::sparse})
        queries.check(p, {.method = method}, Function::factorial);
    });
  }
}

// Sample points would collide, or be multiples of p, if a run's length or start were taken carelessly.
TEST(LargePrimes, RunsMayStartAnywhereAndBeAsLongAsThePrime) {
  for (const u64 p : Words{37, 67, 131, 257, 1031, 4099, 65537}) {
    const UnitOracle oracle(p, 1);
    Queries binomials, products;
    for (const u64 n : {p / 2 - 1, p / 2, p / 2 + 1, p / 2 + 17, p - 18, p - 2, p - 1, p, 3 * p - 1, p * p - 1}) {
      for (const u64 k : {u64{16}, u64{17}, p / 4, p / 2 - 1, p / 2, p / 2 + 1, p - 17, p - 1}) {
        binomials.add(n, k, oracle.binom(wide(n), wide(k)));
        products.add(n, k, k > n ? 0 : oracle.ratio(wide(n), {wide(n - k)}));
      }
    }
    for (const Method method : {Method::automatic, Method::direct, Method::lucas, Method::sqrt, Method::sparse}) {
      binomials.check(p, {.method = method});
      products.check(p, {.method = method}, Function::perm);
    }
  }
}

TEST(LargePrimes, ShortRunsAcrossHalfThePrimeAndBesideItStayShort) {
  for (const u64 p : edge_primes()) {
    Queries queries;
    for (const u64 anchor : {p / 2, p - 1, p / 2 + p * (p >> 62 == 0)}) {
      for (const u64 k : Words{1, 2, 17, 700}) {
        for (const u64 n : {anchor - 1, anchor, anchor + 1, anchor + k / 16, anchor + std::min<u64>(k, 50)}) {
          const u64 value = exact_binom(n, k, p);
          queries.add(n, k, value);
          queries.add(n, n - k, value);
        }
      }
    }
    for (const Method method : {Method::automatic, Method::direct, Method::sqrt}) {
      queries.check(p, {.max_seconds = 0.1, .method = method});
    }
    EXPECT_EQ(factorial(p - 1, p, {.max_seconds = 0.1}), p - 1);
    EXPECT_EQ(mul_mod(factorial(p - 1001, p, {.max_seconds = 0.1}), flint_factorial(1000, p), p), p - 1);
    EXPECT_EQ(factorial(p, p), 0U);
    EXPECT_EQ(binom(p - 1, p / 3 | 1, p, {.max_seconds = 0.1}), p - 1) << "C(p - 1, k) is (-1)^k";
  }
}

TEST(LargePrimes, TheCostFollowsKAndNotN) {
  const u64 n = quintillion, k = 10000000000 / thinning;
  const Engine engine(mersenne, {.max_seconds = 5});
  const u64 value = engine.binom(n, k);
  EXPECT_NE(value, 0U);
  EXPECT_EQ(value, add_mod(engine.binom(n - 1, k - 1), engine.binom(n - 1, k), mersenne));
}

TEST(LargePrimes, ManyLargeQueriesShareOneSparseTable) {
  Random random(12);
  Words ns;
  for (int i = 0; i < 2000; ++i) {
    const u64 n = i == 0 ? ntt_prime / 2 : random.up_to(ntt_prime - 2);
    ns.insert(ns.end(), {n, n + 1});
  }
  const u64 lone = factorial(ns[2], ntt_prime, {.method = Method::sqrt});
  for_each_isa([&] {
    const Engine engine(ntt_prime, {.threads = 2});
    const Words found = answers(engine, Function::factorial, ns, ns);
    EXPECT_GT(engine.memory_used(), 0U);
    EXPECT_LT(engine.memory_used(), 64U << 20);
    EXPECT_EQ(found[2], lone);
    for (size_t i = 0; i < ns.size(); i += 2) ASSERT_EQ(mul_mod(found[i], ns[i + 1], ntt_prime), found[i + 1]) << ns[i];
  });
}

}  // namespace
}  // namespace modcomb::test
