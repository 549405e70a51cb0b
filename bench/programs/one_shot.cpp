// One call for each query, with nothing kept between them.
//
//   one_shot modcomb|loop|constant-loop
#include <string>

#include "modcomb/engine.hpp"
#include "protocol.hpp"

namespace {

using namespace bench;

constexpr u64 prime = 1000000007;

/// What one writes for a single binomial: both products, and Fermat's inverse. The modulus is a word or a constant.
template <class Modulus>
[[gnu::noinline]] u64 by_loop(u64 n, u64 k, Modulus m) {
  u64 above = 1;
  u64 below = 1;
  for (u64 i = 0; i < std::min(k, n - k); ++i) {
    above = above * (n - i) % m;
    below = below * (i + 1) % m;
  }
  for (u64 exponent = m - 2; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) above = above * below % m;
    below = below * below % m;
  }
  return above;
}

template <class Call>
void run(const Queries& in, const Call& call) {
  std::vector<u64> out(in.ns.size());
  report(timed([&] {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = call(in.ns[i], in.ks[i]);
  }));
  write_answers(out);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string job = argc > 1 ? argv[1] : "";
  const Queries in = read_queries();
  if (job == "modcomb") run(in, [&](u64 n, u64 k) { return modcomb::binom(n, k, in.m); });
  if (job == "loop") run(in, [&](u64 n, u64 k) { return by_loop(n, k, in.m); });
  if (job == "constant-loop") run(in, [](u64 n, u64 k) { return by_loop(n, k, std::integral_constant<u64, prime>{}); });
}
