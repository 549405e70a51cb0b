// Distinct arrangements of a string (CSES 1715).
// Input: a word of up to 10^6 letters a to z. Output: how many words use exactly its letters, mod 10^9 + 7.
//
// Equal letters are interchangeable, so this is the multinomial coefficient of the letter counts.

#include <array>
#include <iostream>
#include <modcomb/table.hpp>
#include <string>

int main() {
  std::string word;
  std::cin >> word;
  std::array<int, 256> counts{};
  for (const char letter : word) ++counts[static_cast<unsigned char>(letter)];

  modcomb::Table<modcomb::ModInt<1'000'000'007>> table;
  std::cout << table.multinomial(counts) << '\n';
}
