// A whole row of Stirling numbers modulo a prime m > n, by the library's algorithms over FLINT's nmod_poly.
//
//   stirling_rows_flint KIND N M             the row of the unsigned first (1) or the second (2) kind, a value a line
//   stirling_rows_flint KIND N M checksum    the seconds spent computing, and the sum of (k + 1) row[k] modulo 2^64
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace {

using Row = std::vector<mp_limb_t>;

slong length(const Row& row) { return static_cast<slong>(row.size()); }

/// x (x+1) ... (x+n-1), by doubling with a Taylor shift.
Row first_kind(mp_limb_t n, nmod_t mod) {
  if (n == 0) return {1};
  const Row half = first_kind(n / 2, mod);
  Row shifted = half;
  _nmod_poly_taylor_shift(shifted.data(), n / 2, length(shifted), mod);
  Row row(n + 1);
  _nmod_poly_mul(row.data(), half.data(), length(half), shifted.data(), length(shifted), mod);
  if (n % 2 != 0) {
    for (size_t k = n; k > 0; --k) row[k] = nmod_add(row[k - 1], nmod_mul(row[k], n - 1, mod), mod);
    row[0] = nmod_mul(row[0], n - 1, mod);
  }
  return row;
}

/// The product of the series of j^n / j! and of (-1)^j / j!. The powers come from a linear sieve.
Row second_kind(mp_limb_t n, nmod_t mod) {
  if (n == 0) return {1};
  Row powers(n + 1);
  Row primes;
  powers[1] = 1;
  for (mp_limb_t j = 2; j <= n; ++j) {
    if (powers[j] == 0) {
      primes.push_back(j);
      powers[j] = n_powmod2_ui_preinv(j, n, mod.n, mod.ninv);
    }
    for (const mp_limb_t q : primes) {
      if (q * j > n) break;
      powers[q * j] = nmod_mul(powers[q], powers[j], mod);
      if (j % q == 0) break;
    }
  }
  Row signed_inverses(n + 1);
  mp_limb_t inverse = n_invmod(n_factorial_mod2_preinv(n, mod.n, mod.ninv), mod.n);
  for (mp_limb_t j = n + 1; j-- > 0;) {
    powers[j] = nmod_mul(powers[j], inverse, mod);
    signed_inverses[j] = j % 2 == 0 ? inverse : nmod_neg(inverse, mod);
    inverse = nmod_mul(inverse, j, mod);
  }
  Row row(n + 1);
  _nmod_poly_mullow(row.data(), powers.data(), length(row), signed_inverses.data(), length(row), length(row), mod);
  return row;
}

}  // namespace

int main(int argc, char** argv) {
  const bool checksum = argc == 5 && std::strcmp(argv[4], "checksum") == 0;
  const bool complete = argc == 4 || checksum;
  const int kind = complete ? std::atoi(argv[1]) : 0;
  const mp_limb_t n = complete ? std::strtoull(argv[2], nullptr, 10) : 0;
  const mp_limb_t m = complete ? std::strtoull(argv[3], nullptr, 10) : 0;
  if ((kind != 1 && kind != 2) || m <= n || !n_is_prime(m)) {
    std::fputs("usage: stirling_rows_flint 1|2 N M [checksum], for a prime M above N\n", stderr);
    return 2;
  }
  nmod_t mod;
  nmod_init(&mod, m);
  const auto start = std::chrono::steady_clock::now();
  const Row row = kind == 1 ? first_kind(n, mod) : second_kind(n, mod);
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  unsigned long long sum = 0;
  for (size_t k = 0; k < row.size(); ++k) {
    sum += (k + 1) * row[k];
    if (!checksum) std::printf("%llu\n", static_cast<unsigned long long>(row[k]));
  }
  if (checksum) std::printf("%.6f %llu\n", spent.count(), sum);
}
