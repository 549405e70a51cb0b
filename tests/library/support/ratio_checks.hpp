// Checks that several methods for ratios of factorials must pass. Each method's test file calls those that apply to it.
// The right answers are static, so they are worked out once for all the methods.
#pragma once

#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {

/// Every n and k up to 200, modulo every m up to 200 where the method applies.
///
/// Modulo an m with several primes, only one k in each `stride` is taken. That suits a method which plans each query by
/// itself: those answers only join the ones for prime powers by the Chinese remainder theorem. Such a method also has
/// a disabled test with no stride; --gtest_also_run_disabled_tests runs them all in a minute more.
inline void check_small_inputs(Method method, u64 stride = 1) {
  constexpr u64 last = 200;
  static const std::vector<Big> values = [] {
    std::vector<Big> all;
    for (u64 i = 0; i < (last + 1) * (last + 1); ++i)
      all.push_back(exact_binom(wide(i / (last + 1)), wide(i % (last + 1))));
    return all;
  }();
  const std::vector<Isa> isas = supported_isas();
  const Isa before = detail::active_isa();
  for (u64 m = 1; m <= last; m += thinning) {
    Queries queries;
    const u64 step = factorize(m).size() > 1 ? stride : 1;
    for (u64 n = 0; n <= last && applies(method, m, n); ++n) {
      for (u64 k = (n + m) % step; k <= last; k += step) queries.add(n, k, reduced(values[n * (last + 1) + k], m));
    }
    if (queries.ns.empty()) continue;
    detail::set_isa(isas[m / 6 % isas.size()]);
    const Engine engine(m, {.threads = 0, .method = method});
    EXPECT_TRUE(queries.match(answers(engine, Function::binom, queries.ns, queries.ks))) << m;
    for (size_t i = m; i < queries.ns.size(); i += 97) {
      EXPECT_EQ(engine.binom(queries.ns[i], queries.ks[i]), queries.expected[i]) << m;
    }
  }
  detail::set_isa(before);
}

/// The values in tests/data that the method can reach in a few milliseconds.
inline void check_reference_values(Method method) {
  static const auto rows = [] {
    std::vector<Reference<i128, u64>> all;
    for (const std::string file : word_files) {
      const auto more = read_references(MODCOMB_TEST_DATA + file);
      all.insert(all.end(), more.begin(), more.end());
    }
    return all;
  }();
  size_t reached = 0;
  for (const auto& row : rows) {
    if (row.n < 0 || !applies(method, row.m, static_cast<u64>(row.n))) continue;
    reached += !limit_of([&] {
      const u64 found = binom(row.n, row.k, row.m, {.max_seconds = 0.005, .method = method});
      EXPECT_EQ(found, row.value) << row.line << " by " << to_string(method);
    });
  }
  EXPECT_GT(reached, 100U) << to_string(method);
}

/// Binomials against FLINT, modulo the primes beside each width at which the arithmetic changes.
inline void check_large_primes(Method method) {
  static const std::vector<Case> cases = [] {
    Words primes = edge_primes();
    primes.insert(primes.end(), {ntt_prime, 2013265921, 2113929217, 3221225473});
    std::vector<Case> all;
    for (const u64 p : primes) {
      Random random(p);
      Queries queries;
      for (int i = 0; i < 3; ++i) {
        const u64 n = random.up_to(100000 / thinning), k = random.up_to(n);
        queries.add(n, k, flint_binom(n, k, p));
      }
      all.push_back({p, queries});
    }
    return all;
  }();
  for (const Case& each : cases) for_each_isa([&] { each.check({.method = method}); });
}

/// Binomials and falling factorials with n of up to 64 bits, modulo small prime powers.
inline void check_huge_n(Method method) {
  static const std::vector<Case> cases = [] {
    const std::vector<PrimePower> powers{{2, 1},  {2, 2},  {2, 3},   {2, 4},    {2, 9},    {2, 16}, {3, 1},
                                         {3, 2},  {3, 3},  {3, 10},  {5, 2},    {5, 3},    {5, 7},  {7, 3},
                                         {13, 4}, {37, 3}, {251, 2}, {1291, 1}, {46349, 1}};
    std::vector<Case> all;
    for (const auto& [p, e] : powers) {
      const UnitOracle oracle(p, e);
      Random random(oracle.modulus());
      Queries binomials, products;
      for (u64 i = 0; i < 50 / thinning + 10; ++i) {
        const u64 n = i == 0 ? max_word : random.of_any_size();
        const u64 k = random.without_carries(n, p) + random.up_to(e - 1), few = std::min(n, random.up_to(p * e));
        binomials.add(n, k, oracle.binom(wide(n), wide(k)));
        products.add(n, few, oracle.ratio(wide(n), {wide(n - few)}));
      }
      all.push_back({oracle.modulus(), binomials});
      all.push_back({oracle.modulus(), products, Function::perm});
    }
    return all;
  }();
  for (const Case& each : cases) {
    if (is_practical(method, each.m, max_word)) for_each_isa([&] { each.check({.method = method}); });
  }
}

/// Factorials of n beside each square and twice each square, where sample shifting changes the shape of its blocks.
inline void check_shapes_of_blocks(Method method) {
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (const u64 p : {u64{7340033}, contest_prime, last_prime}) {
      Queries queries;
      u64 product = 1, reached = 0;
      for (u64 side = 4; side <= 1024; side *= 2) {
        for (const u64 n :
             {side * side - 1, side * side, side * side + side, side * side + 2 * side, 2 * side * side + 1}) {
          while (reached < n) product = mul_mod(product, ++reached, p);
          queries.add(n, 0, product);
        }
      }
      all.push_back({p, queries, Function::factorial});
    }
    return all;
  }();
  for (const Case& each : cases) for_each_isa([&] { each.check({.method = method}); });
}

/// Runs that start anywhere and are up to p long. Sample points would collide, or be multiples of p, if a run's length
/// or start were taken carelessly.
inline void check_long_runs(Method method) {
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (const u64 p : Words{37, 67, 131, 257, 1031, 4099, 65537}) {
      const UnitOracle oracle(p, 1);
      Queries binomials, products;
      for (const u64 n : {p / 2 - 1, p / 2, p / 2 + 1, p / 2 + 17, p - 18, p - 2, p - 1, p, 3 * p - 1, p * p - 1}) {
        for (const u64 k : {u64{16}, u64{17}, p / 4, p / 2 - 1, p / 2, p / 2 + 1, p - 17, p - 1}) {
          binomials.add(n, k, oracle.binom(wide(n), wide(k)));
          products.add(n, k, k > n ? 0 : oracle.ratio(wide(n), {wide(n - k)}));
        }
      }
      all.push_back({p, binomials});
      all.push_back({p, products, Function::perm});
    }
    return all;
  }();
  for (const Case& each : cases) each.check({.method = method});
}

/// Short runs across p / 2 and beside p, for a large prime p, must be right and must stay cheap.
inline void check_short_runs(Method method) {
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (const u64 p : edge_primes()) {
      Queries queries;
      for (const u64 anchor : {p / 2, p - 1, p / 2 + p * (p >> 62 == 0)}) {
        for (const u64 k : Words{1, 2, 17, 700}) {
          for (const u64 n : {anchor - 1, anchor, anchor + 1, anchor + k / 16, anchor + std::min<u64>(k, 50)}) {
            const u64 value = exact_binom(n, k, p);
            queries.add(n, k, value);
            queries.add(n, n - k, value);
          }
        }
      }
      all.push_back({p, queries});
    }
    return all;
  }();
  for (const Case& each : cases) each.check({.max_seconds = 0.1, .method = method});
}

/// factorial, perm, catalan and multichoose, against exact integers. Of these, pascal serves only multichoose.
inline void check_other_ratios(Method method) {
  constexpr u64 count = 130;
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (const Function function : {Function::factorial, Function::perm, Function::catalan, Function::multichoose}) {
      std::vector<Big> values;
      for (u64 n = 0; n < count; ++n) values.push_back(exact(function, wide(n), wide(n * n % 47)));
      for (const u64 m : varied_moduli()) {
        Queries queries;
        for (u64 n = m % (3 * thinning); n < count; n += 3 * thinning)
          queries.add(n, n * n % 47, reduced(values[n], m));
        all.push_back({m, queries, function});
      }
    }
    return all;
  }();
  for (const Case& each : cases) {
    if (method == Method::pascal && each.function != Function::multichoose) continue;
    if (is_practical(method, each.m, 2 * count)) each.check({.method = method});
  }
}

/// Multinomials of up to 200 parts, against exact integers.
inline void check_multinomials(Method method) {
  struct Multinomial {
    u64 m;
    Words ks;
    u64 expected;
  };
  static const std::vector<Multinomial> cases = [] {
    Random random(9);
    std::vector<Multinomial> all;
    for (const u64 m : varied_moduli()) {
      for (const u64 parts : Words{1, 3, 8, 200}) {
        Words ks;
        std::vector<Big> big_ks;
        while (ks.size() < parts) {
          ks.push_back(random.up_to(600 / parts));
          big_ks.push_back(wide(ks.back()));
        }
        all.push_back({m, ks, reduced(exact_multinomial(big_ks), m)});
      }
    }
    return all;
  }();
  for (const auto& [m, ks, expected] : cases) {
    if (!is_practical(method, m, 600)) continue;
    ASSERT_EQ(Engine(m, {.method = method}).multinomial(ks), expected) << describe(method, m);
  }
}

/// Stripped and double factorials, against exact integers.
inline void check_scaled_factorials(Method method) {
  constexpr u64 count = 330;
  static const std::vector<Case> cases = [] {
    std::vector<Case> all;
    for (const u64 base : Words{0, 2, 7, 10, 12, 97, 1024}) {
      const Function function = base == 0 ? Function::double_factorial : Function::stripped_factorial;
      std::vector<Big> values;
      for (u64 n = 0; n < count; ++n) values.push_back(exact(function, wide(n), 0, wide(base)));
      for (const u64 m : Words{1, 2, 4, 7, 8, 27, 97, 100000, 720720, ntt_prime, three_to_40, quintillion, max_word}) {
        Queries queries;
        for (u64 n = m % 3; n < count; n += 3 * thinning) queries.add(n, 0, reduced(values[n], m));
        all.push_back({m, queries, function, base});
      }
    }
    return all;
  }();
  for (const Case& each : cases) {
    if (is_practical(method, each.m, count)) each.check({.method = method});
  }
}

/// One binomial modulo each modulus past a word that suits the method. The plan must name the method too.
inline void check_wide_moduli(Method method) {
  const auto check = [&](const Big& m, long n, long k, const std::vector<Method>& suited) {
    if (std::ranges::find(suited, method) == suited.end()) return;
    const big::Engine engine(m, {.method = method});
    EXPECT_EQ(engine.binom(n, k), reduced(exact_binom(n, k), m)) << to_string(method) << " " << m;
    EXPECT_EQ(engine.explain(n, k).steps.at(0).method, method);
  };
  using enum Method;
  check(big_power(2, 127) - 1, 20000, 7000, {direct, table, lucas, granville, sqrt, sparse});
  check(big_power(mersenne, 3), 20000, 7000, {direct, granville, sqrt});
  check(big_power(2, 100), 20000, 7000, {direct, granville, polynomial});
  check(big_power(1009, 12), 20000, 7000, {direct, granville, polynomial, sqrt});
  check(big_power(2, 521) - 1, 20000, 7000, {direct, table, granville, sqrt, sparse});
  check((big_power(2, 127) - 1) * (big_power(2, 107) - 1), 200, 70, {direct, pascal, sqrt});
}

}  // namespace modcomb::test
