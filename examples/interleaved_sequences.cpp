// Two rising sequences, interleaved (Luogu P3200).
// Arrange 1 .. 2n so that the odd places rise, the even places rise, and each odd place holds less than the next place.
// Input: n <= 10^6 and any m <= 10^9. Output: the number of arrangements, mod m.
//
// Hand out 1, 2, 3 ... in turn to the next free odd or even place. The even places may never be ahead, as in a string
// of brackets, so the answer is a Catalan number. Its largest factorial is (2n)!, and n + 1 may have no inverse modulo
// m.

#include <iostream>
#include <modcomb/compact.hpp>

int main() {
  int n = 0;
  int m = 0;
  std::cin >> n >> m;
  std::cout << modcomb::CompactEngine(m, 2 * n).catalan(n) << '\n';
}
