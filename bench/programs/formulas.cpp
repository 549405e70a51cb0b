// Apery's sum A(n), of C(n, k)^2 C(n + k, k)^2 over k, as a formula and as the loops that people write for it.
//
//   formulas sum|factorial|smooth-loop N M     A(N) or N! modulo M; or A(N) by a loop that keeps each prime's powers
//   apart formulas sequence|sequence-loop N M        A(n) for every n <= N; the loop is the snippet's, and M must be
//   10^9+7
#include <cstdlib>
#include <modcomb/big.hpp>
#include <modcomb/modcomb.hpp>
#include <numeric>
#include <string>

#include "protocol.hpp"

namespace {

using namespace bench;

constexpr const char* apery = "sum(k=0..n, C(n,k)^2*C(n+k,k)^2)";

void sequence_loop(std::vector<u64>& sums) {
  constexpr u64 p = 1'000'000'007;
  const std::size_t top = 2 * sums.size();
  std::vector<u32> up(top + 1, 1), down(top + 1);
  for (std::size_t i = 1; i <= top; ++i) up[i] = static_cast<u32>(up[i - 1] * i % p);
  down[top] = static_cast<u32>(modcomb::inverse_mod(up[top], p));
  for (std::size_t i = top; i > 0; --i) down[i - 1] = static_cast<u32>(down[i] * i % p);
  const auto binom = [&](std::size_t n, std::size_t k) { return u64{up[n]} * down[k] % p * down[n - k] % p; };
  for (std::size_t n = 0; n < sums.size(); ++n) {
    u64 sum = 0;
    for (std::size_t k = 0; k <= n; ++k) {
      const u64 root = binom(n, k) * binom(n + k, k) % p;
      sum += root * root % p;
    }
    sums[n] = sum % p;
  }
}

/// For a small prime power q, whose inverses and powers of p are in tables. It follows C(n, k) C(n + k, k).
u64 smooth_loop(u32 n, u32 p, u32 e, u32 q) {
  std::vector<u32> inverses(q), powers(e, 1);
  for (u32 x = 1; x < q; ++x) inverses[x] = x % p == 0 ? 0 : static_cast<u32>(modcomb::inverse_mod(x, q));
  for (u32 i = 1; i < e; ++i) powers[i] = powers[i - 1] * p;
  u32 unit = 1;
  int valuation = 0;
  u64 sum = 1;
  const auto stripped = [&](u32 x, int times) {
    for (; x % p == 0; x /= p) valuation += times;
    return x % q;
  };
  for (u32 k = 0; k < n; ++k) {
    const u32 inverse = inverses[stripped(k + 1, -2)];
    unit = unit * (stripped(n - k, 1) * stripped(n + k + 1, 1) * inverse * inverse % q) % q;
    if (const auto v = static_cast<u32>(2 * valuation); v < e) sum += unit * unit * powers[v];
  }
  return sum % q;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) return EXIT_FAILURE;
  const std::string job = argv[1];
  const u64 n = std::stoull(argv[2]);
  const u64 m = std::stoull(argv[3]);
  std::vector<u64> answers(job.starts_with("sequence") ? n + 1 : 1);
  report(timed([&] {
    if (job == "sum") modcomb::big::Formula(apery).evaluate({{"n", n}}, m, std::span(answers));
    if (job == "factorial") answers[0] = modcomb::factorial(n, m);
    if (job == "sequence-loop") sequence_loop(answers);
    if (job == "sequence") {
      std::iota(answers.begin(), answers.end(), u64{0});
      modcomb::big::Formula(apery).evaluate({{"n", answers}}, m, std::span(answers));
    }
    if (job != "smooth-loop") return;
    std::vector<modcomb::Congruence> parts;
    for (const auto& [p, e] : modcomb::factorize(m)) {
      const u64 q = modcomb::pow_mod(p, e, m + 1);
      if (q > 200) std::exit(EXIT_FAILURE);
      parts.push_back({smooth_loop(static_cast<u32>(n), static_cast<u32>(p), e, static_cast<u32>(q)), q});
    }
    answers[0] = modcomb::crt(parts).residue;
  }));
  write_answers(answers);
}
