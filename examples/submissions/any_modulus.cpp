// Reads T and any m <= 10^6, and then T pairs n and k with n <= 10^18. Prints each C(n, k) mod m.
#include <algorithm>
#include <cstdint>

#include "modcomb/compact.hpp"
#include "modcomb/io.hpp"

int main() {
  modcomb::Reader in;
  modcomb::Writer out;
  std::size_t left = in.read<std::size_t>();
  const modcomb::CompactEngine engine(in.read<unsigned>());

  // A piece at a time stays in cache.
  constexpr std::size_t piece = 2048;
  std::uint64_t ns[piece];
  std::uint64_t ks[piece];
  while (left > 0) {
    const std::size_t count = std::min(left, piece);
    in.columns(count, ns, ks);
    engine.binom({ns, count}, {ks, count}, {ns, count});
    out.lines(ns, count);
    left -= count;
  }
}
