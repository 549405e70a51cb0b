// Every public name of big.hpp at version 0.1.0. This must pass against that version's headers too.
#include <modcomb/big.hpp>
#include <type_traits>
#include <vector>

#include "../check.hpp"
#include "members.hpp"

namespace {

namespace big = modcomb::big;
using List = std::vector<mpz_class>;

void check_exact_values(const auto&... options) {
  static_assert(std::is_same_v<decltype(big::binom(1, 1, options...)), mpz_class>);
  CHECK(big::binom(mpz_class(70), 35, options...) == mpz_class("112186277816662845432"));
  CHECK(big::binom_extended(-5, 3, options...) == -35);
  CHECK(big::factorial(6, options...) == 720);
  CHECK(big::perm(10, 2, options...) == 90);
  CHECK(big::multinomial({1, 2, 3}, options...) == 60);
  CHECK(big::multinomial(List{2, 2}, options...) == 6);
  CHECK(big::catalan(5, options...) == 42);
  CHECK(big::multichoose(5, 3, options...) == 35);
  CHECK(big::binom_sum(10, 3, options...) == 176);
  CHECK(big::row(3, options...) == List{1, 3, 3, 1});
  CHECK(big::triangle(2, options...) == std::vector<List>{List(1, 1), List(2, 1)});
}

void check_residues(const auto&... options) {
  const mpz_class huge = mpz_class(1) << 100;
  CHECK(big::binom(huge + 1, 1, huge, options...) == 1);
  CHECK(big::binom_extended(-5, 3, huge, options...) == huge - 35);
  CHECK(big::factorial(6, 101, options...) == 13);
  CHECK(big::perm(10, 2, 11, options...) == 2);
  CHECK(big::multinomial({1, 2, 3}, 11, options...) == 5);
  CHECK(big::multinomial(List{2, 2}, 5, options...) == 1);
  CHECK(big::catalan(5, 11, options...) == 9);
  CHECK(big::multichoose(5, 3, 11, options...) == 2);
  CHECK(big::qbinom(4, 2, 3, 101, options...) == 29);
  CHECK(big::binom_sum(10, 3, 101, options...) == 75);
  CHECK(big::row(3, 3, options...) == List{1, 0, 0, 1});
  CHECK(big::triangle(2, 1, options...) == std::vector<List>{List(1, 0), List(2, 0)});
}

void check_arithmetic() {
  CHECK(big::is_prime((mpz_class(1) << 127) - 1));
  CHECK(big::inverse_mod(3, 10) == 7);
  CHECK(big::pow_mod(2, 10, 1000) == 24);
  CHECK(big::divide_mod(4, 3, 10) == 8);
  CHECK(big::factorial_valuation(100, 5) == 24);
  CHECK(big::binom_valuation(8, 3, 2) == 3);
  CHECK(big::nonzero_count(10, 3) == 4);
}

}  // namespace

int main() {
  check_exact_values();
  check_exact_values(modcomb::Options{});
  check_residues();
  check_residues(modcomb::Options{});
  check_arithmetic();
  check_engine_members<big::Engine, mpz_class>();
  CHECK(big::Engine(77, {7, 11}).binom(10, 3) == 43);
  CHECK(big::Engine(77, List{7, 11}, modcomb::Options{}).binom(10, 3) == 43);
  CHECK_THROWS(modcomb::DomainError, big::Engine(77, {5}));
}
