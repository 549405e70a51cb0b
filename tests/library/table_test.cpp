#include "support/allocations.hpp"
#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

using AnyMint = DynamicModInt<4>;

template <class Mint>
void check_table_members() {
  const auto p = static_cast<u64>(Mint::mod());
  SCOPED_TRACE(p);
  Table<Mint> table;
  for (u64 n = 0; n < 150; ++n) {
    const u64 k = n * 7 % (n + 2);
    const Words found{table.binom(n, k).val(), table.perm(n, k).val(), table.factorial(n).val(),
                      table.catalan(n).val()};
    Words expected;
    for (const Function function : {Function::binom, Function::perm, Function::factorial, Function::catalan}) {
      expected.push_back(reduced(exact(function, wide(n), wide(k)), p));
    }
    ASSERT_EQ(found, expected) << n << " " << k;
    ASSERT_EQ(table.multinomial({n, k, 3}).val(), reduced(exact_multinomial({wide(n), wide(k), 3}), p));
    ASSERT_TRUE(n >= p || mul_mod(table.inverse_factorial(n).val(), expected[2], p) == 1 % p) << n;
    ASSERT_TRUE(n % p == 0 || mul_mod(table.inverse(n).val(), n, p) == 1) << n;
  }
}

TEST(Tables, EveryMemberMatchesExactIntegersOnEveryKindOfModint) {
  Words primes = edge_primes();
  primes.insert(primes.end(), {1, 2, 3, 7, 101, ntt_prime});
  for_each_isa([&] {
    check_table_members<ModInt<contest_prime>>();
    for (const u64 p : primes) {
      AnyMint::set_mod(p);
      check_table_members<AnyMint>();
      if (p >> 31 == 0) {
        OwnMint<int>::modulus = static_cast<int>(p);
        check_table_members<OwnMint<int>>();
      }
      if (p >> 32 == 0) {
        OwnMint<unsigned>::modulus = static_cast<unsigned>(p);
        check_table_members<OwnMint<unsigned>>();
      }
    }
  });
}

TEST(Tables, IsRightAtEverySizeAndJustPastIt) {
  Words sizes{4095, 4096, 4097, 65535, 65536, 200000};
  for (u64 size = 0; size < 300; ++size) sizes.push_back(size);
  for (const u64 size : sizes) {
    const u64 last = flint_binom(size, size / 3, contest_prime), next = flint_binom(size + 1, size / 2, contest_prime);
    for_each_isa([&] {
      Table<ModInt<contest_prime>> table(size);
      u64 product = 1, wrong = 0;
      for (u64 i = 0; i <= size; product = product * ++i % contest_prime) {
        wrong += table.factorial(i).val() != product || (table.inverse_factorial(i) * product).val() != 1;
      }
      EXPECT_EQ(wrong, 0U) << size;
      EXPECT_EQ(table.binom(size, size / 3).val(), last) << size;
      EXPECT_EQ(table.binom(size + 1, size / 2).val(), next) << size;
    });
  }
}

TEST(Tables, GoesOnByLucasFromThePrimeUp) {
  Random random(6);
  for (const u64 p : Words{2, 3, 13, 1009}) {
    AnyMint::set_mod(p);
    const UnitOracle oracle(p, 1);
    Table<AnyMint> table(5 * p);
    for (int i = 0; i < 200; ++i) {
      const u64 n = random.of_any_size(), k = random.without_carries(n, p) + random.one_in(4);
      const Big top = wide(n), part = wide(k);
      ASSERT_EQ(table.binom(n, k).val(), oracle.binom(top, part));
      ASSERT_EQ(table.catalan(n).val(), oracle.ratio(2 * top, {top, top + 1}));
      ASSERT_EQ(table.multinomial({n, k}).val(), oracle.ratio(top + part, {top, part}));
    }
  }
  AnyMint::set_mod(2);
  EXPECT_EQ(Table<AnyMint>().catalan(max_word).val(), 1U) << "odd just where n + 1 is a power of 2";
}

TEST(Tables, OneFarQueryBuildsNothing) {
  Table<ModInt<contest_prime>> table;
  const Allocations allocations;
  EXPECT_EQ(table.binom(100000000, 99999990).val(), exact_binom(100000000, 10, contest_prime));
  EXPECT_EQ(table.binom(quintillion, 20).val(), exact_binom(quintillion, 20, contest_prime));
  EXPECT_EQ((table.inverse(-123456789) * -123456789).val(), 1U);
  EXPECT_EQ(allocations.count(), 0U);
}

TEST(Tables, StartsAgainWhenTheModulusChanges) {
  AnyMint::set_mod(ntt_prime);
  Table<AnyMint> table(1000);
  for (const u64 p : Words{13, last_prime, 2, 1, ntt_prime}) {
    AnyMint::set_mod(p);
    EXPECT_EQ(table.binom(895, 14).val(), exact_binom(895, 14, p)) << p;
    AnyMint::set_mod(561);
    EXPECT_ERROR(table.binom(5, 2), DomainError, "prime");
    EXPECT_THROW(table.catalan(5), DomainError);
  }
  EXPECT_THROW(Table<AnyMint>{10}, DomainError);
}

TEST(Tables, KeepsTheConventionsAndRefusesWhatHasNoAnswer) {
  AnyMint::set_mod(7);
  Table<AnyMint> table(-5);
  for (const AnyMint zero : {table.binom(-1, 0), table.binom(5, -1), table.binom(5, 6), table.perm(5, 6),
                             table.perm(-1, 1), table.catalan(-1), table.multinomial({2, -1, 1}), table.factorial(7)}) {
    EXPECT_EQ(zero.val(), 0U);
  }
  EXPECT_EQ(table.multinomial(std::vector<int>{}).val(), 1U);
  EXPECT_THROW(table.factorial(-1), DomainError);
  EXPECT_THROW(table.inverse_factorial(-1), DomainError);
  EXPECT_THROW(table.inverse_factorial(7), DomainError);
  EXPECT_THROW(table.inverse(0), DomainError);
  EXPECT_THROW(table.inverse(-14), DomainError);
}

TEST(Tables, StaysUsablePastItsLimitsAndAfterAFailedAllocation) {
  AnyMint::set_mod(mersenne);
  Table<AnyMint> table(100);
  EXPECT_LIMIT(table.reserve(1 << 27), Kind::size);
  EXPECT_ERROR(table.binom(quintillion, u64{1} << 40), LimitError, "Engine");
  EXPECT_LIMIT(const Allocations failing(1); table.reserve(5000), Kind::memory);
  EXPECT_EQ(table.binom(100, 50).val(), exact_binom(100, 50, mersenne));
  EXPECT_EQ(table.binom(5000, 2000).val(), exact_binom(5000, 2000, mersenne));
}

TEST(Tables, ACopyOrAMovedTableIsWhole) {
  Table<ModInt<contest_prime>> table(100);
  auto copy = table;
  table.reserve(1000);
  EXPECT_EQ(copy.binom(100, 50).val(), exact_binom(100, 50, contest_prime));
  copy = std::move(table);
  EXPECT_EQ(copy.binom(1000, 50).val(), exact_binom(1000, 50, contest_prime));
}

}  // namespace
}  // namespace modcomb::test
