// Festival Organization (Codeforces 717A).
// A tour of i days has no two rest days in a row, so there are F(i + 2) such tours, where F is Fibonacci's sequence.
// Input: k <= 200 and 1 <= l <= r <= 10^18. Output: the sum of C(F(i + 2), k) for i from l to r, mod 10^9 + 7.
//
// k! C(x, k) is the sum of (-1)^(k-j) stirling1(k, j) x^j, so the sums of F(i)^j are enough. With a = (1 + sqrt 5) / 2
// and b = 1 - a, F(i) = (a^i - b^i) / sqrt 5. The binomial theorem then leaves only geometric series.

#include <cstdint>
#include <iostream>
#include <modcomb/modcomb.hpp>

constexpr std::uint64_t prime = 1'000'000'007;
using Mint = modcomb::ModInt<prime>;

// x + y sqrt 5. These form a field, since 5 is not a square modulo the prime.
struct Surd {
  Mint x = 0;
  Mint y = 0;

  Surd operator+(Surd other) const { return {x + other.x, y + other.y}; }
  Surd operator-(Surd other) const { return {x - other.x, y - other.y}; }
  Surd operator*(Surd other) const { return {x * other.x + y * other.y * 5, x * other.y + y * other.x}; }

  Surd inverse() const {
    const Mint scale = Mint(1) / (x * x - y * y * 5);
    return {x * scale, -y * scale};
  }

  Surd pow(std::uint64_t exponent) const {
    Surd result{1};
    for (Surd base = *this; exponent != 0; exponent /= 2, base = base * base) {
      if (exponent % 2 != 0) result = result * base;
    }
    return result;
  }
};

// ratio^first + ... + ratio^last.
static Surd geometric_sum(Surd ratio, std::uint64_t first, std::uint64_t last) {
  if (ratio.x == 1 && ratio.y == 0) return {last - first + 1};
  return (ratio.pow(last + 1) - ratio.pow(first)) * (ratio - Surd{1}).inverse();
}

int main() {
  unsigned k = 0;
  std::uint64_t l = 0;
  std::uint64_t r = 0;
  std::cin >> k >> l >> r;

  const modcomb::Engine engine(prime);
  const Mint half = Mint(1) / 2;
  const Surd a{half, half};
  const Surd b{half, -half};
  const Surd inverse_root = Surd{0, 1}.inverse();

  Surd total;
  for (unsigned j = 0; j <= k; ++j) {
    Surd powers;  // The sum of (a^i - b^i)^j.
    for (unsigned t = 0; t <= j; ++t) {
      const Surd term = Surd{engine.binom(j, t)} * geometric_sum(a.pow(j - t) * b.pow(t), l + 2, r + 2);
      powers = t % 2 == 0 ? powers + term : powers - term;
    }
    const Surd term = Surd{engine.stirling1(k, j)} * powers * inverse_root.pow(j);
    total = (k - j) % 2 == 0 ? total + term : total - term;
  }
  std::cout << total.x / engine.factorial(k) << '\n';
}
