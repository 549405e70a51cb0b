// The methods `direct` and `table` for Gaussian binomials.
#include "support/q_checks.hpp"

namespace modcomb::test {
namespace {

TEST(QDirect, IsRightForEveryQModuloPrimes) { check_every_small_q(Method::direct); }

TEST(QFactorials, AreRightForEveryQModuloPrimes) { check_every_small_q(Method::table); }

TEST(QFactorials, AnEngineMayChangeQ) {
  const Engine engine(ntt_prime, {.method = Method::table});
  for (const int q : {2, 3, 2, 0, 5}) EXPECT_EQ(engine.qbinom(40, 17, q), reduced(exact_qbinom(40, 17, q), ntt_prime));
  EXPECT_ERROR(qbinom(50, 20, 2, 9, {.method = Method::table}), DomainError, "order of q");
}

}  // namespace
}  // namespace modcomb::test
