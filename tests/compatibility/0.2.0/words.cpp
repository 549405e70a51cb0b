// Every public name that version 0.2.0 added and that needs no GMP, but for those of io.hpp. This must pass against
// that version's headers too, so a change that makes it fail is mended in the library, not here.
#include <cstdint>
#include <functional>
#include <modcomb/modcomb.hpp>
#include <modcomb/prime.hpp>
#include <sstream>
#include <type_traits>
#include <vector>
#include <version>

#ifdef __cpp_lib_format
#include <format>
#endif

using namespace modcomb;

#include "members.hpp"
#include "moduli.hpp"

namespace {

using u64 = std::uint64_t;
using List = std::vector<u64>;

void check_functions(const auto&... options) {
  static_assert(std::is_same_v<decltype(rational_binom(1, 1, 1, 1, options...)), u64>);
  CHECK(stripped_factorial(10, 10, 1000, options...) == 288);
  CHECK(double_factorial(9, 100, options...) == 45);
  CHECK(rational_binom(-1, 2, 2, 101, options...) == 13);
  check_batches_with_moduli<u64>(options...);
}

void check_tree_method() {
  CHECK(to_string(Method::tree) == "tree" && parse_method("tree") == Method::tree);
  List values{6, 10};
  factorial(values, List{7, 11}, values, {.method = Method::tree});
  CHECK(values == List{6, 10});
}

void check_prime_engine() {
  static_assert(!std::is_convertible_v<int, PrimeEngine>);
  PrimeEngine engine(7);
  engine = PrimeEngine(101);
  const PrimeEngine copy = engine;
  CHECK(copy.modulus() == 101 && copy.binom(10, 3) == 19 && copy.factorial(6) == 13);
  List values{4, 5};
  copy.binom(values, List{2, 1}, values);
  CHECK(values == List{6, 5});
  copy.factorial(values, values);
  CHECK(values == List{13, 19});
  CHECK_THROWS(DomainError, PrimeEngine(100));
}

/// The modulus of Mint is 101.
template <class Mint>
void check_modint() {
  const Mint x = 10;
  CHECK(x < Mint(11) && x > Mint(9) && x <= Mint(10) && x >= Mint(10) && x < Mint(-1));
  CHECK(static_cast<bool>(x) && !Mint(101));
  CHECK(std::hash<Mint>()(x) == std::hash<Mint>()(111));
  CHECK(Mint(__int128{1} << 100) == 1 && Mint::raw(__int128{1} << 100) == 1 && x.pow(__int128{100} << 64) == 1);
  std::istringstream stream("-101000000000000000000000000001");
  Mint read;
  CHECK(stream >> read && read == 100);
#ifdef __cpp_lib_format
  CHECK(std::format("{:>4}", x) == "  10");
#endif
}

template <class Mint>
void check_table() {
  Table<Mint> table;
  static_assert(std::is_same_v<decltype(table(1, 1)), Mint>);
  CHECK(table.c(10, 3) == 19 && table(10, 3) == 19);
  CHECK(table.multichoose(5, 3) == 35);
  CHECK(table.binom_sum(10, 3) == 75);
  CHECK(table.inverse_binom(10, 3) == 16);
  const std::vector<int> ks{3, 2};
  std::vector<Mint> residues(2);
  List values{10, 4};
  table.binom(values, ks, residues);
  CHECK(residues == std::vector<Mint>{19, 6});
  table.binom(values, ks, values);
  CHECK(values == List{19, 6});
}

}  // namespace

int main() {
  check_functions();
  check_functions(Options{});
  check_added_members<Engine, u64>();
  check_tree_method();
  check_prime_engine();
  DynamicModInt<1>::set_mod(101);
  check_modint<ModInt<101>>();
  check_modint<DynamicModInt<1>>();
  check_table<ModInt<101>>();
  check_table<DynamicModInt<1>>();
}
