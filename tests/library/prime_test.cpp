#include "support/allocations.hpp"
#include "support/cases.hpp"
#include "support/flint.hpp"
#include "support/streams.hpp"

namespace modcomb::test {
namespace {

void check_prime_engine(u64 p, const Queries& queries) {
  SCOPED_TRACE(p);
  Words found(queries.ns.size());
  PrimeEngine(p).binom(queries.ns, queries.ks, found);
  EXPECT_TRUE(queries.match(found)) << "in a batch";
  const PrimeEngine engine(p);
  for (size_t i = 0; i < found.size(); ++i) found[i] = engine.binom(queries.ns[i], queries.ks[i]);
  EXPECT_TRUE(queries.match(found)) << "singly";
}

TEST(PrimeEngines, StreamsMatchPlainFactorials) {
  Words primes = edge_primes();
  primes.insert(primes.end(), {ntt_prime, contest_prime, 300007, 5003, 1009, 37, 5});
  for (const u64 p : primes) {
    const u64 last = std::min<u64>(p - 1, 300006);
    const PlainFactorials plain(p, last);
    const Queries binomials = plain.stream(1200);
    Queries factorials;
    for (const u64 n : binomials.ns) factorials.add(n, 0, plain.factorial(n));
    factorials.add(p, 0, 0);
    factorials.add(max_word, 0, 0);
    for_each_isa([&] {
      check_prime_engine(p, binomials);
      Words found = factorials.ns;
      PrimeEngine(p).factorial(found, found);
      EXPECT_TRUE(factorials.match(found)) << p;
      const PrimeEngine engine(p);
      for (size_t i = 0; i < found.size(); ++i) found[i] = engine.factorial(factorials.ns[i]);
      EXPECT_TRUE(factorials.match(found)) << p;
    });
  }
}

TEST(PrimeEngines, LongProductsMatchFlint) {
  for (const u64 p : {ntt_prime, contest_prime, prime_at_least(u64{1} << 31), mersenne, last_prime}) {
    SCOPED_TRACE(p);
    const u64 n = 5000011;
    const u64 factorial = flint_factorial(n, p);
    const u64 binom = flint_binom(n, n / 3, p);
    for_each_isa([&] {
      EXPECT_EQ(PrimeEngine(p).factorial(n), factorial);
      EXPECT_EQ(PrimeEngine(p).binom(n, n / 3), binom);
      EXPECT_EQ(mul_mod(PrimeEngine(p).factorial(p - 1 - n), factorial, p), 1U) << "Wilson's theorem, for an odd n";
      EXPECT_EQ(PrimeEngine(p).binom(p - 1, n), p - 1);
    });
  }
}

TEST(PrimeEngines, ATableOfTheWholePrimeMatchesFlint) {
  Random random(3);
  Words ns(2000);
  for (u64& n : ns) n = random.up_to(ntt_prime - 1);
  Words found(ns.size());
  PrimeEngine(ntt_prime).factorial(ns, found);
  for (size_t i = 0; i < ns.size(); i += 700) EXPECT_EQ(found[i], flint_factorial(ns[i], ntt_prime)) << ns[i];
  EXPECT_EQ(found, answers(Engine(ntt_prime), Function::factorial, ns, ns));
}

TEST(PrimeEngines, GoesOnByLucasFromThePrimeUp) {
  for (const u64 p : Words{2, 3, 13, 1009, 65537}) {
    const UnitOracle oracle(p, 1);
    Random random(p);
    Queries queries;
    for (int i = 0; i < 600; ++i) {
      const u64 n = random.of_any_size();
      const u64 k = random.without_carries(n, p) + random.one_in(4);
      queries.add(n, k, oracle.binom(wide(n), wide(k)));
    }
    check_prime_engine(p, queries);
  }
}

TEST(PrimeEngines, KeepsTheConventionsAndRefusesWhatHasNoAnswer) {
  const PrimeEngine engine(7);
  EXPECT_EQ(engine.modulus(), 7U);
  EXPECT_EQ((Words{engine.binom(-1, 0), engine.binom(5, -1), engine.binom(5, 6), engine.factorial(7)}), Words(4, 0));
  EXPECT_EQ((Words{engine.binom(0, 0), engine.factorial(0), PrimeEngine(2).factorial(1)}), Words(3, 1));
  EXPECT_EQ((Words{PrimeEngine(1).binom(0, 0), PrimeEngine(1).factorial(0)}), Words(2, 0));
  EXPECT_THROW(engine.factorial(-1), DomainError);
  EXPECT_THROW(PrimeEngine(0), DomainError);
  EXPECT_ERROR(PrimeEngine(561), DomainError, "prime");
  EXPECT_LIMIT(PrimeEngine(mersenne).factorial(mersenne / 2), Kind::size);
  Words out(2);
  EXPECT_THROW(engine.factorial(Words(3), out), DomainError);
}

TEST(PrimeEngines, StaysUsableAfterAFailedAllocation) {
  const PrimeEngine engine(ntt_prime);
  EXPECT_LIMIT(const Allocations failing(1); engine.factorial(50000000), Kind::memory);
  EXPECT_EQ(engine.factorial(50000000), flint_factorial(50000000, ntt_prime));
}

}  // namespace
}  // namespace modcomb::test
