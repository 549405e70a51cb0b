// Entries of a row that a prime does not divide.
// Input: a count, then that many pairs n p with n <= 10^501 and p prime.
// Output: for each, how many of C(n, 0) ... C(n, n) are not multiples of p, and how many are.
//
// By Lucas's theorem, p does not divide C(n, k) exactly when no base-p digit of k exceeds that of n.

#include <iostream>
#include <modcomb/big.hpp>

int main() {
  int cases = 0;
  std::cin >> cases;
  for (mpz_class n, p; cases > 0 && std::cin >> n >> p; --cases) {
    const mpz_class not_divisible = modcomb::big::nonzero_count(n, p);
    std::cout << not_divisible << ' ' << n + 1 - not_divisible << '\n';
  }
}
