#include "support/allocations.hpp"
#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

TEST(Limits, HopelessWorkIsRefusedBeforeAnyLargeAllocation) {
  const Allocations allocations;
  const u64 n = 9 * quintillion, k = 4 * quintillion;
  EXPECT_LIMIT(binom(n, k, last_prime), Kind::time);
  EXPECT_ERROR(binom(n, k, last_prime), LimitError, "estimated");
  EXPECT_LIMIT(answers(Engine(last_prime), Function::binom, {5, n}, {2, k}), Kind::time);
  EXPECT_LIMIT(factorial(k, last_prime), Kind::time);
  EXPECT_LIMIT(binom_sum(n, k, last_prime), Kind::time);
  EXPECT_LIMIT(binom_sum(n, k, 49, {.method = Method::direct}), Kind::time);
  EXPECT_LIMIT(qbinom(n, k, 2, last_prime), Kind::time);
  EXPECT_LIMIT(row(1000000000, 7), Kind::memory);
  EXPECT_LIMIT(triangle(1000000, 7), Kind::memory);
  EXPECT_THROW(row(max_word, 7), LimitError);
  EXPECT_THROW(row(max_word, 1), LimitError);
  EXPECT_THROW(triangle(max_word, 7), LimitError);
  for (const Method method : all_methods) {
    EXPECT_THROW(binom(n, k, last_prime, {.method = method}), LimitError) << to_string(method);
  }
  EXPECT_LT(allocations.largest(), 1U << 16);
}

TEST(Limits, AnErrorOffersAnOptionOnlyWhereRaisingItCanHelp) {
  EXPECT_ERROR(factorial(10000000000, mersenne, {.max_seconds = 1e-3}), LimitError, "raise max_seconds");
  EXPECT_ERROR(row(1000000, 7, {.max_memory = 1 << 20}), LimitError, "raise max_memory");
  const std::string ages =
      message_of<LimitError>([] { factorial(quintillion, last_prime, {.method = Method::direct}); });
  EXPECT_PRED_FORMAT2(testing::IsSubstring, " years by the method", ages);
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "max_", ages);
  const std::string too_large = message_of<LimitError>([] { triangle(10000000, 7, {.max_seconds = INFINITY}); });
  EXPECT_PRED_FORMAT2(testing::IsSubstring, " TiB of memory", too_large);
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "max_", too_large);
}

TEST(Limits, OneHopelessQueryAmongManyRefusesTheBatch) {
  Words ns(5000, 100), ks(5000, 50);
  ns[3777] = 9 * quintillion;
  ks[3777] = 4 * quintillion;
  EXPECT_LIMIT(answers(Engine(last_prime), Function::binom, ns, ks), Kind::time);
}

TEST(Limits, ABatchThatGoesQueryByQueryIsHeldAgainstTheLimitAsAWhole) {
  const Engine engine(2 * contest_prime, {.max_seconds = 0.05, .method = Method::direct});
  const Words ns(100000, 1000000), ks(100000, 300000);
  for (const Function function : {Function::stripped_factorial, Function::qbinom}) {
    EXPECT_NO_THROW(single(engine, function, ns[0], ks[0], 6));
    EXPECT_LIMIT(answers(engine, function, ns, ks, 6), Kind::time);
  }
}

TEST(Limits, WithNoLimitsWhatNoMachineHoldsIsStillAnError) {
  const Options unlimited{.max_memory = max_word, .max_seconds = INFINITY};
  EXPECT_THROW(row(max_word, 7, unlimited), LimitError);
  EXPECT_THROW(triangle(max_word, 7, unlimited), LimitError);
  EXPECT_EQ(binom(1000, 300, ntt_prime, unlimited), exact_binom(1000, 300, ntt_prime));
}

TEST(Limits, TheTimeLimitIsHeldAgainstTheEstimate) {
  const u64 n = 30000000, k = 10000000;
  const double estimate = Engine(contest_prime).explain(n, k).seconds;
  const Engine strict(contest_prime, {.max_seconds = estimate / 2});
  EXPECT_LIMIT(strict.binom(n, k), Kind::time);
  EXPECT_EQ(strict.binom(n, 30), exact_binom(n, 30, contest_prime));
  EXPECT_EQ(binom(n, k, contest_prime, {.max_seconds = estimate * 2}), flint_binom(n, k, contest_prime));
}

TEST(Limits, ALowerMemoryLimitTakesASlowerWayAndIsKept) {
  constexpr u64 bookkeeping = 48 << 10;
  Random random(15);
  Words ns, ks;
  for (u64 i = 0; i < 3000 / thinning; ++i) {
    ns.push_back(random.up_to(3000000 / thinning));
    ks.push_back(random.up_to(ns.back()));
  }
  const u64 length = 40000000 / thinning, long_product = flint_factorial(length, mersenne);
  for (const u64 limit : Words{48 << 10, 256 << 10, 3 << 20}) {
    for (const unsigned threads : {1U, 4U}) {
      SCOPED_TRACE(std::to_string(limit).append(" bytes, threads ").append(std::to_string(threads)));
      const Options options{.threads = threads, .max_memory = limit};
      for (const u64 m : {ntt_prime, ntt_prime * contest_prime, three_to_40}) {
        const Words expected = answers(Engine(m), Function::binom, ns, ks);
        Words found(ns.size());
        const Engine engine(m, options);
        const Allocations allocations;
        EXPECT_NO_THROW(engine.binom(ns, ks, found)) << m;
        EXPECT_LE(allocations.peak(), limit + bookkeeping) << m << " " << threads;
        EXPECT_LE(engine.memory_used(), limit);
        EXPECT_TRUE(found == expected) << m << " " << limit;
      }
      const Allocations allocations;
      EXPECT_EQ(factorial(length, mersenne, options), long_product);
      EXPECT_LE(allocations.peak(), limit + bookkeeping) << threads;
    }
  }
  EXPECT_GT(Engine(mersenne, {.max_memory = 1 << 20}).explain(Function::factorial, {quintillion / 1000000}).seconds,
            Engine(mersenne).explain(Function::factorial, {quintillion / 1000000}).seconds);
}

TEST(Limits, TheWorkSpaceOfBatchesOfSumsAndGaussianBinomialsCounts) {
  constexpr u64 limit = 1 << 20;
  Random random(16);
  Words ns, ks;
  for (int i = 0; i < 50000; ++i) {
    ns.push_back(random.up_to(2000));
    ks.push_back(random.up_to(ns.back()));
  }
  for (const Function function : {Function::binom_sum, Function::qbinom}) {
    const Words expected = answers(Engine(1009), function, ns, ks, 3);
    Words found(ns.size());
    const Allocations allocations;
    batch(Engine(1009, {.max_memory = limit}), function, ns, ks, found, 3);
    EXPECT_LE(allocations.peak(), limit + (48 << 10)) << name_of(function);
    EXPECT_TRUE(found == expected);
  }
}

TEST(Limits, NoMemoryAtAllStillAllowsProducts) {
  for (const u64 m : varied_moduli()) EXPECT_EQ(binom(5000, 2000, m, {.max_memory = 0}), exact_binom(5000, 2000, m));
}

TEST(Limits, TheErrorNamesMemoryWhereMoreOfItWouldDo) {
  EXPECT_LIMIT(binom(100000, 50000, 7, {.max_memory = 1 << 20, .method = Method::pascal}), Kind::memory);
  EXPECT_LIMIT(binom(5000000, 50000, mersenne, {.max_memory = 1 << 20, .method = Method::granville}), Kind::memory);
  EXPECT_LIMIT(factorial(100000000000000, mersenne, {.max_memory = 1000}), Kind::memory);
  EXPECT_LIMIT(row(200000, 7, {.max_memory = 1 << 20}), Kind::memory);
}

/// Fails each large allocation of the work in turn, and then does the work again on the same engine.
void fail_each_allocation(u64 m, const Options& options, const std::function<u64(const Engine&)>& work) {
  SCOPED_TRACE(describe(options.method, m));
  const u64 expected = work(Engine(m, options));
  size_t failing = 1;
  for (;; failing += 1 + failing / 8) {
    const Engine engine(m, options);
    const std::optional<Kind> kind = limit_of([&] {
      const Allocations allocations(failing);
      const u64 found = work(engine);
      EXPECT_EQ(found, expected);
      EXPECT_LT(allocations.count(), failing);
    });
    if (!kind) break;
    EXPECT_EQ(kind, Kind::memory);
    EXPECT_EQ(work(engine), expected) << "after failing allocation " << failing;
  }
  EXPECT_GT(failing, 1U);
}

TEST(Limits, AFailedAllocationIsAnErrorAndLeavesTheEngineUsable) {
  const auto binomial = [](const Engine& engine) { return engine.binom(300000, 100000); };
  for (const Method method : {Method::table, Method::granville, Method::sqrt, Method::sparse}) {
    fail_each_allocation(ntt_prime * contest_prime, {.method = method, .expected_queries = 10000}, binomial);
  }
  fail_each_allocation(u64{1009} * 1009 * 1009, {.method = Method::polynomial}, binomial);
  fail_each_allocation(360, {.method = Method::pascal}, [](const Engine& engine) { return engine.binom(255, 100); });
  fail_each_allocation(mersenne, {.threads = 3}, [](const Engine& engine) { return engine.factorial(300000000); });
  fail_each_allocation(720720, {}, [](const Engine& engine) { return engine.row(5000)[1]; });
  const Words ns(2000, 50000), ks(2000, 20000);
  Words out(2000);
  for (const Function function : batch_functions) {
    fail_each_allocation(ntt_prime, {},
                         [&](const Engine& engine) { return batch(engine, function, ns, ks, out, 3), out[9]; });
  }
}

}  // namespace
}  // namespace modcomb::test
