// Each job here would take many seconds, and is stopped after a few reports.
#include <thread>

#include "support/cases.hpp"

namespace modcomb::test {
namespace {

struct LongJob {
  const char* name;
  u64 m;
  Method method;
  std::function<void(const Engine&)> run;
};

std::vector<LongJob> long_jobs() {
  const auto many = [](Function function, u64 n, u64 k, size_t count) {
    return [=](const Engine& engine) { answers(engine, function, Words(count, n), Words(count, k), 3); };
  };
  return {
      {"product", mersenne, Method::direct, [](const Engine& engine) { engine.factorial(30000000000); }},
      {"samples", mersenne, Method::sqrt, [](const Engine& engine) { engine.factorial(10000000000000); }},
      {"table", mersenne, Method::table, [](const Engine& engine) { engine.factorial(5000000000); }},
      {"sparse", mersenne, Method::sparse, [](const Engine& engine) { engine.factorial(2000000000000); }},
      {"units", three_to_40, Method::direct, [](const Engine& engine) { engine.binom(quintillion, 3000000000); }},
      {"row", 7, Method::pascal, [](const Engine& engine) { engine.row(200000); }},
      {"sum", mersenne, Method::direct, [](const Engine& engine) { engine.binom_sum(quintillion, 5000000000); }},
      {"walk", 49, Method::direct, [](const Engine& engine) { engine.binom_sum(quintillion, 1000000000); }},
      {"qbinom", mersenne, Method::direct, [](const Engine& engine) { engine.qbinom(quintillion, 5000000000, 37); }},
      {"chirp", mersenne, Method::sqrt, [](const Engine& engine) { engine.qbinom(quintillion, 10000000000000, 37); }},
      {"batch", mersenne, Method::direct, many(Function::binom, quintillion, 300000, 50000)},
      {"few long queries", mersenne, Method::direct, many(Function::perm, quintillion, 3000000000, 7)},
      // The caller is busy while a helper takes the long query, and then has only to wait.
      {"one long query", mersenne, Method::direct,
       [](const Engine& engine) {
         const Words ns{10000000, 30000000000, 1, 2, 3, 4, 5, 6};
         answers(engine, Function::factorial, ns, ns);
       }},
      {"sums", ntt_prime, Method::direct, many(Function::binom_sum, 3000000, 1000000, 5000)},
  };
}

TEST(Reporting, ComesInOrderOnTheCallingThreadAndCancels) {
  for (const LongJob& job : long_jobs()) {
    for (const unsigned threads : {1U, 3U}) {
      SCOPED_TRACE(std::string(job.name).append(", threads ").append(std::to_string(threads)));
      std::vector<Progress> reports;
      const auto record = [&, caller = std::this_thread::get_id()](const Progress& progress) {
        EXPECT_EQ(std::this_thread::get_id(), caller);
        reports.push_back(progress);
        return reports.size() < 2;
      };
      const Engine engine(job.m, {.threads = threads, .max_memory = 1 << 30, .method = job.method, .progress = record});
      EXPECT_THROW(job.run(engine), Cancelled);
      ASSERT_EQ(reports.size(), 2U);
      EXPECT_TRUE(0 <= reports[0].fraction && reports[0].fraction <= reports[1].fraction && reports[1].fraction < 0.9);
      EXPECT_TRUE(0 < reports[0].seconds && reports[0].seconds < reports[1].seconds);
      reports.clear();
      EXPECT_EQ(engine.binom(100, 50), exact_binom(100, 50, job.m));
    }
  }
}

TEST(Reporting, TheCallbacksOwnExceptionPassesThrough) {
  for (const unsigned threads : {1U, 3U}) {
    const Options options{.threads = threads,
                          .progress = [](const Progress&) -> bool { throw std::range_error("mine"); }};
    EXPECT_ERROR(factorial(10000000000000, mersenne, options), std::range_error, "mine");
  }
}

TEST(Reporting, TheCallbackMayUseTheEngineWhileItBuilds) {
  std::optional<Engine> engine;
  u64 found = 0;
  bool inside = false;
  const auto ask = [&](const Progress&) {
    if (std::exchange(inside, true)) return true;
    found = engine->binom(3000, 1000);
    return false;
  };
  engine.emplace(mersenne, Options{.threads = 2, .method = Method::table, .progress = ask});
  EXPECT_THROW(engine->factorial(5000000000), Cancelled);
  EXPECT_EQ(found, exact_binom(3000, 1000, mersenne));
}

TEST(Reporting, BigIntegerWorkCancelsToo) {
  const Options cancelling{.progress = [](const Progress&) { return false; }};
  const Big prime = big_power(2, 127) - 1, semiprime = prime * (big_power(2, 107) - 1);
  EXPECT_THROW(big::factorial(100000000000, prime, cancelling), Cancelled);
  EXPECT_THROW(big::binom(big_power(10, 40), big_power(10, 20), semiprime, cancelling), Cancelled);
  EXPECT_THROW(big::triangle(3000, cancelling), Cancelled);
}

}  // namespace
}  // namespace modcomb::test
