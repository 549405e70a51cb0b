// Table on long streams and batches, which take it from products to a sparse table and then to a full one.
#include <numeric>

#include "support/allocations.hpp"
#include "support/cases.hpp"
#include "support/streams.hpp"

namespace modcomb::test {
namespace {

using StreamMint = DynamicModInt<5>;

template <class Mint>
Words one_by_one(Table<Mint>& table, const Queries& queries) {
  Words found;
  for (size_t i = 0; i < queries.ns.size(); ++i) found.push_back(table(queries.ns[i], queries.ks[i]).val());
  return found;
}

TEST(GrowingTables, StreamsAndBatchesMatchPlainFactorials) {
  Words primes = edge_primes();
  primes.insert(primes.end(), {ntt_prime, 700001});
  for (const u64 p : primes) {
    SCOPED_TRACE(p);
    StreamMint::set_mod(p);
    const Queries queries = PlainFactorials(p, 700000).stream(3000);
    for_each_isa([&] {
      Table<StreamMint> table;
      EXPECT_TRUE(queries.match(one_by_one(table, queries))) << "singly";
      Words found(queries.ns.size());
      table.binom(queries.ns, queries.ks, found);
      EXPECT_TRUE(queries.match(found)) << "in a batch after that";
      Table<StreamMint>().binom(queries.ns, queries.ks, found);
      EXPECT_TRUE(queries.match(found)) << "in a first batch";
    });
  }
}

TEST(GrowingTables, ALargeTableIsSparseUntilManyQueriesPayForAFullOne) {
  const Queries queries = PlainFactorials(ntt_prime, 2200000).stream(4000);
  Table<ModInt<ntt_prime>> table;
  const Allocations allocations;
  table.reserve(2200000);
  EXPECT_TRUE(queries.match(one_by_one(table, queries)));
  EXPECT_LT(allocations.largest(), 2200000U * 2);
  for (int round = 0; round < 500 && allocations.largest() < 2200000U * 4; ++round) {
    for (int i = 0; i < 2000; ++i) ASSERT_EQ(table.c(2200000, 1).val(), 2200000U);
  }
  EXPECT_GE(allocations.largest(), 2200000U * 4);
  EXPECT_TRUE(queries.match(one_by_one(table, queries)));
}

TEST(GrowingTables, ALoopSoonHasAFullTableAndScatteredQueriesDoNot) {
  constexpr u64 n = 1000000;
  Table<u64, ntt_prime> table;
  const Allocations allocations;
  for (u64 i = 0; i < 5000; ++i) ASSERT_NE(table.binom(n - i * 7919 % (n / 4), n / 2), 0U);
  EXPECT_LT(allocations.largest(), n);
  u64 expected = 1;
  for (u64 k = 0; k < 5000; ++k) {
    ASSERT_EQ(table.binom(n, k), expected) << k;
    expected = divide_mod(expected * (n - k), k + 1, ntt_prime);
  }
  EXPECT_GE(allocations.largest(), 4 * n);
}

// The table moves twice on the way, and the plain inverses end.
TEST(GrowingTables, FactorialsAndTheirInversesHoldAlongALongLoop) {
  for (const u64 hint : Words{0, 3000000}) {
    Table<u64, ntt_prime> table(hint);
    u64 product = 1, wrong = 0;
    for (u64 i = 0; i <= 2200000; product = product * ++i % ntt_prime) {
      wrong += table.factorial(i) != product || table.inverse_factorial(i) * product % ntt_prime != 1;
    }
    EXPECT_EQ(wrong, 0U) << hint;
  }
}

TEST(GrowingTables, InversesFromASparseTableMatchPlainFactorials) {
  constexpr u64 last = 2300000;
  for (const u64 p : Words{ntt_prime, 4294967291, last_prime}) {
    StreamMint::set_mod(p);
    for_each_isa([&] {
      Table<StreamMint> table(last);
      for (u64 n = last; n > 60000; n -= 54323) {
        ASSERT_EQ(table.inverse_factorial(n) * table.factorial(n), 1) << n;
        ASSERT_EQ(table.inverse(n) * n, 1) << n;
        ASSERT_EQ(table.inverse_binom(n, n / 3) * table.binom(n, n / 3), 1) << n;
      }
    });
  }
}

TEST(GrowingTables, ManySumsShareAGridAndMatchTheirTerms) {
  for (const u64 p : Words{70001, ntt_prime, 4294967291, last_prime}) {
    StreamMint::set_mod(p);
    Table<StreamMint> table(300000);
    Random random(p);
    for (const u64 n : Words{300, 1023, 16383, 16384, 16385, 70000, 65535, 65536, 299999, 262143 + random.up_to(600)}) {
      std::vector<StreamMint> sums = table.row(n);
      std::partial_sum(sums.begin(), sums.end(), sums.begin());
      for (int i = 0; i < 60; ++i) {
        const u64 k = i < 3 ? n / 2 + 1 - static_cast<u64>(i) : random.up_to(n) >> (i % 2 * 5);
        ASSERT_EQ(table.binom_sum(n, k), sums[k]) << n << " " << k << " " << p;
      }
    }
  }
}

TEST(GrowingTables, BatchesTakeAnyIntegersAndGiveModintsOrIntegers) {
  using Mint = ModInt<13>;
  const std::vector<int> ns{5, -1, 5, 5, 0, 200, 12};
  const std::array<long long, 7> ks{2, 0, -1, 6, 0, 14, 6};
  const Words expected{10, 0, 0, 0, 1, exact_binom(200, 14, 13), exact_binom(12, 6, 13)};
  Table<Mint> table;
  std::vector<Mint> mints(7);
  table.binom(ns, ks, mints);
  EXPECT_EQ(mints, std::vector<Mint>(expected.begin(), expected.end()));
  std::vector<int> in_place = ns;
  table.binom(in_place, ks, std::span(in_place));
  EXPECT_EQ(Words(in_place.begin(), in_place.end()), expected);
  std::vector<int> too_few(6);
  EXPECT_THROW(table.binom(ns, ks, too_few), DomainError);
  std::vector<short> too_narrow(7);
  EXPECT_ERROR(Table<ModInt<ntt_prime>>().binom(ns, ks, too_narrow), DomainError, "cannot hold");
}

TEST(GrowingTables, FactorialsNearThePrimeAreReflected) {
  for (const u64 p : {ntt_prime, mersenne, last_prime}) {
    StreamMint::set_mod(p);
    Table<StreamMint> table;
    StreamMint expected = -1;
    for (u64 n = p - 1; n > p - 50; expected /= n--) {
      ASSERT_EQ(table.factorial(n), expected) << n;
      ASSERT_EQ(table.inverse_factorial(n) * expected, 1) << n;
      ASSERT_EQ(table.perm(n, n - 3) * 6, expected) << n;
    }
  }
}

TEST(GrowingTables, SumsMultisetsAndInversesMatchExactIntegers) {
  for (const u64 p : Words{1, 2, 3, 7, 101, ntt_prime, last_prime}) {
    SCOPED_TRACE(p);
    StreamMint::set_mod(p);
    Table<StreamMint> table;
    Random random(p);
    for (int i = 0; i < 300; ++i) {
      const u64 n = random.of_any_size(10);
      const u64 k = random.one_in(2) ? random.up_to(n + 3) : random.without_carries(n, std::max<u64>(p, 2));
      ASSERT_EQ(table.binom_sum(n, k).val(), reduced(exact(Function::binom_sum, wide(n), wide(k)), p)) << n << " " << k;
      ASSERT_EQ(table.multichoose(n, k).val(), reduced(exact(Function::multichoose, wide(n), wide(k)), p));
      const u64 value = exact_binom(n, k, p);
      if (value == 0 && p > 1) {
        ASSERT_THROW(table.inverse_binom(n, k), DomainError);
      } else {
        ASSERT_EQ(mul_mod(table.inverse_binom(n, k).val(), value, p), 1 % p) << n << " " << k;
      }
    }
    EXPECT_EQ(table.binom_sum(-1, 0).val() + table.binom_sum(4, -1).val() + table.multichoose(-1, 1).val(), 0U);
    EXPECT_EQ(table.binom_sum(max_word, max_word), StreamMint(2).pow(max_word));
  }
}

}  // namespace
}  // namespace modcomb::test
