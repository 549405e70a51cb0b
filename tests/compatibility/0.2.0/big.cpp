// Every public name that version 0.2.0 added to big.hpp. This must pass against that version's headers too.
#include <modcomb/big.hpp>
#include <type_traits>
#include <vector>

using namespace modcomb::big;

#include "members.hpp"
#include "moduli.hpp"

namespace {

using List = std::vector<mpz_class>;

void check_functions(const auto&... options) {
  static_assert(std::is_same_v<decltype(rational_binom(1, 1, 1, options...)), mpq_class>);
  static_assert(std::is_same_v<decltype(rational_binom(1, 1, 1, 1, options...)), mpz_class>);
  CHECK(stripped_factorial(10, 10, options...) == 36288);
  CHECK(stripped_factorial(10, 10, 1000, options...) == 288);
  CHECK(double_factorial(9, options...) == 945);
  CHECK(double_factorial(9, 100, options...) == 45);
  CHECK(rational_binom(-1, 2, 2, options...) == mpq_class(3, 8));
  CHECK(rational_binom(-1, 2, 2, 101, options...) == 13);
  CHECK(qbinom(4, 2, 3, options...) == 130);
  CHECK(inverses(3, 7, options...) == List{0, 1, 4, 5});
  CHECK(factorize(12, options...) == std::vector<PrimePower>{{2, 2}, {.prime = 3, .exponent = 1}});
  check_batches_with_moduli<mpz_class>(options...);
}

}  // namespace

int main() {
  check_functions();
  check_functions(modcomb::Options{});
  check_added_members<Engine, mpz_class>();
  CHECK(PrimePower{}.prime == 0 && PrimePower{}.exponent == 0);
  CHECK(crt({{3, 4}, {5, 6}}) == Congruence{.residue = 11, .modulus = 12});
  CHECK(crt(std::vector<Congruence>{{1, 2}}) != Congruence{});
  CHECK(Congruence{}.residue == 0 && Congruence{}.modulus == 1);
}
