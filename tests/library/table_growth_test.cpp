// Table on long streams and batches, which take it from products to a sparse table and then to a full one.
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
  for (int round = 0; round < 500 && allocations.largest() < 2200000U * 8; ++round) {
    for (int i = 0; i < 2000; ++i) ASSERT_EQ(table.c(2200000, 1).val(), 2200000U);
  }
  EXPECT_GE(allocations.largest(), 2200000U * 8);
  EXPECT_TRUE(queries.match(one_by_one(table, queries)));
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
