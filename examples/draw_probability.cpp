// A probability as a fraction mod p.
// From a bag of r red and b blue balls, d are drawn and not put back.
// Input: r, b, d and t, with d <= r + b <= 10^6. Output: the probability P / Q of at least t red balls, as P times the
// inverse of Q mod 998244353.

#include <iostream>
#include <modcomb/table.hpp>

using Mint = modcomb::ModInt<998'244'353>;

int main() {
  int red = 0;
  int blue = 0;
  int drawn = 0;
  int least = 0;
  std::cin >> red >> blue >> drawn >> least;

  modcomb::Table<Mint> table(red + blue);
  Mint favourable = 0;
  // An impossible split needs no guard: its binomial is 0.
  for (int i = least; i <= drawn; ++i) favourable += table.binom(red, i) * table.binom(blue, drawn - i);
  std::cout << favourable / table.binom(red + blue, drawn) << '\n';
}
