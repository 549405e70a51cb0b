// Derangements against the recurrence D(n) = (n - 1) (D(n - 1) + D(n - 2)), which the library does not use.
#include <gtest/gtest.h>

#include <numeric>

#include "modcomb/big.hpp"
#include "support/basics.hpp"

namespace modcomb::test {
namespace {

std::vector<mpz_class> derangements_below(unsigned long count, const mpz_class& m) {
  std::vector<mpz_class> values{1 % m, 0};
  for (unsigned long n = 2; n < count; ++n) values.emplace_back((n - 1) * (values[n - 1] + values[n - 2]) % m);
  return values;
}

constexpr std::array derangement_methods{Method::automatic, Method::direct, Method::table, Method::sqrt};

TEST(Derangements, EachMethodGivesTheRecurrence) {
  constexpr u64 count = 60000;
  Random random(1);
  for (const u64 m : Words{1, 2, 7, 1024, 720720, 10007, 10007 * 10007, 998244353, u64{1} << 63, 12157665459056928801U,
                           (u64{1} << 61) - 1, max_word}) {
    const auto expected = derangements_below(count, m);
    Words scattered(40), dense(3000);
    for (u64& n : scattered) n = random.up_to(count - 1);
    for (u64& n : dense) n = count - 1 - random.up_to(5000);
    for (const Method method : derangement_methods) {
      SCOPED_TRACE(std::to_string(m) + " by " + std::string(to_string(method)));
      const Engine engine(m, {.method = method});
      for (u64 n = 0; n < 200; ++n) ASSERT_EQ(engine.derangements(n), expected[n]) << n;
      for (const u64 n : scattered) ASSERT_EQ(engine.derangements(n), expected[n]) << n;
      for (const Words& ns : {scattered, dense}) {
        Words out = ns;
        Engine(m, {.method = method}).derangements(out, out);
        for (size_t i = 0; i < ns.size(); ++i) ASSERT_EQ(out[i], expected[ns[i]]) << ns[i];
      }
      EXPECT_EQ(engine.derangements(-2), 0U);
    }
  }
}

TEST(Derangements, ModuliPastAWord) {
  const mpz_class one = 1;
  const mpz_class semiprime = ((one << 127) - 1) * ((one << 107) - 1);
  for (const mpz_class& m : std::vector<mpz_class>{one << 64, (one << 127) - 1, (one << 521) - 1, semiprime,
                                                   mpz_class("1" + std::string(90, '0'))}) {
    const auto expected = derangements_below(9000, m);
    for (const Method method : derangement_methods) {
      const big::Engine engine(m, {.method = method});
      for (std::vector<mpz_class> ns : {std::vector<mpz_class>{8999, 0, 301, 4000}, {8001, 8000, 8003}}) {
        std::vector<mpz_class> out(ns.size());
        engine.derangements(ns, out);
        for (size_t i = 0; i < ns.size(); ++i) EXPECT_EQ(out[i], expected[ns[i].get_ui()]) << m;
      }
      EXPECT_EQ(engine.derangements(7777), expected[7777]) << m;
    }
  }
}

TEST(Derangements, ExactValues) {
  const auto expected = derangements_below(1000, mpz_class(1) << 10000);
  for (const unsigned n : {0U, 1U, 2U, 3U, 16U, 17U, 100U, 999U}) EXPECT_EQ(big::derangements(n), expected[n]);
  EXPECT_EQ(big::derangements(-2), 0);
  EXPECT_THROW(static_cast<void>(big::derangements(max_word)), LimitError);
}

TEST(Derangements, HugeOperandsObeyTheRecurrence) {
  for (const u64 m : Words{1000000007, 1000000000000000000, u64{1000003} * 1000003 * 1000003}) {
    const Engine engine(m);
    for (const u64 n : {max_word, max_word / 3, u64{1000000007} * 5 + 1}) {
      const u64 earlier = add_mod(engine.derangements(n - 1), engine.derangements(n - 2), m);
      EXPECT_EQ(engine.derangements(n), mul_mod(n - 1, earlier, m)) << n << " mod " << m;
    }
  }
  EXPECT_EQ(big::derangements((mpz_class(1009) << 200) + 10, 1009), 1334961 % 1009);
}

TEST(Derangements, RepeatedQueriesBringATable) {
  const Engine engine(998244353);
  EXPECT_EQ(engine.explain(Function::derangements, {900000000}).steps[0].method, Method::sqrt);
  const auto expected = derangements_below(50000, 998244353);
  for (u64 n = 0; n < expected.size(); ++n) ASSERT_EQ(engine.derangements(n), expected[n]);
  EXPECT_EQ(engine.explain(Function::derangements, {40000}).steps[0].method, Method::table);
  EXPECT_LT(engine.memory_used(), 4U << 20);
}

TEST(Derangements, LimitsAndProgress) {
  constexpr u64 p = (u64{1} << 61) - 1;
  EXPECT_THROW(static_cast<void>(derangements(p - 1, p)), LimitError);
  EXPECT_THROW(static_cast<void>(derangements(p - 1, p, {.method = Method::table})), LimitError);
  EXPECT_THROW(static_cast<void>(derangements(5, p, {.method = Method::lucas})), DomainError);
  const Options stopping{.method = Method::direct, .progress = [](const Progress&) { return false; }};
  EXPECT_THROW(static_cast<void>(derangements(20000000000, p, stopping)), Cancelled);

  Words ns(100000);
  std::iota(ns.begin(), ns.end(), u64{0});
  const Engine small(p, {.max_memory = 1 << 17});
  small.derangements(ns, ns);
  EXPECT_EQ(ns.back(), derangements_below(ns.size(), p).back());
  EXPECT_LE(small.memory_used(), 1U << 17);
}

}  // namespace
}  // namespace modcomb::test
