// Reads T and a prime m, and then T pairs n and k with n < 10^7. Prints each C(n, k) mod m.
#include <algorithm>
#include <cstdint>
#include <span>

#include "modcomb/dynamic_modint.hpp"
#include "modcomb/io.hpp"
#include "modcomb/table.hpp"

int main() {
  using Mint = modcomb::DynamicModInt<>;
  modcomb::Reader in;
  modcomb::Writer out;
  std::size_t left = in.read<std::size_t>();
  Mint::set_mod(in.read<unsigned>());
  modcomb::Table<Mint> table;

  // A piece at a time stays in cache.
  constexpr std::size_t piece = 2048;
  std::uint64_t ns[piece];
  std::uint64_t ks[piece];
  while (left > 0) {
    const std::size_t count = std::min(left, piece);
    in.columns(count, ns, ks);
    table.binom(std::span(ns, count), std::span(ks, count), std::span(ns, count));
    out.lines(ns, count);
    left -= count;
  }
}
