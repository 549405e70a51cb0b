// Products of polynomials, and the kernels for rows that are built on them, in every ring.
#include "modcomb/detail/stirling/row/bell_series.hpp"
#include "modcomb/detail/stirling/row/partition_column.hpp"
#include "modcomb/detail/stirling/row/partition_row.hpp"
#include "modcomb/detail/stirling/row/rising_doubling.hpp"
#include "support/stirling_row_checks.hpp"

namespace modcomb::test {

TEST(PolynomialProduct, MatchesSchoolbook) {
  in_rings_of_all_kinds([]<class Ring>(const Ring& ring) {
    using Coefficients = std::vector<typename Ring::Value>;
    Random random(1);
    const detail::PolynomialProduct<Ring> product(ring, 128);
    typename detail::PolynomialProduct<Ring>::Scratch scratch;
    for (int round = 0; round < 20; ++round) {
      // The first round has the largest sums that the transforms must hold.
      const auto largest = ring.sub({}, ring.mul(ring.one(), typename Ring::Value(1)));
      Coefficients a(round == 0 ? 64 : 1 + random.up_to(63), largest),
          b(round == 0 ? 65 : 1 + random.up_to(64), largest);
      for (Coefficients* factor : {&a, &b}) {
        for (auto& x : *factor) x = round == 0 ? x : ring.mul(ring.from(random.word()), ring.from(random.word()));
      }
      Coefficients expected(a.size() + b.size() - 1);
      for (size_t i = 0; i < a.size(); ++i) {
        for (size_t j = 0; j < b.size(); ++j) expected[i + j] = ring.add(expected[i + j], ring.mul(a[i], b[j]));
      }
      if (round % 2 != 0) expected.resize(1 + random.up_to(expected.size() - 1));
      Coefficients found(expected.size());
      product.multiply(a, b, found, scratch, {});
      ASSERT_TRUE(found == expected) << a.size() << " by " << b.size();
    }
  });
}

TEST(RisingTree, MatchesTheRecurrence) {
  in_rings_of_all_kinds([]<class Ring>(const Ring& ring) {
    for (const u64 n : Words{0, 1, 31, 32, 127, 128, 255, 256, 301}) {
      auto expected = row_by_recurrence(ring, true, n);
      for (const u64 terms : Words{n + 1, n / 2 + 1, 9, 2, 1}) {
        if (terms > expected.size()) continue;
        expected.resize(terms);
        ASSERT_TRUE(detail::RisingTree<Ring>(ring, n, terms).product(0, n, {}) == expected) << n << ", " << terms;
      }
    }
  });
}

TEST(RisingDoubling, MatchesTheRecurrence) {
  in_rings_of_large_primes([](const auto& ring) {
    for (const u64 n : Words{0, 1, 32, 127, 128, 129, 255, 256, 511, 514})
      ASSERT_TRUE(first_values(detail::rising_by_doubling(ring, n, {}), n + 1) == row_by_recurrence(ring, true, n))
          << n;
  });
  const detail::Montgomery<detail::u32> ring(257);
  EXPECT_EQ(first_values(detail::rising_by_doubling(ring, 513, {}), 514), row_by_recurrence(ring, true, 513));
}

TEST(PartitionRow, MatchesTheRecurrence) {
  in_rings_of_large_primes([](const auto& ring) {
    for (const u64 n : Words{0, 1, 2, 9, 64, 255, 256}) {
      auto expected = row_by_recurrence(ring, false, n);
      for (const u64 k : Words{n, n / 2, 0}) {
        expected.resize(k + 1);
        ASSERT_TRUE(first_values(detail::partition_row(ring, {n, n == 0}, k, {}), k + 1) == expected) << n << ", " << k;
      }
    }
  });
}

TEST(PartitionColumn, MatchesTheRecurrence) {
  in_rings_of_all_kinds([](const auto& ring) {
    for (const u64 n : Words{1, 2, 12, 257}) {
      const auto row = row_by_recurrence(ring, false, n);
      for (u64 k = 1; k <= n; k += k < 12 || k > n - 4 ? 1 : 27)
        ASSERT_TRUE(detail::partition_column_term(ring, k, n - k, 9, {}) == row[k]) << n << ", " << k;
    }
  });
}

TEST(BellSeries, MatchesTheSumsOfRows) {
  in_rings_of_large_primes([]<class Ring>(const Ring& ring) {
    const auto longest = first_values(detail::bell_by_series(ring, 200, {}), 201);
    for (const u64 n : Words{0, 1, 2, 3, 20, 21, 31, 32, 42, 43, 85, 127, 128, 200}) {
      typename Ring::Value sum{};
      for (const auto& x : row_by_recurrence(ring, false, n)) sum = ring.add(sum, x);
      const auto numbers = first_values(detail::bell_by_series(ring, n, {}), n + 1);
      ASSERT_TRUE(numbers[n] == sum) << n;
      ASSERT_TRUE(std::equal(numbers.begin(), numbers.end(), longest.begin())) << n;
    }
  });
}

}  // namespace modcomb::test
