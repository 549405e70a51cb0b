// The sieve of powers, and the sums of powers for single Stirling and Bell numbers.
#include "modcomb/detail/stirling/powers/power_sum.hpp"

#include "support/flint.hpp"
#include "support/stirling_row_checks.hpp"

namespace modcomb::test {

TEST(PowerSieve, MatchesPlainPowersWithAnyTable) {
  using Ring = detail::Montgomery<detail::u32>;
  using Sieve = detail::PowerSieve<Ring>;
  constexpr u64 end = 200000, n = 123456789;
  const Ring ring(contest_prime);
  Random random(2);
  for (const Isa isa : supported_isas()) {
    detail::set_isa(isa);
    for (const u64 kept : Words{0, 3, 10, 447, 5000, end / 2, end}) {
      const Sieve sieve(ring, {n, false}, end, kept, {});
      Sieve::Scratch scratch(end);
      for (int round = 0; round < 12; ++round) {
        const u64 first = round < 2 ? u64(round) : random.of_any_size(17);
        std::vector<detail::u32> powers(round == 0 ? Sieve::segment : random.of_any_size(12));
        sieve.fill(first, powers.size(), powers.data(), scratch);
        for (u64 i = 0; i < powers.size(); ++i)
          ASSERT_EQ(powers[i], power(ring, ring.from(first + i), n)) << first + i << " with " << kept << " kept";
      }
    }
  }
}

TEST(PowerSum, MatchesTheRecurrence) {
  in_rings_of_large_primes([]<class Ring>(const Ring& ring) {
    using detail::PowerSumKind;
    for (const u64 n : Words{0, 1, 2, 11, 300}) {
      const auto row = row_by_recurrence(ring, false, n);
      typename Ring::Value sum{};
      for (u64 k = 0; k <= n; ++k) {
        sum = ring.add(sum, row[k]);
        if (k > 11 && k % 75 != 0) continue;
        for (const u64 kept : Words{0, k / 5, k}) {
          const auto by = [&](PowerSumKind kind) {
            return detail::PowerSum<Ring>::compute(ring, kind, {n, n == 0}, k, kept, {});
          };
          ASSERT_TRUE(by(PowerSumKind::diagonal) == row[k]) << n << ", " << k;
          ASSERT_TRUE(by(PowerSumKind::triangle) == sum) << n << ", " << k;
        }
      }
    }
  });
}

TEST(PowerSum, ReducesTheExponentModuloPrimePowers) {
  for (const u64 m : {u64{13}, u64{13 * 13}, u64{13 * 13 * 13}}) {
    const Engine powers(m, {.method = Method::direct}), recurrence(m, {.method = Method::pascal});
    for (const u64 n : Words{13, 24, 156, 157, 2028, 4057}) {
      for (u64 k = 1; k < 13; ++k) ASSERT_EQ(powers.stirling2(n, k), recurrence.stirling2(n, k)) << n << ", " << k;
    }
  }
}

TEST(PowerSum, BellNumbersMatchFlint) {
  constexpr u64 n = 70000;
  for (const u64 m : {contest_prime, mersenne, u64{70001}}) {
    const Words expected = flint_bell_numbers(n, m);
    for (const Isa isa : supported_isas()) {
      detail::set_isa(isa);
      const Engine engine(m, {.threads = 3, .method = Method::direct});
      for (const u64 i : Words{2047, 2048, 32767, 32768, n}) ASSERT_EQ(engine.bell(i), expected[i]) << i;
    }
  }
}

TEST(PowerSum, ObeysTheRecurrenceAtFullSize) {
  constexpr u64 n = quintillion + 987654321, k = 10000000 / thinning;
  const Engine engine(contest_prime), threaded(contest_prime, {.threads = 3});
  const Engine cramped(contest_prime, {.max_memory = 1 << 20});
  EXPECT_EQ(engine.stirling2(n, k),
            (threaded.stirling2(n - 1, k - 1) + k * cramped.stirling2(n - 1, k)) % contest_prime);
}

TEST(PowerSum, ABellNumberIsTheSumOfItsRow) {
  constexpr u64 n = 300000;
  const Words row = part_of_row(Engine(ntt_prime), false, n, 0, n + 1);
  EXPECT_EQ(Engine(ntt_prime, {.threads = 2}).bell(n), std::accumulate(row.begin(), row.end(), u64{0}) % ntt_prime);
}

}  // namespace modcomb::test
