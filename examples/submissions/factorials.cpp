// Reads T, and then T numbers n. Prints each n! mod 998244353.
#include <cstdint>
#include <vector>

#include "modcomb/io.hpp"
#include "modcomb/prime.hpp"

int main() {
  modcomb::Reader in;
  modcomb::Writer out;
  // All in one batch, so that the engine sizes its table for them.
  std::vector<std::uint64_t> ns(in.read<std::size_t>());
  in.columns(ns.size(), ns.data());
  modcomb::PrimeEngine(998244353).factorial(ns, ns);
  out.lines(ns.data(), ns.size());
}
