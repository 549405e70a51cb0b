#include "support/allocations.hpp"
#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

Method chosen(const Plan& plan) { return plan.steps.at(0).method; }

TEST(Choice, APlanHasAStepForEachFactorAndAddsThemUp) {
  const Engine engine(1024 * 81 * contest_prime);
  const Allocations allocations;
  const Plan plan = engine.explain(quintillion - 1, 123456789);
  EXPECT_LT(allocations.largest(), 1U << 16);
  EXPECT_EQ(engine.memory_used(), 0U);
  EXPECT_EQ(plan.modulus, std::to_string(engine.modulus()));
  std::string factors;
  double seconds = 0;
  for (const Plan::Step& step : plan.steps) {
    factors.append(step.base).append("^").append(std::to_string(step.exponent)).append(" ");
    seconds += step.seconds;
    EXPECT_NE(step.method, Method::automatic);
    EXPECT_TRUE(step.method == Method::lucas || step.digit_method == step.method);
    EXPECT_NE(step.reason, "");
    EXPECT_LE(step.bytes, plan.bytes);
    EXPECT_PRED_FORMAT2(testing::IsSubstring, step.reason, to_string(plan));
  }
  EXPECT_EQ(factors, "2^10 3^4 1000000007^1 ");
  EXPECT_GT(seconds, 0);
  EXPECT_NEAR(plan.seconds, seconds, seconds * 1e-9);
  std::ostringstream text;
  text << plan;
  EXPECT_EQ(text.str(), to_string(plan));
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "2^10 * 3^4 * 1000000007", text.str());
}

TEST(Choice, EachMethodIsChosenWhereItPlainlyWins) {
  const Engine prime(ntt_prime);
  EXPECT_EQ(chosen(prime.explain(900000000, 5)), Method::direct);
  EXPECT_EQ(chosen(prime.explain(900000000, 400000000)), Method::sqrt);
  EXPECT_EQ(chosen(prime.explain(Function::binom, {1000000, 400000}, 1000000)), Method::table);
  EXPECT_EQ(chosen(prime.explain(Function::factorial, {900000000}, 100000)), Method::sparse);
  EXPECT_EQ(chosen(Engine(three_to_40).explain(quintillion, 123456789123456789)), Method::polynomial);
  EXPECT_EQ(chosen(Engine(6561).explain(Function::binom, {three_to_40 - 1, quintillion}, 100000)), Method::granville);
  const Plan digits = prime.explain(ntt_prime * 5 + 900000000, ntt_prime + 400000000);
  EXPECT_EQ(chosen(digits), Method::lucas);
  EXPECT_EQ(digits.steps.at(0).digit_method, Method::sqrt);
}

TEST(Choice, ExplainTakesEveryFunctionAndIgnoresTheTimeLimit) {
  const Engine engine(mersenne, {.max_seconds = 0});
  for (const Function function : {Function::factorial, Function::catalan, Function::row, Function::triangle}) {
    EXPECT_GT(engine.explain(function, {5000}).seconds, 0) << name_of(function);
    EXPECT_THROW(engine.explain(function, {5000, 2}), DomainError);
  }
  for (const Function function : {Function::binom, Function::binom_extended, Function::perm, Function::multichoose,
                                  Function::binom_sum, Function::multinomial}) {
    const double one = engine.explain(function, Words{5000, 2000}).seconds;
    EXPECT_GT(engine.explain(function, {5000, 2000}, 100000).seconds, one) << name_of(function);
  }
  EXPECT_GT(engine.explain(Function::qbinom, {5000, 2000, 3}).seconds, 0);
  EXPECT_THROW(engine.explain(Function::qbinom, {5000, 2000}), DomainError);
  EXPECT_THROW(engine.explain(Function::binom, Words{}), DomainError);
  EXPECT_GT(Engine(last_prime).explain(9 * quintillion, 4 * quintillion).seconds, 600);
  EXPECT_EQ(engine.explain(3, 5).steps.size(), 1U);
  EXPECT_EQ(engine.memory_used(), 0U);
}

TEST(Choice, AForcedMethodIsUsedOrSaysWhyItCannotApply) {
  for (const u64 m : Words{2, 4, 9, 25, 30, 97, 101, 125, 625, 101 * 103, 5 * 101 * 101}) {
    for (const Method method : all_methods) {
      SCOPED_TRACE(describe(method, m));
      const Engine engine(m, {.method = method});
      if (applies(method, m, 100)) {
        EXPECT_EQ(engine.binom(100, 50), exact_binom(100, 50, m));
        EXPECT_TRUE(method == Method::automatic || chosen(engine.explain(100, 50)) == method);
        continue;
      }
      const std::string name(to_string(method));
      EXPECT_ERROR(engine.binom(100, 2), DomainError, name);
      EXPECT_ERROR(binom(100, 2, m, {.method = method}), DomainError, name);
      EXPECT_ERROR(answers(engine, Function::binom, {100}, {2}), DomainError, name);
      EXPECT_ERROR(engine.explain(100, 2), DomainError, name);
      EXPECT_ERROR(engine.reserve(100), DomainError, name);
    }
  }
}

TEST(Choice, AForcedTableDoesNotServeNPastThePrimeOnceItIsBuilt) {
  const Engine engine(101, {.method = Method::table});
  engine.reserve(100);
  EXPECT_THROW(engine.binom(205, 2), DomainError);
}

TEST(Choice, OtherFunctionsTakeOnlyTheirOwnMethods) {
  const Engine pascal(7, {.method = Method::pascal}), lucas(7, {.method = Method::lucas});
  EXPECT_ERROR(pascal.factorial(5), DomainError, "pascal");
  EXPECT_THROW(pascal.perm(5, 2), DomainError);
  EXPECT_THROW(pascal.catalan(5), DomainError);
  EXPECT_THROW(pascal.multinomial({2, 2, 2}), DomainError);
  EXPECT_EQ(pascal.multinomial({5, 1}), 6U);
  EXPECT_THROW(answers(pascal, Function::perm, {5}, {2}), DomainError);
  EXPECT_ERROR(lucas.qbinom(5, 2, 3), DomainError, "lucas");
  EXPECT_THROW(lucas.binom_sum(5, 2), DomainError);
  EXPECT_THROW(lucas.row(5), DomainError);
  EXPECT_THROW(lucas.triangle(5), DomainError);
  EXPECT_THROW(binom_sum(5, 2, 49, {.method = Method::table}), DomainError);
}

/// The first x in (low, high] at which the choice is no longer that at `low`.
u64 crossover(u64 low, u64 high, const std::function<Method(u64)>& choice) {
  const Method first = choice(low);
  EXPECT_NE(choice(high), first);
  while (high - low > 1) {
    const u64 middle = low + (high - low) / 2;
    (choice(middle) == first ? low : high) = middle;
  }
  return high;
}

TEST(Choice, BothSidesOfTheCrossoverInKAreRight) {
  for_each_isa([] {
    for (const u64 p : {ntt_prime, contest_prime, mersenne}) {
      const u64 k = crossover(100, 1 << 27, [&](u64 x) { return chosen(Engine(p).explain(Function::factorial, {x})); });
      const u64 before = factorial(k - 1, p);
      EXPECT_NE(before, 0U);
      EXPECT_EQ(factorial(k, p), mul_mod(before, k, p));
    }
    for (const u64 m : {three_to_40, u64{1} << 63}) {
      const u64 n = m - 1, k = crossover(17, 1 << 20, [&](u64 x) { return chosen(Engine(m).explain(n - 12344, x)); });
      for (const u64 side : {k - 1, k}) EXPECT_EQ(binom(n - 12344, side, m), exact_binom(n - 12344, side, m));
    }
  });
}

TEST(Choice, BothSidesOfTheCrossoverInTheNumberOfQueriesAreRight) {
  for (const auto& [m, n] : {std::pair{ntt_prime, u64{3000000}}, {mersenne, 3000000}, {u64{1009} * 1009, 5000000}}) {
    const auto choice = [&, m = m, n = n](u64 count) {
      return chosen(Engine(m).explain(Function::binom, {n, 200}, count));
    };
    const u64 count = crossover(1, 1 << 22, choice), expected = exact_binom(n, 200, m);
    for (const u64 side : {count / 2, count - 1, count, 2 * count}) {
      EXPECT_TRUE(answers(Engine(m), Function::binom, Words(side, n), Words(side, 200)) == Words(side, expected)) << m;
    }
  }
}

TEST(Choice, ALoneQueryBuildsNoTableButManySingleOnesDo) {
  const Engine engine(ntt_prime);
  const u64 n = 2000000, expected = flint_binom(n, n / 3, ntt_prime);
  EXPECT_EQ(engine.binom(n, n / 3), expected);
  EXPECT_LT(engine.memory_used(), 1U << 18);
  for (int i = 0; i < 1000; ++i) ASSERT_EQ(engine.binom(n, n / 3), expected);
  EXPECT_GT(engine.memory_used(), 0U);
  EXPECT_LT(engine.memory_used(), 8 * n) << "so few queries do not pay for a full table";
}

TEST(Choice, ReserveAndExpectedQueriesBuildTheTableFirst) {
  const Engine reserved(ntt_prime), told(ntt_prime, {.expected_queries = 10000000});
  reserved.reserve(-1);
  reserved.reserve(100000);
  told.binom(100000, 50000);
  for (const Engine& engine : {reserved, told}) {
    const u64 held = engine.memory_used();
    EXPECT_GE(held, 100000U);
    for (u64 n = 100000; n > 95000; --n) engine.binom(n, n / 2);
    EXPECT_EQ(engine.memory_used(), held);
    EXPECT_EQ(engine.explain(100000, 50000).bytes, 0U);
  }
}

TEST(Choice, SumsRowsAndBinomialsShareTheirTables) {
  const Engine engine(ntt_prime);
  const Words ns(3000, 20000);
  const Words ks(3000, 7000);
  EXPECT_EQ(answers(engine, Function::binom_sum, ns, ks)[0], big::binom_sum(20000, 7000) % ntt_prime);
  const u64 held = engine.memory_used();
  EXPECT_GT(held, 0U);
  EXPECT_EQ(engine.explain(20000, 7000).steps.at(0).reason, "its table is built");
  EXPECT_EQ(engine.explain(Function::row, {20000}).steps.at(0).reason, "its table is built");
  EXPECT_EQ(engine.row(20000)[7000], exact_binom(20000, 7000, ntt_prime));
  answers(engine, Function::binom_sum, ns, ks);
  EXPECT_EQ(engine.memory_used(), held);
}

TEST(Choice, AGrowingEngineStaysRightAndWithinAConstantOfItsLastTable) {
  for (const u64 m : {ntt_prime, u64{65537}, u64{1009} * 1009 * 1009, last_prime}) {
    const Engine engine(m), once(m);
    const u64 last = 100000;
    once.reserve(last);
    for (u64 n = 0; n <= last; n += thinning) ASSERT_EQ(engine.binom(n, n / 2), once.binom(n, n / 2)) << n << " " << m;
    EXPECT_LT(engine.memory_used(), 16 * 16 * last) << m;
  }
}

// The query with the most factors is 0 by its carries, and so hides the one that needs a table.
TEST(Choice, AHeavyQueryThatTheSampleMissesStillGetsItsTable) {
  for (size_t heavy = 1; heavy < 10; ++heavy) {
    Words ns(10, 100), ks(10, 3);
    ns[0] = three_to_40;
    ks[0] = three_to_40 / 2 + 1;
    ns[heavy] = quintillion;
    ks[heavy] = 123456789123456789;
    EXPECT_EQ(answers(Engine(three_to_40), Function::binom, ns, ks)[heavy], 8577720065716539156U) << heavy;
  }
}

TEST(Choice, TheLastQueriesOfAShortBatchBuyNoTable) {
  const Words ns(10, 900000000), ks(10, 1000000);
  const Engine engine(contest_prime);
  EXPECT_EQ(answers(engine, Function::binom, ns, ks), Words(10, binom(ns[0], ks[0], contest_prime)));
  EXPECT_EQ(engine.memory_used(), 0U);
}

}  // namespace
}  // namespace modcomb::test
