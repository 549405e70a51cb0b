// One engine shared by many threads while its tables grow. ThreadSanitizer runs these.
#include <latch>
#include <thread>

#include "modcomb/detail/base/threads/monitor.hpp"
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

constexpr unsigned thread_count = 6;

/// Starts the threads together, each with random numbers of its own.
void together(const std::function<void(unsigned thread, Random&)>& work) {
  std::latch start(thread_count);
  std::vector<std::thread> threads;
  threads.reserve(thread_count);
  for (unsigned i = 0; i < thread_count; ++i) {
    threads.emplace_back([&, i] {
      Random random(i);
      start.arrive_and_wait();
      EXPECT_NO_THROW(work(i, random));
    });
  }
  for (std::thread& thread : threads) thread.join();
}

/// Pools of queries with ever larger n, answered by an engine that nothing shares.
std::vector<Queries> growing_pools(u64 m, Function function, u64 max_n, u64 q = 0) {
  Random random(m);
  const Engine reference(m);
  std::vector<Queries> pools;
  for (u64 reach = 20; reach <= max_n; reach *= 3) {
    Queries& pool = pools.emplace_back();
    for (int i = 0; i < 300; ++i) {
      pool.ns.push_back(random.up_to(reach));
      pool.ks.push_back(random.up_to(pool.ns.back()));
    }
    pool.expected = answers(reference, function, pool.ns, pool.ks, q);
  }
  return pools;
}

void work_through(const Engine& engine, const std::vector<Queries>& pools, Random& random,
                  Function function = Function::binom, u64 q = 0) {
  for (const Queries& pool : pools) {
    if (random.one_in(2)) {
      ASSERT_TRUE(pool.match(answers(engine, function, pool.ns, pool.ks, q)));
    }
    for (size_t i = random.up_to(7); i < pool.ns.size(); i += 8) {
      ASSERT_EQ(single(engine, function, pool.ns[i], pool.ks[i], q), pool.expected[i]);
    }
    EXPECT_LE(engine.memory_used(), engine.options().max_memory);
    EXPECT_GE(engine.explain(pool.ns[0], pool.ks[0]).seconds, 0);
  }
}

TEST(Threads, ACallKeepsItsCrewAcrossLoopsAndStopsItAtAnError) {
  const Options options;
  detail::Monitor monitor(options);
  const detail::Task task{&monitor, 1, 4};
  for (u64 count = 2; count < 200; ++count) {
    Words visits(3 * count);
    detail::parallel_for(task, count,
                         [&](u64 i) { detail::parallel_for(task, 3, [&](u64 j) { ++visits[3 * i + j]; }); });
    ASSERT_EQ(visits, Words(3 * count, 1));
  }
  const auto fail_once = [&](u64 i) {
    if (i == 1000) throw DomainError("the first error");
    task.advance(0, 1);
  };
  EXPECT_THROW(detail::parallel_for(task, max_word, fail_once), DomainError);
}

TEST(Threads, ShareTheBuildingOfATable) {
  for (const u64 m : {contest_prime, last_prime}) {
    for (const u64 n : {u64{3} << 18, u64{1000003}}) {
      const Engine engine(m, {.threads = 3, .method = Method::table});
      engine.reserve(n);
      for (const u64 k : {u64{1} << 14, (u64{1} << 15) + 1, n / 2})
        EXPECT_EQ(engine.binom(n, k), binom(n, k, m, {.method = Method::direct})) << n << " " << k << " " << m;
    }
  }
}

TEST(Threads, ShareAGrowingEngineUnderEachMethod) {
  for (const u64 m : {ntt_prime, u64{10007} * 13, last_prime, three_to_40, u64{720720}}) {
    const std::vector<Queries> pools = growing_pools(m, Function::binom, 50000);
    const std::vector<Queries> first(pools.begin(), pools.begin() + 4);
    for (const Method method : all_methods) {
      // The methods that keep nothing have nothing to share.
      if (!is_practical(method, m, 50000) || method == Method::direct || method == Method::sqrt) continue;
      const Engine engine(m, {.threads = 2, .method = method});
      together([&](unsigned thread, Random& random) {
        if (thread == 0) engine.reserve(300);
        work_through(Engine(engine), method == Method::pascal ? first : pools, random);
      });
    }
  }
}

TEST(Threads, CompeteForLittleMemoryAndAreNeverRefused) {
  const u64 m = ntt_prime * contest_prime;
  const std::vector<Queries> pools = growing_pools(m, Function::binom, 150000);
  for (const u64 limit : Words{4 << 10, 64 << 10, 512 << 10}) {
    const Engine engine(m, {.threads = 2, .max_memory = limit, .expected_queries = 1000000});
    together([&](unsigned, Random& random) { work_through(engine, pools, random); });
  }
}

TEST(Threads, MixFunctionsAndValuesOfQ) {
  std::vector<std::pair<Function, u64>> jobs{{Function::qbinom, 3},    {Function::qbinom, 5}, {Function::qbinom, 3},
                                             {Function::binom_sum, 0}, {Function::perm, 0},   {Function::catalan, 0}};
  std::vector<std::vector<Queries>> pools;
  pools.reserve(jobs.size());
  for (const auto& [function, q] : jobs) pools.push_back(growing_pools(10007, function, 50000, q));
  const Engine engine(10007, {.threads = 2});
  together([&](unsigned i, Random& random) { work_through(engine, pools[i], random, jobs[i].first, jobs[i].second); });
}

TEST(Threads, OneCancelledCallLeavesTheOthersAlone) {
  const std::vector<Queries> pools = growing_pools(mersenne, Function::binom, 50000);
  static thread_local bool cancelling = false;
  const Engine engine(mersenne, {.threads = 2, .method = Method::table, .progress = [](auto&) { return !cancelling; }});
  together([&](unsigned thread, Random& random) {
    cancelling = thread == 0;
    if (!cancelling) return work_through(engine, pools, random);
    EXPECT_THROW(engine.factorial(5000000000), Cancelled);
  });
}

TEST(Threads, TheirNumberChangesNoAnswer) {
  Random random(19);
  Words ns, ks;
  for (int i = 0; i < 100000; ++i) {
    ns.push_back(random.up_to(3000000));
    ks.push_back(random.up_to(ns.back()));
  }
  const auto results = [&](unsigned threads) {
    Words all = answers(Engine(ntt_prime, {.threads = threads}), Function::binom, ns, ks);
    all.push_back(factorial(300000000, mersenne, {.threads = threads}));
    all.push_back(factorial(400000000, ntt_prime, {.threads = threads, .max_memory = 1 << 20}));
    all.push_back(factorial(9000000, mersenne, {.threads = threads, .method = Method::direct}));
    all.push_back(binom_sum(900000000, 300000000, ntt_prime, {.threads = threads}));
    return all;
  };
  const Words expected = results(1);
  for (const unsigned threads : {0U, 5U}) EXPECT_TRUE(results(threads) == expected) << threads;
}

TEST(Threads, ShareACompactEngine) {
  const std::vector<Queries> pools = growing_pools(720720, Function::binom, 5000);
  const CompactEngine engine(720720);
  together([&](unsigned, Random&) {
    for (const Queries& pool : pools) {
      Words out(pool.ns.size());
      engine.binom(pool.ns, pool.ks, out);
      EXPECT_TRUE(pool.match(out));
    }
  });
}

TEST(Threads, ShareABigEngineWhileItFindsItsFactors) {
  const Big p = big_power(2, 127) - 1, m = big_power(2, 70) * 100000007 * p;
  const big::Engine engine(m, {.threads = 2});
  together([&](unsigned thread, Random& random) {
    for (int i = 0; i < 20; ++i) {
      const Big n = wide(random.up_to(3000)), k = n / 3;
      ASSERT_EQ(engine.binom(n, k), reduced(exact_binom(n, k), m));
      if (i == static_cast<int>(thread)) {
        ASSERT_EQ(engine.factorial(p), 0);
      }
    }
  });
}

TEST(Threads, ShareAPrimeEngine) {
  const std::vector<Queries> pools = growing_pools(ntt_prime, Function::binom, 300000);
  const PrimeEngine engine(ntt_prime);
  together([&](unsigned thread, Random&) {
    for (const Queries& pool : pools) {
      Words found(pool.ns.size());
      if (thread % 2 == 0) engine.binom(pool.ns, pool.ks, found);
      for (size_t i = 0; i < found.size() && thread % 2 == 1; ++i) found[i] = engine.binom(pool.ns[i], pool.ks[i]);
      ASSERT_TRUE(pool.match(found));
    }
  });
}

TEST(SharedFormula, GivesEachThreadItsAnswers) {
  const char* text = "C(2n,n)/(n+1)+sum(k=0..n,C(n,k)^2)+sum(k=0..n,C(n,k//2))";
  const big::Formula shared(text, {.threads = 2});
  together([&](unsigned, Random& random) {
    for (int round = 0; round < 6; ++round) {
      const u64 m = random.pick(Words{ntt_prime, 720720, 1030301}), n = random.up_to(round == 0 ? 70000 : 3000);
      EXPECT_EQ(shared.evaluate({{"n", n}}, m), big::Formula(text).evaluate({{"n", n}}, m));
    }
  });
  const Words ps = primes_between(3, 20000);
  Words out(ps.size());
  big::Formula("sum(k=0..p-1,C(2k,k))-kronecker(p,3)", {.threads = 3}).evaluate({{"p", ps}}, ps, out);
  EXPECT_EQ(out, Words(ps.size(), 0));
}

}  // namespace
}  // namespace modcomb::test
