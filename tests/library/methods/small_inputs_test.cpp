// Every n and k up to 200, modulo every m up to 200, through each method that applies.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

void check_small_inputs(Method method) {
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
    for (u64 n = 0; n <= last && applies(method, m, n); ++n) {
      for (u64 k = 0; k <= last; ++k) queries.add(n, k, reduced(values[n * (last + 1) + k], m));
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
TEST(SmallInputs, Direct) { check_small_inputs(Method::direct); }
TEST(SmallInputs, Pascal) { check_small_inputs(Method::pascal); }
TEST(SmallInputs, Table) { check_small_inputs(Method::table); }
TEST(SmallInputs, Lucas) { check_small_inputs(Method::lucas); }
TEST(SmallInputs, Granville) { check_small_inputs(Method::granville); }
TEST(SmallInputs, Polynomial) { check_small_inputs(Method::polynomial); }
TEST(SmallInputs, Sqrt) { check_small_inputs(Method::sqrt); }
TEST(SmallInputs, Sparse) { check_small_inputs(Method::sparse); }

}  // namespace
}  // namespace modcomb::test
