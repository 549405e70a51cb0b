// The loops that solutions hold, modulo 10^9+7. The time includes all set-up, and only the snippet is told the bound.
//
//   loops SUBJECT LOOP       with the size and the modulus on standard input
//
// The subjects are in `main`, and the loops in `time_loop`. It prints the loop's sum. The harness compiles this file
// itself, as a judge would.
#include <cstdlib>
#include <memory>
#include <modcomb/dynamic_modint.hpp>
#include <modcomb/table.hpp>
#include <random>
#include <string>

#include "protocol.hpp"

namespace {

using namespace bench;

constexpr u32 prime = 1'000'000'007;

struct ConstantModulus {
  static constexpr u32 m = prime;

  static u32 times(u32 a, u32 b) { return static_cast<u32>(u64{a} * b % m); }
};

/// Barrett's reduction, as contest libraries have it.
struct RunTimeModulus {
  static inline u32 m = 1;
  static inline u64 reciprocal = 0;

  static u32 times(u32 a, u32 b) {
    __extension__ using u128 = unsigned __int128;
    const u64 product = u64{a} * b;
    const auto rest = static_cast<u32>(product - static_cast<u64>(u128{product} * reciprocal >> 64) * m);
    return rest >= m ? rest + m : rest;
  }
};

template <class Modulus>
struct PlainMint {
  u32 x;

  PlainMint() = default;
  /// For a value that is reduced.
  PlainMint(int value) : x(static_cast<u32>(value)) {}

  u32 val() const { return x; }
  PlainMint operator*(PlainMint other) const { return static_cast<int>(Modulus::times(x, other.x)); }

  void operator+=(PlainMint other) {
    x += other.x;
    if (x >= Modulus::m) x -= Modulus::m;
  }
};

template <class Modulus>
class Snippet {
 public:
  using Mint = PlainMint<Modulus>;

  void build(int last) {
    up_.reset(new Mint[static_cast<std::size_t>(last) + 1]);
    down_.reset(new Mint[static_cast<std::size_t>(last) + 1]);
    Mint* up = up_.get();
    Mint* down = down_.get();
    up[0] = 1;
    for (int i = 1; i <= last; ++i) up[i] = up[i - 1] * i;
    down[last] = 1;
    Mint base = up[last];
    for (u32 exponent = Modulus::m - 2; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) down[last] = down[last] * base;
      base = base * base;
    }
    for (int i = last; i > 0; --i) down[i - 1] = down[i] * i;
  }

  Mint factorial(int n) const { return up_.get()[n]; }
  Mint inverse_factorial(int n) const { return down_.get()[n]; }
  const Mint* factorials(int) const { return up_.get(); }
  const Mint* inverse_factorials(int) const { return down_.get(); }
  Mint inverse(int i) const { return factorial(i - 1) * inverse_factorial(i); }
  Mint perm(int n, int k) const { return k < 0 || k > n ? 0 : factorial(n) * inverse_factorial(n - k); }
  Mint catalan(int n) const { return factorial(2 * n) * inverse_factorial(n) * inverse_factorial(n + 1); }
  Mint multichoose(int n, int k) const { return binom(n + k - 1, k); }
  Mint inverse_binom(int n, int k) const { return inverse_factorial(n) * factorial(k) * factorial(n - k); }

  Mint binom(int n, int k) const {
    return k < 0 || k > n ? 0 : factorial(n) * inverse_factorial(k) * inverse_factorial(n - k);
  }

  Mint multinomial(std::initializer_list<int> ks) const {
    const int* k = ks.begin();
    return factorial(k[0] + k[1] + k[2]) * inverse_factorial(k[0]) * inverse_factorial(k[1]) * inverse_factorial(k[2]);
  }

  std::vector<Mint> row(int n) const {
    std::vector<Mint> values(static_cast<std::size_t>(n) + 1);
    for (int k = 0; k <= n; ++k) values[static_cast<std::size_t>(k)] = binom(n, k);
    return values;
  }

 private:
  std::unique_ptr<Mint[]> up_;
  std::unique_ptr<Mint[]> down_;
};

/// A global, as in most solutions.
template <class Subject>
Subject subject;

/// Times work(), after the snippet has been built to `bound`.
template <class Subject, class Work>
[[gnu::noinline]] void run(int bound, const Work& work) {
  u64 answer = 0;
  report(timed([&] {
    if constexpr (requires { subject<Subject>.build(bound); }) subject<Subject>.build(bound);
    answer = work().val();
  }));
  write_answers({answer});
}

template <class Subject>
void time_loop(const std::string& loop, int n) {
  static constexpr Subject& c = subject<Subject>;
  using Mint = decltype(c.factorial(0));
  const auto sum = [](int first, int last, auto term) __attribute__((always_inline)) {
    Mint total = 0;
    for (int i = first; i <= last; ++i) total += term(i);
    return total;
  };
  const auto time_sum = [&](const char* name, int bound, int first, auto term) {
    if (loop == name) run<Subject>(bound, [=] { return sum(first, n, term); });
  };

  time_sum("row", n, 0, [n](int k) { return c.binom(n, k) * c.binom(n, k / 2); });
  time_sum("diagonal", 2 * n, 0, [](int k) { return c.binom(2 * k, k); });
  time_sum("column", n, 0, [](int i) { return c.binom(i, 3000); });
  time_sum("factorials", n, 0, [](int i) { return c.factorial(i) * c.inverse_factorial(i / 2); });
  time_sum("perm", n, 0, [](int i) { return c.perm(i, i / 2); });
  time_sum("catalan", 2 * n, 0, [](int i) { return c.catalan(i); });
  time_sum("multichoose", n + n / 2, 1, [](int i) { return c.multichoose(i, i / 2); });
  time_sum("inverse", n, 1, [](int i) { return c.inverse(i); });
  time_sum("inverse_binom", n, 0, [](int i) { return c.inverse_binom(i, i / 2); });
  time_sum("multinomial", n, 0, [](int i) { return c.multinomial({i / 2, i / 4, i / 4}); });

  if (loop == "random") {
    std::mt19937 random(1);
    std::vector<std::pair<int, int>> queries(1'000'000);
    for (auto& [top, k] : queries) {
      top = static_cast<int>(random() % static_cast<u32>(n));
      k = static_cast<int>(random() % static_cast<u32>(top + 1));
    }
    run<Subject>(n, [&] {
      Mint total = 0;
      for (const auto& [top, k] : queries) total += c.binom(top, k);
      return total;
    });
  }
  if (loop == "recurrence") {
    run<Subject>(n, [=] {
      std::vector<Mint> values(static_cast<std::size_t>(n) + 1, Mint(1));
      Mint* bell = values.data();
      for (int i = 0; i < n; ++i) bell[i + 1] = sum(0, i, [=](int j) { return c.binom(i, j) * bell[j]; });
      return bell[n];
    });
  }
  if (loop == "convolution") {
    run<Subject>(n, [=] {
      Mint total = 0;
      for (int i = 0; i < n; ++i)
        total += sum(0, i, [=](int j) { return c.factorial(j) * c.inverse_factorial(i - j); });
      return total;
    });
  }
  if (loop == "arrays") {
    run<Subject>(n, [=] {
      const auto ups = c.factorials(n);
      const auto downs = c.inverse_factorials(n);
      const Mint* up = &ups[0];
      const Mint* down = &downs[0];
      Mint total = 0;
      for (int i = 0; i < n; ++i) total += sum(0, i, [=](int j) { return up[j] * down[i - j]; });
      return total;
    });
  }
  if (loop == "whole_row") {
    run<Subject>(n, [=] {
      const std::vector<Mint> row = c.row(n);
      return sum(0, n / 1009, [at = row.data()](int i) { return at[1009 * std::ptrdiff_t{i}]; });
    });
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return EXIT_FAILURE;
  const std::string name = argv[1];
  Reader reader;
  const auto n = static_cast<int>(reader.next());
  RunTimeModulus::m = static_cast<u32>(reader.next());
  RunTimeModulus::reciprocal = ~u64{0} / RunTimeModulus::m + 1;
  modcomb::DynamicModInt<>::set_mod(RunTimeModulus::m);
  if (name == "snippet") time_loop<Snippet<ConstantModulus>>(argv[2], n);
  if (name == "dynamic-snippet") time_loop<Snippet<RunTimeModulus>>(argv[2], n);
  if (name == "table") time_loop<modcomb::Table<modcomb::ModInt<prime>>>(argv[2], n);
  if (name == "own-table") time_loop<modcomb::Table<PlainMint<ConstantModulus>, prime>>(argv[2], n);
  if (name == "dynamic-table") time_loop<modcomb::Table<modcomb::DynamicModInt<>>>(argv[2], n);
}
