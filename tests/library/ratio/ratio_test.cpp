// Every n and k up to 200, modulo every m up to 200, through each method that applies.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// Modulo an m with several primes, only one k in each `stride` is taken.
void check_small_inputs(Method method, u64 stride = 1) {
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

TEST(SmallInputs, Automatic) { check_small_inputs(Method::automatic); }

TEST(SmallInputs, Pascal) { check_small_inputs(Method::pascal); }
TEST(SmallInputs, Table) { check_small_inputs(Method::table); }
TEST(SmallInputs, Lucas) { check_small_inputs(Method::lucas); }
TEST(SmallInputs, Granville) { check_small_inputs(Method::granville); }

TEST(SmallInputs, Sparse) { check_small_inputs(Method::sparse); }

// These three plan each query by itself. They get all of every prime power, and a share of the other moduli, whose
// answers only join those by the Chinese remainder theorem.
TEST(SmallInputs, Direct) { check_small_inputs(Method::direct, 31); }
TEST(SmallInputs, Polynomial) { check_small_inputs(Method::polynomial, 31); }
TEST(SmallInputs, Sqrt) { check_small_inputs(Method::sqrt, 31); }

// A minute more: run it with --gtest_also_run_disabled_tests.
TEST(SmallInputs, DISABLED_TheSameThreeOnAllOfEveryModulus) {
  for (const Method method : {Method::direct, Method::polynomial, Method::sqrt}) check_small_inputs(method);
}

}  // namespace
}  // namespace modcomb::test
