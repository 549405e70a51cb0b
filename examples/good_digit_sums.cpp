// Numbers with a good digit sum (Codeforces 300C).
// A number is good if it is written with the digits a and b alone.
// Input: 1 <= a < b <= 9 and n <= 10^6. Output: how many good n-digit numbers have a good digit sum, mod 10^9 + 7.
//
// The C(n, i) numbers that use a exactly i times share one digit sum.

#include <iostream>
#include <modcomb/table.hpp>

using Mint = modcomb::ModInt<1'000'000'007>;

static bool is_good(int number, int a, int b) {
  while (number % 10 == a || number % 10 == b) number /= 10;
  return number == 0;
}

int main() {
  int a = 0;
  int b = 0;
  int n = 0;
  std::cin >> a >> b >> n;

  modcomb::Table<Mint> table(n);
  Mint count = 0;
  for (int i = 0; i <= n; ++i) {
    if (is_good(a * i + b * (n - i), a, b)) count += table.binom(n, i);
  }
  std::cout << count << '\n';
}
