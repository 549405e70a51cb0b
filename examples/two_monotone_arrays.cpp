// Two monotone arrays (Codeforces 1288C).
// Input: n and m. Output: how many pairs of arrays a, b of length m with values 1 to n have a never falling, b never
// rising and a[i] <= b[i] throughout, mod 10^9 + 7.
//
// a followed by b reversed is one never-falling array of length 2m: a multiset of 2m values out of n.

#include <iostream>
#include <modcomb/table.hpp>

int main() {
  int n = 0;
  int m = 0;
  std::cin >> n >> m;

  modcomb::Table<modcomb::ModInt<1'000'000'007>> table;
  std::cout << table.binom(n + 2 * m - 1, 2 * m) << '\n';
}
