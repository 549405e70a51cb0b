#include "support/cases.hpp"

namespace modcomb::test {
namespace {

TEST(Family, EachRatioMatchesExactIntegersUnderEachMethod) {
  for (const Function function : {Function::factorial, Function::perm, Function::catalan, Function::multichoose}) {
    std::vector<Big> values;
    for (u64 n = 0; n < 130; ++n) values.push_back(exact(function, wide(n), wide(n * n % 47)));
    for (const u64 m : varied_moduli()) {
      Queries queries;
      for (u64 n = m % (3 * thinning); n < values.size(); n += 3 * thinning)
        queries.add(n, n * n % 47, reduced(values[n], m));
      for (const Method method : all_methods) {
        if (method == Method::pascal && function != Function::multichoose) continue;
        if (is_practical(method, m, 2 * values.size())) queries.check(m, {.method = method}, function);
      }
    }
  }
}

TEST(Family, OneShotFormsMatchExactIntegersWhetherOrNotTheyFactor) {
  Random random(8);
  for (const u64 m : varied_moduli()) {
    for (const u64 k : Words{1, 2, 15, 16, 17, 100, 255, 256, 257, 258, 600}) {
      const u64 n = random.one_in(3) ? max_word - random.up_to(60) : k + random.of_any_size(63);
      const Words found{binom(n, k, m),     perm(n, k, m),   multichoose(n, k, m), binom_sum(n, k, m),
                        binom(n, n - k, m), factorial(k, m), catalan(k, m),        multinomial({k, n, 5, 1}, m)};
      Words expected;
      for (const Function function : {Function::binom, Function::perm, Function::multichoose, Function::binom_sum}) {
        expected.push_back(reduced(exact(function, wide(n), wide(k)), m));
      }
      expected.insert(expected.end(), {expected[0], reduced(exact_factorial(wide(k)), m),
                                       reduced(exact(Function::catalan, wide(k), 0), m),
                                       reduced(exact_multinomial({wide(k), wide(n), 5, 1}), m)});
      ASSERT_EQ(found, expected) << n << " " << k << " " << m;
    }
  }
}

TEST(Family, MultinomialsOfManyPartsMatchExactIntegersUnderEachMethod) {
  Random random(9);
  for (const u64 m : varied_moduli()) {
    for (const u64 parts : Words{1, 3, 8, 200}) {
      Words ks;
      std::vector<Big> big_ks;
      while (ks.size() < parts) {
        ks.push_back(random.up_to(600 / parts));
        big_ks.push_back(wide(ks.back()));
      }
      const u64 expected = reduced(exact_multinomial(big_ks), m);
      for (const Method method : all_methods) {
        if (method == Method::pascal || !is_practical(method, m, 600)) continue;
        ASSERT_EQ(Engine(m, {.method = method}).multinomial(ks), expected) << describe(method, m);
      }
    }
  }
}

TEST(Family, AMultinomialsSumDoesNotWrap) {
  const UnitOracle oracle(1009, 2);
  const u64 k = 16 * big_power(1009, 6).get_ui() + 1009 * 200 + 300;
  const u64 expected = oracle.ratio(4 * wide(k), std::vector<Big>(4, wide(k)));
  ASSERT_NE(expected, 0U);
  EXPECT_EQ(multinomial({k, k, k, k}, oracle.modulus()), expected);
}

TEST(Family, TheExtendedBinomialFollowsTheSignRules) {
  for (const u64 m : Words{1, 2, 7, 360, ntt_prime, max_word}) {
    const Engine engine(m);
    for (long n = -22; n <= 6; ++n) {
      for (long k = -45; k <= 22; ++k) {
        const u64 expected = reduced(exact_extended(n, k), m);
        ASSERT_EQ(engine.binom_extended(n, k), expected) << n << " " << k << " " << m;
        ASSERT_EQ(binom_extended(n, k, m), expected) << n << " " << k << " " << m;
      }
    }
    EXPECT_EQ(engine.binom_extended(INT64_MIN, 21), reduced(exact_extended(-big_power(2, 63), 21), m));
    EXPECT_EQ(engine.binom_extended(-1, max_word), m - 1);
    EXPECT_EQ(engine.binom_extended(-2, INT64_MIN), max_word / 2 % m);
  }
}

TEST(Family, GaussianBinomialsAreRightForEveryQModuloSmallPrimes) {
  for (u64 q = 0; q <= 13; ++q) {
    std::vector<std::tuple<u64, u64, Big>> values;
    for (u64 n = 0; n <= 30; ++n) {
      for (u64 k = n % 2; k <= n + 1; k += 2) values.emplace_back(n, k, exact_qbinom(wide(n), wide(k), wide(q)));
    }
    for (const u64 p : Words{2, 3, 7, 13, ntt_prime, last_prime}) {
      Queries queries;
      for (const auto& [n, k, value] : values) queries.add(n, k, reduced(value, p));
      for (const Method method : {Method::automatic, Method::direct, Method::table}) {
        if (applies(method, p, 30)) queries.check(p, {.method = method}, Function::qbinom, q);
      }
    }
  }
  EXPECT_EQ(qbinom(9, 4, -3, ntt_prime), reduced(exact_qbinom(9, 4, -3), ntt_prime));
  EXPECT_EQ(qbinom(10, 4, -1, ntt_prime), 10U);
}

TEST(Family, GaussianBinomialsObeyPascalsRuleOnLongRowsAndForQOfSmallOrder) {
  Random random(10);
  for (const u64 p : {ntt_prime, u64{4294967291}, mersenne}) {
    for (const u64 q : {u64{3}, pow_mod(3, (p - 1) / (p == ntt_prime ? 119 : 10), p)}) {
      Words ns, ks;
      for (int i = 0; i < 700; ++i) {
        const u64 n = 2 + random.up_to(200000), k = 1 + random.up_to(n - 2);
        ns.insert(ns.end(), {n, n - 1, n - 1});
        ks.insert(ks.end(), {k, k - 1, k});
      }
      for_each_isa([&] {
        const Words found = answers(Engine(p), Function::qbinom, ns, ks, q);
        for (size_t i = 0; i < found.size(); i += 3) {
          ASSERT_EQ(found[i], add_mod(found[i + 1], mul_mod(pow_mod(q, ks[i], p), found[i + 2], p), p))
              << p << " " << q;
        }
        EXPECT_GT(std::ranges::count_if(found, [](u64 x) { return x != 0; }), 700);
        EXPECT_EQ(found[0], qbinom(ns[0], ks[0], q, p, {.method = Method::direct}));
      });
    }
  }
}

TEST(Family, GaussianBinomialsNeedAPrimeAndMayChangeQ) {
  EXPECT_ERROR(qbinom(5, 2, 3, 9), DomainError, "prime");
  EXPECT_THROW(qbinom(5, 7, 1, 6), DomainError);
  EXPECT_THROW(answers(Engine(6), Function::qbinom, {5}, {2}, 1), DomainError);
  const Engine engine(ntt_prime, {.method = Method::table});
  for (const int q : {2, 3, 2, 0, 5}) EXPECT_EQ(engine.qbinom(40, 17, q), reduced(exact_qbinom(40, 17, q), ntt_prime));
}

TEST(Family, SumsMatchExactIntegersUnderEachOfTheirMethods) {
  Random random(11);
  std::vector<std::tuple<u64, u64, Big>> values;
  for (int i = 0; i < 60; ++i) {
    const u64 n = random.of_any_size(11), k = i % 10 == 0 ? max_word : random.up_to(n + 1);
    values.emplace_back(n, k, exact(Function::binom_sum, wide(n), wide(k)));
  }
  for (const u64 m : varied_moduli()) {
    Queries queries;
    for (const auto& [n, k, value] : values) queries.add(n, k, reduced(value, m));
    for (const Method method : {Method::automatic, Method::direct, Method::table, Method::sqrt}) {
      const bool by_digits = method == Method::table || method == Method::sqrt;
      if (!by_digits || applies(Method::lucas, m, 0)) queries.check(m, {.method = method}, Function::binom_sum);
    }
  }
}

TEST(Family, LongSumsReachHalfTheRowAndStepByOneBinomial) {
  for_each_isa([] {
    for (const u64 p : {u64{7}, u64{1000003}, ntt_prime, mersenne}) {
      const u64 k = p < ntt_prime ? quintillion : 3000000;
      EXPECT_EQ(binom_sum(2 * k + 1, k, p), pow_mod(4, k, p)) << p;
      const u64 n = p < ntt_prime ? 3 * quintillion : 900000000;
      EXPECT_EQ(binom_sum(n, k, p), add_mod(binom_sum(n, k - 1, p), binom(n, k, p), p)) << p;
    }
  });
  for (const u64 m : {u64{720720}, last_prime, three_to_40}) {
    EXPECT_EQ(binom_sum(max_word, max_word, m), pow_mod(2, max_word, m));
    EXPECT_EQ(add_mod(binom_sum(max_word, max_word - 1, m), 1, m), pow_mod(2, max_word, m));
  }
}

TEST(Family, RowsAndTrianglesMatchExactIntegers) {
  std::vector<Big> long_row{1};
  const unsigned long n = 4500;
  for (unsigned long k = 0; k < n; ++k) long_row.emplace_back(long_row[k] * (n - k) / (k + 1));
  for (const u64 m : varied_moduli()) {
    Words expected;
    for (const Big& value : long_row) expected.push_back(reduced(value, m));
    for_each_isa([&] { EXPECT_TRUE(row(n, m) == expected) << m; });
    std::vector<Words> rows(40);
    for (u64 i = 0; i < rows.size(); ++i) {
      for (u64 k = 0; k <= i; ++k) rows[i].push_back(exact_binom(i, k, m));
    }
    for (const Method method : {Method::automatic, Method::direct, Method::pascal}) {
      const Engine engine(m, {.method = method});
      EXPECT_TRUE(engine.triangle(rows.size()) == rows) << describe(method, m);
      for (u64 i = 0; i < rows.size(); ++i) ASSERT_EQ(engine.row(i), rows[i]) << describe(method, m);
    }
  }
}

}  // namespace
}  // namespace modcomb::test
