// Picking at most m of n apples (HDU 6333).
// Input: T <= 10^5, then T lines with 1 <= m <= n <= 10^5. Output: the number of ways for each, mod 10^9 + 7.
//
// That is C(n, 0) + ... + C(n, m). The table shares work between such sums, so the queries need no sorting.

#include <cstdio>
#include <modcomb/table.hpp>

int main() {
  modcomb::Table<long long, 1'000'000'007> table;
  int tests = 0;
  int n = 0;
  int m = 0;
  if (std::scanf("%d", &tests) != 1) return 1;
  while (tests-- > 0 && std::scanf("%d %d", &n, &m) == 2) std::printf("%lld\n", table.binom_sum(n, m));
}
