// Binomial queries (CSES 1079).
// Input: a count, then that many pairs a b with 0 <= b <= a <= 10^6. Output: each C(a, b) mod 10^9 + 7.

#include <iostream>
#include <modcomb/table.hpp>

int main() {
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);

  modcomb::Table<modcomb::ModInt<1'000'000'007>> table(1'000'000);
  int queries = 0;
  std::cin >> queries;
  for (int a = 0, b = 0; queries > 0 && std::cin >> a >> b; --queries) std::cout << table.binom(a, b) << '\n';
}
