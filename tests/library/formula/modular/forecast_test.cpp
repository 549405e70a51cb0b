#include <thread>

#include "support/formula_checks.hpp"

namespace modcomb::test {
namespace {

TEST(FormulaLimits, WorkPastALimitIsRefusedBeforeItStarts) {
  const std::pair<const char*, const char*> cases[] = {
      {"sum(k=1..10^15,k^k)", "1e9+7"},
      {"sum(i=1..10^5,sum(j=1..10^5,sum(k=1..10^5,gcd(i*j,k))))", "1e9+7"},
      {"sum(i=1..10^5,sum(j=1..10^5,sum(k=1..10^5,gcd(i*j,k))))", ""},
      {"prod(k=1..10^100,k!)", "7"},
      {"(10^14)!+(10^18)!", "2^61-1"},
      {"2^((10^12)!)", "7"},
      {"sum(k=1..sum(j=1..10^15,j^j%2),k)", "7"},
      {"9^9^9^9", ""},
      {"(10^12)!+1", ""},
      {"((10^18)!+1)/(2^61-1)", "2^61-1"}};
  for (const auto& [text, modulus] : cases) {
    // Work that had begun would report, and be cancelled.
    const Options options{.progress = [](const Progress& progress) { return progress.fraction == 0; }};
    EXPECT_TRUE(has(evaluated(text, modulus, {}, options), "limit: ")) << text;
  }
  EXPECT_TRUE(has(evaluated("2^((10^12)!)", "7"), "\"(10^12)!\" must be computed exactly"));
  EXPECT_TRUE(has(evaluated("(10^8)!+1", "", {}, {.max_memory = 1 << 20}), "max_memory"));
  EXPECT_TRUE(has(evaluated("sum(k=1..10^8,k^k)", "1e9+7", {}, {.max_seconds = 0.1}), "raise max_seconds"));
}

TEST(FormulaLimits, ALongRowThatTheSampleMissesIsStillRefused) {
  Words ns(1000, 5), out(1000);
  ns[1] = quintillion;
  EXPECT_THROW(Formula("sum(k=1..n,k^k)").evaluate({{"n", ns}}, 7, std::span(out)), LimitError);
}

TEST(FormulaLimits, WhatDoesNotChangeInALoopIsFoundOnce) {
  const Options options{.max_seconds = 5};
  EXPECT_EQ(evaluated("sum(k=1..10^6,(10^11)!*(k//2))", "2^61-1", {}, options),
            evaluated("(10^11)!*250000000000", "2^61-1"));
  EXPECT_EQ(evaluated("sum(k=1..0,(10^18)!)", "2^61-1", {}, options), "0");
}

TEST(FormulaPlans, NameEachPartAndItsMethod) {
  const std::string plan = to_string(Formula("C(2n,n)+sum(k=1..5,k^k)").explain({{"n", 400000000}}, contest_prime));
  EXPECT_TRUE(has(plan, "mod 1000000007, for C(2n,n): sqrt"));
  EXPECT_TRUE(has(plan, "for sum(k=1..5,k^k): direct (5 terms"));
  EXPECT_TRUE(has(to_string(Formula("((p-1)!+1)/p").explain({{"p", 1000003}}, 1000003)), "mod 1000003^2, for (p-1)!"));
  EXPECT_TRUE(has(to_string(Formula("1000!").explain()), "no modulus\n  direct (exact fractions of about 2568 digits"));
}

TEST(FormulaPlans, ManyPrimesShareTheTree) {
  std::vector<Big> ps, squares;
  for (const u64 p : primes_between(100000, 101000)) {
    ps.push_back(wide(p));
    squares.push_back(wide(p * p));
  }
  const Options sweep{.expected_queries = 10000};
  EXPECT_TRUE(has(to_string(Formula("(p-1)!+1", sweep).explain({{"p", ps}}, squares)), ": tree"));
  EXPECT_TRUE(has(to_string(Formula("((p-1)!+1)/p", sweep).explain({{"p", ps}}, ps)), ": tree"));
}

TEST(FormulaProgress, ComesInOrderOnTheCallingThreadAndCancels) {
  const std::pair<const char*, const char*> cases[] = {{"sum(k=1..10^9,k^k)", "2^61-1"},
                                                       {"sum(i=1..10^4,sum(j=1..10^5,i^j*gcd(i,j)))", "720720"},
                                                       {"(10^14)!+1", "2^61-1"},
                                                       {"sum(k=1..10^8,gcd(k,30))", ""},
                                                       {"sum(k=1..10^8,C(10^12,k//2)/k)", "2^20"}};
  for (const auto& [text, modulus] : cases) {
    for (const unsigned threads : {1U, 3U}) {
      std::vector<Progress> reports;
      const auto record = [&, caller = std::this_thread::get_id()](const Progress& progress) {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        reports.push_back(progress);
        return reports.size() < 2;
      };
      EXPECT_THROW(evaluated(text, modulus, {}, {.threads = threads, .max_seconds = 1e5, .progress = record}),
                   Cancelled)
          << text;
      ASSERT_EQ(reports.size(), 2U) << text;
      EXPECT_TRUE(reports[0].fraction <= reports[1].fraction && reports[1].fraction < 0.9) << text;
    }
  }
}

}  // namespace
}  // namespace modcomb::test
