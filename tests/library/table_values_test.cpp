// Table on plain integers and on types of the caller's own, and its whole lists.
#include <iterator>
#include <sstream>

#include "support/allocations.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

using ListMint = DynamicModInt<6>;

struct Bare {
  explicit Bare(long long given) : x(given) {}
  long long x;
};

struct Ambiguous {
  Ambiguous(long long given) : x(given) {}
  Ambiguous(unsigned long long given) : x(static_cast<long long>(given)) {}
  long long x;
};

struct Aggregate {
  int x;
};

template <class T>
u64 word_of(const T& value) {
  if constexpr (requires { value.x; }) {
    return static_cast<u64>(value.x);
  } else {
    return static_cast<u64>(value);
  }
}

template <class T>
Words words_of(const std::vector<T>& values) {
  Words words;
  for (const T& value : values) words.push_back(word_of(value));
  return words;
}

template <class T, u64 P>
void check_every_member() {
  SCOPED_TRACE(P);
  Table<T, P> table;
  static_assert(std::is_same_v<decltype(table.binom(1, 1)), T>);
  for (u64 n = 0; n < 130; ++n) {
    const u64 k = n * 7 % (n + 2);
    const Words found = words_of<T>({table.binom(n, k), table.perm(n, k), table.factorial(n), table.catalan(n),
                                     table.multichoose(n, k), table.binom_sum(n, k)});
    Words expected;
    for (const Function function : {Function::binom, Function::perm, Function::factorial, Function::catalan,
                                    Function::multichoose, Function::binom_sum}) {
      expected.push_back(reduced(exact(function, wide(n), wide(k)), P));
    }
    ASSERT_EQ(found, expected) << n << " " << k;
    ASSERT_EQ(word_of(table.multinomial({k, 0, n, 3})), reduced(exact_multinomial({wide(n), wide(k), 3}), P));
    ASSERT_TRUE(found[0] == 0 || mul_mod(word_of(table.inverse_binom(n, k)), found[0], P) == 1) << n;
    ASSERT_TRUE(n >= P || mul_mod(word_of(table.inverse_factorial(n)), found[2], P) == 1 % P) << n;
    ASSERT_TRUE(n % P == 0 || mul_mod(word_of(table.inverse(n)), n, P) == 1) << n;
  }
  std::vector<T> row = table.row(40);
  EXPECT_EQ(word_of(row[17]), exact_binom(40, 17, P));
  table.binom(Words(41, 90), Words(41, 44), row);
  EXPECT_EQ(words_of(row), Words(41, exact_binom(90, 44, P)));
}

TEST(TableValues, AGivenPrimeServesIntegersAndAnyTypeMadeFromOne) {
  check_every_member<long long, contest_prime>();
  check_every_member<int, 2147483647>();
  check_every_member<unsigned, 4294967291>();
  check_every_member<u64, last_prime>();
  check_every_member<unsigned char, 2>();
  check_every_member<int, 1>();
  check_every_member<Bare, mersenne>();
  check_every_member<Ambiguous, 13>();
  check_every_member<Aggregate, ntt_prime>();
}

TEST(TableValues, ASizeHintMayBeAFloatingPointNumber) {
  Table<int, ntt_prime> table(2e3 + 5);
  table.reserve(-1.5);
  table.reserve(std::numeric_limits<double>::quiet_NaN());
  {
    const Allocations allocations;
    EXPECT_EQ(table.binom(2005, 1), 2005);
    EXPECT_EQ(allocations.count(), 0U);
  }
  EXPECT_LIMIT(table.reserve(1e30), Kind::size);
}

TEST(TableValues, RowsMatchExactIntegers) {
  Words primes = edge_primes();
  primes.insert(primes.end(), {1, 2, 3, 7, 4099, ntt_prime});
  for (const u64 n : Words{0, 1, 2, 3, 48, 49, 4095, 4096, 4097, 4098, 8300}) {
    std::vector<Big> exact_row{1};
    for (u64 k = 0; k < n; ++k) exact_row.emplace_back(exact_row.back() * wide(n - k) / wide(k + 1));
    for (const u64 p : primes) {
      ListMint::set_mod(p);
      Words expected;
      for (const Big& entry : exact_row) expected.push_back(reduced(entry, p));
      for_each_isa([&] { ASSERT_EQ(words_of(Table<ListMint>().row(n)), expected) << n << " " << p; });
    }
  }
}

TEST(TableValues, ListsOfFactorialsFollowTheirRecurrence) {
  for (const u64 p : Words{1, 2, 7, 5003, ntt_prime, last_prime}) {
    ListMint::set_mod(p);
    for (const u64 n : Words{0, 1, 6, 7, 5002, 260000}) {
      Table<ListMint> table;
      Words expected{1 % p};
      for (u64 i = 1; i <= n; ++i) expected.push_back(mul_mod(expected.back(), i, p));
      ASSERT_EQ(words_of(table.factorials(n)), expected) << n << " " << p;
      if (n >= p && p != 1) {
        EXPECT_THROW(table.inverse_factorials(n), DomainError);
        continue;
      }
      const Words inverses = words_of(table.inverse_factorials(n));
      ASSERT_EQ(inverses.size(), n + 1);
      for (u64 i = 0; i <= n; ++i) ASSERT_EQ(mul_mod(inverses[i], expected[i], p), 1 % p) << i << " " << p;
    }
  }
}

TEST(TableValues, AListOfNoLengthOrTooMuchIsRefused) {
  Table<int, 7> table;
  EXPECT_ERROR(table.row(-1), DomainError, "n >= 0");
  EXPECT_THROW(table.factorials(-1), DomainError);
  EXPECT_THROW(table.inverse_factorials(-1), DomainError);
  EXPECT_LIMIT(table.row(max_word), Kind::size);
  EXPECT_LIMIT(table.factorials(1 << 27), Kind::size);
}

TEST(TableValues, AMultinomialReadsItsPartsOnce) {
  struct Stream {
    std::istream& in;
    std::istream_iterator<int> begin() const { return in; }
    static std::istream_iterator<int> end() { return {}; }
  };
  std::istringstream parts("3 4 900 2");
  Table<u64, ntt_prime> table(10);
  EXPECT_EQ(table.multinomial(Stream{parts}), reduced(exact_multinomial({3, 4, 900, 2}), ntt_prime));
}

// Their low 64 bits, or those of a sum, are within the table.
TEST(TableValues, NoOperandWrapsIntoTheTable) {
  Table<u64, 13> table(12);
  const UnitOracle oracle(13, 1);
  const detail::i128 negative = 5 - (detail::i128{1} << 64);
  const u64 half = (u64{1} << 63) + 2;
  EXPECT_EQ(table.inverse_factorial(12), 12U);
  EXPECT_EQ(table.binom(negative, 2) + table.perm(negative, 2) + table.catalan(negative), 0U);
  EXPECT_THROW(table.factorial(negative), DomainError);
  EXPECT_THROW(table.inverse_factorial(negative), DomainError);
  EXPECT_EQ(table.inverse(negative) * reduced(5 - big_power(2, 64), 13) % 13, 1U);
  EXPECT_EQ(table.catalan(half), oracle.ratio(2 * wide(half), {wide(half), wide(half) + 1}));
  for (u64 k = 0; k < 13; ++k) {
    EXPECT_EQ(table.multichoose(max_word, k), oracle.binom(wide(max_word) + wide(k) - 1, wide(k)));
    EXPECT_EQ(table.multinomial({k, max_word}), oracle.binom(wide(max_word) + wide(k), wide(k)));
  }
}

}  // namespace
}  // namespace modcomb::test
