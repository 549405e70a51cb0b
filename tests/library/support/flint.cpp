#include "support/flint.hpp"

#include <flint/arith.h>
#include <flint/fmpz.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

namespace modcomb::test {
namespace {

/// The integer that compute(x) sets, in hexadecimal.
template <class Compute>
std::string hexadecimal(const Compute& compute) {
  fmpz_t x;
  fmpz_init(x);
  compute(x);
  std::string text(fmpz_sizeinbase(x, 16) + 2, '\0');
  fmpz_get_str(text.data(), 16, x);
  fmpz_clear(x);
  return text.substr(0, text.find('\0'));
}

}  // namespace

std::string flint_stirling(bool first_kind, std::uint64_t n, std::uint64_t k) {
  return hexadecimal([&](fmpz* x) { (first_kind ? arith_stirling_number_1u : arith_stirling_number_2)(x, n, k); });
}

std::string flint_bell(std::uint64_t n) {
  return hexadecimal([&](fmpz* x) { arith_bell_number(x, n); });
}

std::uint64_t flint_factorial(std::uint64_t n, std::uint64_t m) {
  return n_factorial_fast_mod2_preinv(n, m, n_preinvert_limb(m));
}

std::uint64_t flint_binom(std::uint64_t n, std::uint64_t k, std::uint64_t p) {
  std::uint64_t above = 1, below = 1;
  for (; k != 0; n /= p, k /= p) {
    if (k % p > n % p) return 0;
    above = n_mulmod2(above, flint_factorial(n % p, p), p);
    below = n_mulmod2(below, n_mulmod2(flint_factorial(k % p, p), flint_factorial(n % p - k % p, p), p), p);
  }
  return n_mulmod2(above, n_invmod(below, p), p);
}

bool flint_is_prime(std::uint64_t n) { return n_is_prime(n) != 0; }

std::vector<std::uint64_t> flint_rising_factorial(std::uint64_t n, std::uint64_t m) {
  nmod_t mod;
  nmod_init(&mod, m);
  std::vector<mp_limb_t> roots(n), row(n + 1);
  for (std::uint64_t i = 0; i < n; ++i) roots[i] = nmod_neg(i % m, mod);
  _nmod_poly_product_roots_nmod_vec(row.data(), roots.data(), static_cast<slong>(n), mod);
  return {row.begin(), row.end()};
}

std::vector<std::uint64_t> flint_bell_numbers(std::uint64_t n, std::uint64_t m) {
  nmod_t mod;
  nmod_init(&mod, m);
  std::vector<mp_limb_t> numbers(n + 1);
  arith_bell_number_nmod_vec(numbers.data(), static_cast<slong>(n + 1), mod);
  return {numbers.begin(), numbers.end()};
}

}  // namespace modcomb::test
