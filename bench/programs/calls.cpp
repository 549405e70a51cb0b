// Single calls, as a contestant makes them. The time includes all set-up, and only the snippet is told the bound on n.
//
//   calls snippet|dynamic-snippet BOUND
//   calls table|dynamic-table|engine|wide-engine|compact       the last two take 64-bit operands
#include <memory>
#include <string>

#include "modcomb/modcomb.hpp"
#include "protocol.hpp"

namespace {

using namespace bench;

constexpr u32 usual_prime = 998244353;

struct ConstantModulus {
  u32 m = usual_prime;

  static u32 times(u32 a, u32 b) { return static_cast<u32>(u64{a} * b % usual_prime); }
};

/// Barrett's reduction, as contest libraries have it.
struct RunTimeModulus {
  u32 m;
  u64 reciprocal = ~u64{0} / m + 1;

  u32 times(u32 a, u32 b) const {
    __extension__ using u128 = unsigned __int128;
    const u64 product = u64{a} * b;
    const auto rest = static_cast<u32>(product - static_cast<u64>(u128{product} * reciprocal >> 64) * m);
    return rest >= m ? rest + m : rest;
  }
};

template <class Modulus>
class Snippet {
 public:
  Snippet(Modulus modulus, u32 last) : modulus_(modulus), factorial_(new u32[last + 1]), inverse_(new u32[last + 1]) {
    factorial_[0] = 1;
    for (u32 i = 1; i <= last; ++i) factorial_[i] = modulus.times(factorial_[i - 1], i);
    inverse_[last] = 1;
    u32 base = factorial_[last];
    for (u32 exponent = modulus.m - 2; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) inverse_[last] = modulus.times(inverse_[last], base);
      base = modulus.times(base, base);
    }
    for (u32 i = last; i > 0; --i) inverse_[i - 1] = modulus.times(inverse_[i], i);
  }

  u32 binom(int n, int k) const {
    if (k < 0 || k > n) return 0;
    return modulus_.times(modulus_.times(factorial_.get()[n], inverse_.get()[k]), inverse_.get()[n - k]);
  }

 private:
  Modulus modulus_;
  std::unique_ptr<u32[]> factorial_;
  std::unique_ptr<u32[]> inverse_;
};

u64 word_of(u64 x) { return x; }

template <class Mint>
auto word_of(Mint x) -> decltype(u64{x.val()}) {
  return x.val();
}

template <class Operand, class Make>
[[gnu::noinline]] void run(const Queries& queries, const Make& make) {
  const std::vector<Operand> ns(queries.ns.begin(), queries.ns.end());
  const std::vector<Operand> ks(queries.ks.begin(), queries.ks.end());
  std::vector<u32> answers(ns.size());
  report(timed([&] {
    auto table = make();
    for (std::size_t i = 0; i < ns.size(); ++i) answers[i] = static_cast<u32>(word_of(table.binom(ns[i], ks[i])));
  }));
  write_answers({answers.begin(), answers.end()});
}

}  // namespace

int main(int argc, char** argv) {
  const std::string job = argc > 1 ? argv[1] : "";
  const auto last = static_cast<u32>(argc > 2 ? std::stoul(argv[2]) - 1 : 0);
  const Queries queries = read_queries();
  const auto m = static_cast<u32>(queries.m);
  modcomb::DynamicModInt<>::set_mod(m);
  if (job == "snippet") run<int>(queries, [&] { return Snippet(ConstantModulus{}, last); });
  if (job == "dynamic-snippet") run<int>(queries, [&] { return Snippet(RunTimeModulus{m}, last); });
  if (job == "table") run<int>(queries, [] { return modcomb::Table<modcomb::ModInt<usual_prime>>(); });
  if (job == "dynamic-table") run<int>(queries, [] { return modcomb::Table<modcomb::DynamicModInt<>>(); });
  if (job == "engine") run<int>(queries, [&] { return modcomb::Engine(m); });
  if (job == "wide-engine") run<u64>(queries, [&] { return modcomb::Engine(m); });
  if (job == "compact") run<u64>(queries, [&] { return modcomb::CompactEngine(m); });
}
