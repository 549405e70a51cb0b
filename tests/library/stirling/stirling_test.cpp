// Stirling and Bell numbers: each method against FLINT's exact values, and the identities at sizes past those.
#include "support/cases.hpp"
#include "support/flint.hpp"

namespace modcomb::test {
namespace {

constexpr std::array stirling_functions = {Function::stirling1, Function::stirling2, Function::bell};

Big by_flint(Function function, u64 n, u64 k) {
  return Big(function == Function::bell ? flint_bell(n) : flint_stirling(function == Function::stirling1, n, k), 16);
}

template <class AnyEngine, class Int>
auto stirling_value(const AnyEngine& engine, Function function, const Int& n, const Int& k) {
  if (function == Function::bell) return engine.bell(n);
  return function == Function::stirling1 ? engine.stirling1(n, k) : engine.stirling2(n, k);
}

template <class AnyEngine, class Int>
std::vector<Int> stirling_batch(const AnyEngine& engine, Function function, std::vector<Int> ns,
                                const std::vector<Int>& ks) {
  if (function == Function::bell) engine.bell(ns, ns);
  if (function == Function::stirling1) engine.stirling1(ns, ks, ns);
  if (function == Function::stirling2) engine.stirling2(ns, ks, ns);
  return ns;
}

/// Checks a method on n <= top_n and k <= top_k, singly and in a batch, and on words on every instruction set.
void check_stirling_method(Method method, Function function, const std::vector<Big>& moduli, u64 top_k = 300) {
  constexpr u64 top_n = 300;
  Random random(17);
  Words ns, ks;
  std::vector<Big> big_ns, big_ks, values;
  for (u64 i = 0; i < 150; ++i) {
    const u64 n = i < 36 ? i / 6 : random.up_to(top_n);
    const u64 edge = random.up_to(std::min<u64>(n, 12));
    const u64 k = i < 36 ? i % 6 : i % 3 == 0 ? edge : i % 3 == 1 ? n - edge : random.up_to(n + 1);
    ns.push_back(n);
    ks.push_back(k % (top_k + 1));
    big_ns.push_back(wide(n));
    big_ks.push_back(wide(ks.back()));
    values.push_back(by_flint(function, n, ks.back()));
  }
  for (const Big& m : moduli) {
    SCOPED_TRACE(std::string(to_string(method)) + " modulo " + m.get_str());
    std::vector<Big> expected;
    expected.reserve(values.size());
    for (const Big& value : values) expected.push_back(reduced(value, m));
    const big::Engine big_engine(m, {.method = method});
    for (size_t i = 0; i < ns.size(); i += 7)
      ASSERT_EQ(stirling_value(big_engine, function, ns[i], ks[i]), expected[i]) << ns[i] << " " << ks[i];
    ASSERT_EQ(stirling_batch(big_engine, function, big_ns, big_ks), expected);
    if (m > wide(max_word)) continue;
    for_each_isa([&] {
      const Engine engine(detail::saturate(m), {.method = method});
      const Words found = stirling_batch(Engine(engine.modulus(), engine.options()), function, ns, ks);
      for (size_t i = 0; i < ns.size(); ++i) {
        ASSERT_EQ(wide(found[i]), expected[i]) << ns[i] << " " << ks[i];
        ASSERT_EQ(stirling_value(engine, function, ns[i], ks[i]), found[i]) << ns[i] << " " << ks[i];
      }
    });
  }
}

std::vector<Big> square_free_stirling_moduli() {
  return {1, 2, 3, 7, 30030, 97, 293, 998244353, 1000000007, 4294967291U, big_power(2, 61) - 1};
}

std::vector<Big> all_stirling_moduli() {
  std::vector<Big> moduli = square_free_stirling_moduli();
  moduli.insert(moduli.end(), {4, 720720, 10201, wide(three_to_40), wide(quintillion), wide(max_word), big_power(2, 63),
                               big_power(2, 64), big_power(2, 127) - 1, big_power(10, 30), big_power(3, 200)});
  return moduli;
}

TEST(Stirling, EachGeneralMethodAgreesWithFlint) {
  for (const Function function : stirling_functions) {
    for (const Method method : {Method::automatic, Method::pascal, Method::table})
      check_stirling_method(method, function, all_stirling_moduli());
    check_stirling_method(Method::lucas, function, square_free_stirling_moduli());
  }
}

TEST(Stirling, TheMethodsForEdgesAgreeWithFlint) {
  check_stirling_method(Method::polynomial, Function::stirling1, all_stirling_moduli());
  check_stirling_method(Method::polynomial, Function::stirling2, all_stirling_moduli());
  check_stirling_method(Method::polynomial, Function::stirling2, all_stirling_moduli(), 2);
  check_stirling_method(Method::sqrt, Function::stirling1, all_stirling_moduli(), 2);
}

TEST(Stirling, ExactValuesAgreeWithFlint) {
  std::vector<std::pair<u64, u64>> queries = {{1500, 700}, {1500, 2},    {1500, 9},   {1500, 60},
                                              {900, 898},  {1200, 1100}, {2000, 1950}};
  for (u64 n = 0; n < 70; n += 1 + n / 10) {
    for (u64 k = 0; k <= n + 1; ++k) queries.emplace_back(n, k);
  }
  for (const auto& [n, k] : queries) {
    ASSERT_EQ(big::stirling1(n, k, Options{.threads = 2}), by_flint(Function::stirling1, n, k)) << n << " " << k;
    ASSERT_EQ(big::stirling2(n, k), by_flint(Function::stirling2, n, k)) << n << " " << k;
    if (k == 0 || n > 70) {
      ASSERT_EQ(big::bell(n), by_flint(Function::bell, n, 0)) << n;
    }
  }
}

TEST(Stirling, IsZeroForNegativeOperands) {
  EXPECT_EQ(stirling1(-3, -3, 7), 0U);
  EXPECT_EQ(stirling2(3, -1, 7), 0U);
  EXPECT_EQ(bell(-1, 7), 0U);
  EXPECT_EQ(big::stirling1(-3, -3), 0);
  EXPECT_EQ(big::bell(-1), 0);
  const std::vector<Big> ns = {-2, 3, 0, -1}, ks = {-2, -1, 0, -5};
  for (const Function function : {Function::stirling1, Function::stirling2})
    EXPECT_EQ(stirling_batch(big::Engine(7), function, ns, ks), (std::vector<Big>{0, 0, 1, 0}));
  EXPECT_EQ(stirling_batch(big::Engine(7), Function::bell, ns, ks), (std::vector<Big>{0, 5, 1, 0}));
}

TEST(Stirling, TheEdgesHaveTheirClosedFormsAtAnyN) {
  for (const Big& n : {wide(quintillion), wide(max_word), big_power(10, 100), Big(big_power(6, 90) + 2)}) {
    const Big first = big::binom(n, 2) * big::binom(n, 4);
    const Big second = big::binom(n, 4) * big::binom(n - 2, 2);
    EXPECT_EQ(big::stirling1(n, n - 3), first);
    EXPECT_EQ(big::stirling2(n, n - 3), second);
    for (const Big& m : all_stirling_moduli()) {
      const big::Engine engine(m);
      EXPECT_EQ(engine.stirling1(n, n - 3), reduced(first, m)) << n << " " << m;
      EXPECT_EQ(engine.stirling2(n, n - 3), reduced(second, m)) << n << " " << m;
      Big power;
      mpz_powm(power.get_mpz_t(), Big(2).get_mpz_t(), Big(n - 1).get_mpz_t(), m.get_mpz_t());
      EXPECT_EQ(engine.stirling2(n, 2), reduced(power - 1, m)) << n << " " << m;
    }
  }
  EXPECT_EQ(stirling1(quintillion, 1000, quintillion), 0U);
  EXPECT_EQ(stirling1(100'000'000, 1, 1'000'000'007), factorial(99'999'999, 1'000'000'007));
  EXPECT_EQ(stirling1(10007, 2, u64{10007} * 10007), 0U);  // Wolstenholme's theorem.
}

TEST(Stirling, SmallPrimesObeyTheRecurrencesAtFullSize) {
  Random random(5);
  for (const u64 p : Words{2, 3, 13, 211}) {
    const Engine engine(p);
    for (const Function function : {Function::stirling1, Function::stirling2}) {
      const bool first = function == Function::stirling1;
      Words ns, ks;
      for (int i = 0; i < 300; ++i) {
        // The binomial is C(top, steps), which has no carries, so that many values are not 0.
        const u64 top = random.word() / 4 / p, steps = random.without_carries(top, p);
        const u64 gap = steps * (p - 1) + random.up_to(p / 2), low = 1 + random.up_to(p - 1);
        const u64 n = first ? top * p + low : (top - steps) * p + low + gap;
        ns.insert(ns.end(), {n, n - 1, n - 1});
        ks.insert(ks.end(), {n - gap, n - gap - 1, n - gap});
      }
      const Words found = stirling_batch(engine, function, ns, ks);
      for (size_t i = 0; i < ns.size(); i += 3) {
        ASSERT_EQ(found[i], add_mod(found[i + 1], mul_mod(first ? ns[i] - 1 : ks[i], found[i + 2], p), p)) << p;
        ASSERT_EQ(stirling_value(big::Engine(p), function, ns[i], ks[i]), wide(found[i]));
      }
      EXPECT_GT(std::ranges::count_if(found, [](u64 x) { return x != 0; }), 100) << p;
    }
  }
}

TEST(Stirling, BellNumbersHaveTheirPeriodModuloAPrime) {
  for (const u64 p : Words{2, 3, 5, 13, 53}) {
    const Big period = (big_power(p, p) - 1) / wide(p - 1);
    const big::Engine engine(p);
    for (const u64 n : Words{0, 1, 77, 290})
      EXPECT_EQ(engine.bell(period * 12345 + wide(n)), reduced(by_flint(Function::bell, n, 0), wide(p))) << p;
  }
}

TEST(Stirling, LongRowsGoByTilesOnSeveralThreads) {
  for (const Function function : {Function::stirling1, Function::stirling2}) {
    const Words ns = {9000, 9700, 9700, 9705}, ks = {8000, 8900, 700, 4000};
    const Engine engine(9973 * 9973, {.threads = 3, .method = Method::pascal});
    // A whole row keeps the batch together.
    Words all_ns = ns, all_ks = ks;
    for (u64 k = 1; k < 9705; ++k) all_ns.push_back(9705), all_ks.push_back(k);
    const Words found = stirling_batch(engine, function, all_ns, all_ks);
    for (size_t i = 0; i < ns.size(); ++i) EXPECT_EQ(found[i], stirling_value(engine, function, ns[i], ks[i]));
    u64 sum = 1;
    for (size_t i = ns.size(); i < found.size(); ++i) sum = add_mod(sum, found[i], engine.modulus());
    EXPECT_EQ(sum, function == Function::stirling1 ? factorial(9705, engine.modulus()) : engine.bell(9705));
    EXPECT_EQ(stirling_value(engine, function, 18000, 9000),
              stirling_value(Engine(engine.modulus(), {.method = Method::polynomial}), function, 18000, 9000));
  }
}

TEST(Stirling, LongBatchesOnSmallTrianglesEqualSingleQueries) {
  Random random(2501);
  for (const u64 m : Words{1, 2, 3, 499, 30030, 720720, contest_prime, quintillion, last_prime}) {
    for (const Function function : {Function::stirling1, Function::stirling2}) {
      const bool square_free = m <= 30030;
      Words ns(40000), ks(ns.size());
      for (size_t i = 0; i < ns.size(); ++i) {
        ns[i] = square_free ? random.of_any_size() : random.up_to(200);
        ks[i] = random.one_in(4) ? random.of_any_size()
                                 : ns[i] - random.up_to(random.one_in(2) ? ns[i] : std::min<u64>(ns[i], 600));
      }
      const Engine engine(m);
      Words out = ns;
      function == Function::stirling1 ? engine.stirling1(out, ks, out) : engine.stirling2(out, ks, out);
      for (size_t i = 0; i < ns.size(); i += 7 * thinning)
        ASSERT_EQ(out[i], stirling_value(engine, function, ns[i], ks[i])) << ns[i] << " " << ks[i] << " mod " << m;
    }
  }
}

TEST(Stirling, AMixedBatchGoesInParts) {
  const Words ns = {quintillion, 50, quintillion, 3000, max_word}, ks = {quintillion - 5, 20, 4, 1500, max_word - 1};
  const Engine engine(quintillion);
  const Words found = stirling_batch(engine, Function::stirling2, ns, ks);
  for (size_t i = 0; i < ns.size(); ++i) EXPECT_EQ(found[i], stirling2(ns[i], ks[i], quintillion));
}

TEST(Stirling, AStreamKeepsATriangleWithinTheMemoryLimit) {
  const Engine roomy(1'000'000'007), tight(1'000'000'007, {.max_memory = 100'000});
  for (u64 i = 0; i < 300; ++i) ASSERT_EQ(roomy.stirling1(500 - i % 7, i), tight.stirling1(500 - i % 7, i));
  EXPECT_GT(roomy.memory_used(), 500'000U);
  EXPECT_LE(tight.memory_used(), 100'000U);
  EXPECT_EQ(roomy.explain(Function::stirling1, {400, 200}).steps[0].method, Method::table);
  EXPECT_EQ(roomy.qbinom(10, 4, 2), 53743987U);  // Its state is kept beside the triangle.
}

TEST(Stirling, RefusesWhatIsTooLongOrCannotApply) {
  EXPECT_THROW(stirling2(quintillion, quintillion / 2, quintillion), LimitError);
  EXPECT_THROW(bell(quintillion, 4), LimitError);
  EXPECT_THROW(big::bell(big_power(10, 400)), LimitError);
  EXPECT_THROW(big::stirling1(quintillion, 5), LimitError);
  EXPECT_THROW(big::stirling2(2000, 1000, Options{.max_seconds = 0}), LimitError);
  EXPECT_THROW(stirling2(100, 50, 49, {.method = Method::lucas}), DomainError);
  EXPECT_THROW(stirling2(100, 50, 7, {.method = Method::granville}), DomainError);
  EXPECT_THROW(bell(100, 7, {.method = Method::sqrt}), DomainError);
}

}  // namespace
}  // namespace modcomb::test
