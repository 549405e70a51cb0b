// Cutting a sandwich (CodeChef SANDWICH).
// A sandwich of length n is cut into as few pieces as possible, each of a whole length of at most k.
// Input: a count, then that many lines n k m with n, k <= 10^18 and any m <= 10^6.
// Output: for each, the number of pieces and the number of ways to cut, mod m.
//
// Pieces of full length would be too long by some slack below k. Each way to share that slack among the pieces leaves
// all of them positive, so stars and bars counts the cuts.

#include <cstdint>
#include <iostream>
#include <modcomb/compact.hpp>

int main() {
  int cases = 0;
  std::cin >> cases;
  for (std::uint64_t n = 0, k = 0, m = 0; cases > 0 && std::cin >> n >> k >> m; --cases) {
    const std::uint64_t pieces = (n + k - 1) / k;
    const std::uint64_t slack = pieces * k - n;
    const modcomb::CompactEngine engine(m);
    std::cout << pieces << ' ' << engine.binom(slack + pieces - 1, slack) << '\n';
  }
}
