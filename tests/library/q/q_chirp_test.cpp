// The method `sqrt` for Gaussian binomials.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// The product of (q^(n - k + i) - 1) / (q^i - 1) over i from 1 to k, on GMP. Each divisor must be a unit modulo m.
Big qbinom_by_its_terms(u64 n, u64 k, u64 q, const Big& m) {
  Big top = 1, bottom = 1, low = 1, high;
  mpz_powm_ui(high.get_mpz_t(), wide(q).get_mpz_t(), n - k, m.get_mpz_t());
  for (u64 i = 1; i <= k; ++i) {
    high = high * wide(q) % m;
    low = low * wide(q) % m;
    top = top * (high - 1) % m;
    bottom = bottom * (low - 1) % m;
  }
  EXPECT_NE(mpz_invert(bottom.get_mpz_t(), bottom.get_mpz_t(), m.get_mpz_t()), 0);
  return reduced(top * bottom, m);
}

TEST(QChirp, MatchesTheProductOfItsTermsOnGmp) {
  Random random(54);
  for (const Big& m :
       {wide(ntt_prime), wide(contest_prime), wide(last_prime), big_power(1000003, 3), Big(big_power(2, 127) - 1)}) {
    for (const u64 k : Words{1, 16, 17, 255, 256, 257, 5000}) {
      // q is odd because a power of 2 has a small order modulo 2^127 - 1.
      const u64 n = 2 * k + random.up_to(100000), q = 3 + 2 * random.up_to(30);
      const Big expected = qbinom_by_its_terms(n, k, q, m);
      for_each_isa([&] {
        EXPECT_EQ(big::qbinom(n, k, q, m, {.method = Method::sqrt}), expected) << n << " " << k << " " << q << " " << m;
      });
    }
  }
}

TEST(QChirp, AgreesWithThePlainProduct) {
  Random random(42);
  const std::vector<Big> moduli{wide(ntt_prime),       wide(contest_prime),   wide(mersenne),
                                big_power(1000003, 3), big_power(2, 127) - 1, big_power(2, 255) - 19,
                                big_power(2, 521) - 1};
  for (const Big& m : moduli) {
    for (const u64 k : Words{15, 16, 17, 100, 1024, 4100, m.fits_ulong_p() ? 300007U : 9001U}) {
      const u64 n = 2 * k + random.up_to(100000);
      const Big expected = big::qbinom(n, k, 37, m, {.method = Method::direct});
      EXPECT_NE(expected, 0);
      for_each_isa([&] { EXPECT_EQ(big::qbinom(n, k, 37, m, {.method = Method::sqrt}), expected) << k << " " << m; });
    }
  }
  const u64 n = 3000000000, k = 1000000000;
  const u64 right =
      mul_mod(pow_mod(37, k, mersenne), qbinom(n - 1, k, 37, mersenne, {.max_memory = 1 << 20}), mersenne);
  EXPECT_EQ(qbinom(n, k, 37, mersenne, {.threads = 2}), add_mod(qbinom(n - 1, k - 1, 37, mersenne), right, mersenne));
}

}  // namespace
}  // namespace modcomb::test
