// Whole rows through the engine: against FLINT, and by identities at full size.
#include "support/allocations.hpp"
#include "support/flint.hpp"
#include "support/stirling_row_checks.hpp"

namespace modcomb::test {

TEST(StirlingRows, FirstKindMatchesFlint) {
  constexpr u64 n = 20011;
  for (const u64 m : {ntt_prime, contest_prime, last_prime, u64{10007}, quintillion, three_to_40}) {
    const Words expected = flint_rising_factorial(n, m);
    for (const unsigned threads : {1U, 3U}) {
      const Engine engine(m, {.threads = threads, .method = Method::polynomial});
      EXPECT_EQ(engine.stirling1(n, 300), expected[300]) << m;
      EXPECT_EQ(part_of_row(engine, true, n, 0, n + 1), expected) << m;
    }
  }
}

TEST(StirlingRows, BellNumbersMatchFlint) {
  for (const u64 m : {ntt_prime, mersenne, u64{10007}}) {
    Words ns(10007), numbers(ns.size());
    std::iota(ns.begin(), ns.end(), u64{0});
    Engine(m, {.method = Method::polynomial}).bell(ns, numbers);
    EXPECT_EQ(numbers, flint_bell_numbers(ns.back(), m)) << m;
  }
}

TEST(StirlingRows, FullRowsObeyTheRecurrences) {
  constexpr u64 n = 500000 / thinning;
  for (const u64 m : {ntt_prime, contest_prime}) {
    const Engine engine(m, {.threads = 2, .max_seconds = 5});
    for (const bool first_kind : {true, false}) {
      const Words above = part_of_row(engine, first_kind, n - 1, 0, n + 1);
      const Words row = part_of_row(engine, first_kind, n, 0, n + 1);
      ASSERT_EQ(row[1], first_kind ? flint_factorial(n - 1, m) : 1);
      for (u64 k = 1; k <= n; ++k) ASSERT_EQ(row[k], (above[k - 1] + (first_kind ? n - 1 : k) * above[k]) % m) << k;
    }
  }
}

// The sum of (-1)^k c(n, k) S(k, j) over k is 0 for j < n. The column S(k, j) comes from its recurrence.
TEST(StirlingRows, TheKindsAreOrthogonal) {
  constexpr u64 n = 500000 / thinning, columns = 8;
  for (const u64 m : {ntt_prime, contest_prime}) {
    const Engine engine(m, {.max_seconds = 5});
    for (const bool first_kind : {true, false}) {
      const Words row = part_of_row(engine, first_kind, n, 0, n + 1);
      Words other(columns), sums(columns);  // The start of row k of the other kind.
      other[0] = 1;
      for (u64 k = 1; k <= n; ++k) {
        for (u64 j = columns - 1; j > 0; --j) {
          other[j] = (other[j - 1] + (first_kind ? j : k - 1) * other[j]) % m;
          sums[j] = (sums[j] + (k % 2 == 0 ? row[k] : m - row[k]) * other[j]) % m;
        }
        other[0] = 0;
      }
      EXPECT_EQ(sums, Words(columns)) << m;
    }
  }
}

TEST(StirlingRows, HugeRowsOfTheSecondKind) {
  constexpr u64 n = quintillion + 12345;
  for (const u64 m : {contest_prime, u64{1009 * 1009}, u64{49}, quintillion, max_word}) {
    const Engine engine(m, {.max_seconds = 5});
    const Words above = part_of_row(engine, false, n - 1, 0, 60);
    const Words row = part_of_row(engine, false, n, 0, 60);
    EXPECT_EQ(row[1], 1U);
    for (u64 k = 1; k < row.size(); ++k) ASSERT_EQ(row[k], add_mod(above[k - 1], mul_mod(k, above[k], m), m)) << m;
  }
}

TEST(StirlingRows, RowsPastAWordAreNotMistakenForEachOther) {
  const mpz_class m = (mpz_class(1) << 89) - 1, n = mpz_class(1) << 70;
  const big::Engine engine(m, {.method = Method::polynomial});
  const mpz_class sum = engine.stirling2(n, 99) + 100 * engine.stirling2(n, 100);
  EXPECT_EQ(engine.stirling2(mpz_class(n + 1), 100), sum % m);
}

TEST(StirlingRows, ASweepKeepsItsRow) {
  constexpr u64 n = 30000, step = 1000;
  for (const u64 m : {contest_prime, u64{30011}}) {
    for (const bool first_kind : {true, false}) {
      const Words whole = part_of_row(Engine(m), first_kind, n, 0, n);
      const Engine engine(m);
      for (u64 k = 0; k < n; k += step)
        ASSERT_EQ(part_of_row(engine, first_kind, n, k, k + step), Words(&whole[k], &whole[k] + step)) << k;
      const Plan plan = engine.explain(first_kind ? Function::stirling1 : Function::stirling2, {n, n / 2});
      EXPECT_EQ(plan.steps[0].reason, "its row is kept");
    }
  }
}

TEST(StirlingRows, AStreamOfSingleQueriesTurnsToItsRow) {
  constexpr u64 n = 400000, first = 20000, end = first + 200;
  const Words expected = part_of_row(Engine(ntt_prime), false, n, first, end);
  const Engine engine(ntt_prime);
  for (u64 k = first; k < end; ++k) ASSERT_EQ(engine.stirling2(n, k), expected[k - first]) << k;
  EXPECT_EQ(engine.explain(Function::stirling2, {n, end}).steps[0].reason, "its row is kept");
}

TEST(StirlingRows, WideModuliAgreeWithTheRecurrence) {
  const mpz_class m = (mpz_class(1) << 70) * ((mpz_class(1) << 89) - 1);
  const big::Engine polynomials(m, {.method = Method::polynomial}), recurrence(m, {.method = Method::pascal});
  EXPECT_EQ(polynomials.stirling1(900, 500), recurrence.stirling1(900, 500));
  EXPECT_EQ(polynomials.stirling2(900, 300), recurrence.stirling2(900, 300));
}

TEST(StirlingRows, ADenseBatchMayOverwriteItsOperands) {
  constexpr u64 n = 9000;
  Random random(3);
  for (const u64 m : {contest_prime, u64{9001 * 9001}}) {
    for (const bool first_kind : {true, false}) {
      const Words row = part_of_row(Engine(m, {.method = Method::pascal}), first_kind, n, 0, n + 3);
      const Words ns(30000, n);
      Words ks{0, n, n + 1}, expected;
      while (ks.size() < ns.size()) ks.push_back(random.up_to(n + 2));
      for (const u64 k : ks) expected.push_back(row[k]);
      first_kind ? Engine(m).stirling1(ns, ks, ks) : Engine(m).stirling2(ns, ks, ks);
      EXPECT_EQ(ks, expected) << m;
    }
  }
}

TEST(StirlingRows, WorkStaysWithinItsEstimateOfMemory) {
  constexpr u64 bookkeeping = 32 << 10;
  // The first modulus has transforms of its own, but only short ones.
  for (const u64 m : {u64{786433}, ntt_prime, contest_prime, mersenne, u64{1} << 62}) {
    for (const unsigned threads : {1U, 3U}) {
      const auto check = [&](Method method, Function function, const Words& x) {
        const Engine engine(m, {.threads = threads, .method = method});
        const u64 planned = engine.explain(function, x).bytes;
        const Allocations allocations;
        function == Function::bell        ? engine.bell(x[0])
        : function == Function::stirling1 ? engine.stirling1(x[0], x[1])
                                          : engine.stirling2(x[0], x[1]);
        EXPECT_LE(allocations.peak(), planned + bookkeeping) << m << " " << x[0] << " " << x.back() << " " << threads;
      };
      check(Method::polynomial, Function::stirling1, {270000, 140000});
      check(Method::polynomial, Function::stirling1, {100000, 3000});
      check(Method::polynomial, Function::stirling2, {quintillion, m % 2 == 0 ? u64{3000} : 140000});
      if (m % 2 == 0) continue;
      check(Method::polynomial, Function::bell, {100000});
      check(Method::direct, Function::bell, {700000});
    }
  }
}

}  // namespace modcomb::test
