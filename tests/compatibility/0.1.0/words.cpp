// Every public name of version 0.1.0 that needs no GMP. This must pass against that version's headers too, so a change
// that makes it fail is mended in the library, not here.
#include <cstdint>
#include <functional>
#include <modcomb/arith.hpp>
#include <modcomb/compact.hpp>
#include <modcomb/dynamic_modint.hpp>
#include <modcomb/engine.hpp>
#include <modcomb/errors.hpp>
#include <modcomb/exact.hpp>
#include <modcomb/modcomb.hpp>
#include <modcomb/modint.hpp>
#include <modcomb/options.hpp>
#include <modcomb/table.hpp>
#include <modcomb/version.hpp>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "../check.hpp"
#include "members.hpp"

namespace {

using namespace modcomb;
using u64 = std::uint64_t;
using List = std::vector<u64>;

template <class Expected, class Actual>
bool is(const Actual& actual, const Expected& expected) {
  static_assert(std::is_same_v<Actual, Expected>);
  return actual == expected;
}

std::string printed(const auto& value) {
  std::ostringstream stream;
  stream << value;
  return stream.str();
}

void check_one_shot_functions(const auto&... options) {
  CHECK(is<u64>(binom(10, 3, 101, options...), 19));
  CHECK(is<u64>(binom(static_cast<signed char>(10), __int128{3}, 101ULL, options...), 19));
  CHECK(is<u64>(binom_extended(-5, 3, 101, options...), 66));
  CHECK(is<u64>(factorial(6, 101, options...), 13));
  CHECK(is<u64>(perm(10, 2, 101, options...), 90));
  CHECK(is<u64>(multinomial({1, 2, 3}, 101, options...), 60));
  CHECK(is<u64>(multinomial(std::vector<int>{2, 2}, 101, options...), 6));
  CHECK(is<u64>(catalan(5, 101, options...), 42));
  CHECK(is<u64>(multichoose(5, 3, 101, options...), 35));
  CHECK(is<u64>(qbinom(4, 2, 3, 101, options...), 29));
  CHECK(is<u64>(binom_sum(10, 3, 101, options...), 75));
  CHECK(is<List>(row(3, 101, options...), {1, 3, 3, 1}));
  CHECK(is<std::vector<List>>(triangle(2, 101, options...), {{1}, {1, 1}}));
}

void check_arithmetic() {
  static_assert(binom_exact(10, 3) == 120);
  static_assert(is_prime(101) && !is_prime(-101));
  static_assert(pow_mod(3, -1, 10) == 7 && inverse_mod(3, 10) == 7 && divide_mod(4, 3, 10) == 8);
  CHECK(is<List>(inverses(3, 7), {0, 1, 4, 5}));
  CHECK(is<std::vector<PrimePower>>(factorize(12), {{2, 2}, {.prime = 3, .exponent = 1}}));
  CHECK(is<u64>(PrimePower{}.prime, 0) && is<unsigned>(PrimePower{}.exponent, 0));
  CHECK(is<Congruence>(crt({{3, 4}, {5, 6}}), {.residue = 11, .modulus = 12}));
  CHECK(crt(std::vector<Congruence>{{1, 2}}) != Congruence{});
  CHECK(is<u64>(Congruence{}.residue, 0) && is<u64>(Congruence{}.modulus, 1));
  CHECK(is<u64>(factorial_valuation(100, 5), 24));
  CHECK(is<u64>(binom_valuation(8, 3, 2), 3));
  CHECK(is<u64>(nonzero_count(10, 3), 4));
}

void check_options() {
  const Options defaults;
  CHECK(is<unsigned>(defaults.threads, 1));
  CHECK(is<u64>(defaults.max_memory, u64{4} << 30));
  CHECK(is<double>(defaults.max_seconds, 600));
  CHECK(is<Method>(defaults.method, Method::automatic));
  CHECK(is<u64>(defaults.expected_queries, 0));
  static_assert(std::is_same_v<decltype(Options::progress), std::function<bool(const Progress&)>>);

  // Programs may rely on the order of the fields.
  const Options given{2, 3, 4.0, Method::lucas, 5, [](const Progress& now) { return now.fraction < now.seconds; }};
  CHECK(given.threads == 2 && given.max_memory == 3 && given.max_seconds == 4 && given.expected_queries == 5);
  CHECK(given.progress(Progress{0.5, 1.0}));

  const std::pair<Method, std::string_view> methods[] = {
      {Method::automatic, "automatic"},   {Method::direct, "direct"}, {Method::pascal, "pascal"},
      {Method::table, "table"},           {Method::lucas, "lucas"},   {Method::granville, "granville"},
      {Method::polynomial, "polynomial"}, {Method::sqrt, "sqrt"},     {Method::sparse, "sparse"}};
  for (const auto& [method, name] : methods) {
    CHECK(is<std::string_view>(to_string(method), name));
    CHECK(parse_method(name) == method);
    CHECK(binom(10, 3, 101, {.method = method}) == 19);
  }
}

void check_plans() {
  const Plan::Step step{"7", 2, Method::lucas, Method::table, "because", 0.5, 64};
  CHECK(is<std::string>(step.base, "7") && is<unsigned>(step.exponent, 2));
  CHECK(is<Method>(step.method, Method::lucas) && is<Method>(step.digit_method, Method::table));
  CHECK(is<std::string>(step.reason, "because") && is<double>(step.seconds, 0.5) && is<u64>(step.bytes, 64));

  const Plan plan{"49", std::vector<Plan::Step>{step}, 0.5, 64};
  CHECK(is<std::string>(plan.modulus, "49") && plan.steps.size() == 1);
  CHECK(is<double>(plan.seconds, 0.5) && is<u64>(plan.bytes, 64));
  CHECK(is<std::string>(to_string(plan), printed(plan)));
  CHECK(printed(plan).find("because") != std::string::npos);
}

void check_errors() {
  static_assert(std::is_convertible_v<DomainError*, std::domain_error*>);
  static_assert(std::is_convertible_v<OverflowError*, std::overflow_error*>);
  static_assert(std::is_convertible_v<LimitError*, std::runtime_error*>);
  static_assert(std::is_convertible_v<Cancelled*, std::runtime_error*>);
  const std::string text = "text";
  CHECK(DomainError(text).what() == text && OverflowError(text).what() == text && Cancelled(text).what() == text);
  using Kind = LimitError::Kind;
  for (const Kind kind : {Kind::time, Kind::memory, Kind::factoring, Kind::size}) {
    CHECK(is<Kind>(LimitError(kind, text).kind(), kind));
  }
  CHECK_THROWS(DomainError, binom(1, 1, 0));
  CHECK_THROWS(OverflowError, nonzero_count(UINT64_MAX, 2));
  CHECK_THROWS(LimitError, CompactEngine(1'000'000'007));
  const Options cancelling{.method = Method::direct, .progress = [](const Progress&) { return false; }};
  CHECK_THROWS(Cancelled, factorial(10'000'000'000, (u64{1} << 61) - 1, cancelling));
}

void check_compact_engine() {
  CompactEngine engine(7);
  engine = CompactEngine(100);
  const CompactEngine copy = engine;
  CHECK(is<u64>(copy.modulus(), 100));
  CHECK(is<u64>(copy.binom(10, 3), 20));
  List values{10, 4};
  copy.binom(values, List{3, 2}, values);
  CHECK(values == List{20, 6});
}

/// The modulus of Mint is 101.
template <class Mint, class Word>
void check_modint() {
  CHECK(is<Word>(Mint::mod(), 101) && is<Word>(Mint().val(), 0) && Mint::raw(5) == Mint(-96));
  Mint x = 10;
  CHECK(x + 95 == 4 && 4 - x == 95 && x * x == 100 && 20 / x == 2 && x != 11);
  CHECK(is<Mint>(+x, 10) && is<Mint>(-x, 91));
  CHECK(is<Mint>(x.pow(2), 100) && is<Mint>(x.inv(), 91) && x.pow(-1) == 91);
  CHECK(&(x += 3) == &x && &(x -= 1) == &x && &(x *= 4) == &x && &(x /= 2) == &x);
  CHECK(x++ == 24);
  CHECK(++x == 26);
  CHECK(x-- == 26);
  CHECK(--x == 24);
  CHECK(printed(x) == "24");
}

template <class Mint>
void check_table() {
  Table<Mint> table;
  table.reserve(20);
  CHECK(is<Mint>(table.binom(10, 3), 19));
  CHECK(is<Mint>(table.perm(10, 2), 90));
  CHECK(is<Mint>(table.factorial(6), 13));
  CHECK(is<Mint>(table.inverse_factorial(3), 17));
  CHECK(is<Mint>(table.inverse(2), 51));
  CHECK(is<Mint>(table.multinomial({1, 2, 3}), 60));
  CHECK(is<Mint>(table.multinomial(std::vector<int>{2, 2}), 6));
  CHECK(is<Mint>(table.catalan(5), 42));
  table = Table<Mint>(50);
  Table<Mint> moved = std::move(table);
  CHECK(moved.binom(111, 104) == 19);
}

}  // namespace

int main() {
  CHECK(std::string_view("version " MODCOMB_VERSION).find('.') != std::string_view::npos);
  check_one_shot_functions();
  check_one_shot_functions(Options{});
  check_engine_members<Engine, u64>();
  const Engine engine(1'000'000'007);
  engine.reserve(100'000);
  CHECK(engine.memory_used() > 100'000);
  check_arithmetic();
  check_options();
  check_plans();
  check_errors();
  check_compact_engine();

  static_assert((ModInt<101>(10).pow(2) / 5 + 1).val() == 21);
  CHECK(is<u64>(ModInt<UINT64_MAX>(-1).val(), UINT64_MAX - 1));
  DynamicModInt<1>::set_mod(101);
  CHECK(DynamicModInt<>::mod() == 998244353);
  check_modint<ModInt<101>, std::uint32_t>();
  check_modint<DynamicModInt<1>, u64>();
  check_table<ModInt<101>>();
  check_table<DynamicModInt<1>>();
}
