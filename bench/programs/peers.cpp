// Answers that owe nothing to modcomb.
//
//   peers factorial                      FLINT's n_factorial_fast_mod2_preinv
//   peers exact-binom|exact-factorial    GMP
//   peers sweep|qbinom|binom-sum|square  plain loops, which only check answers
#include <algorithm>
#include <numeric>
#include <string>

#include "exact.hpp"

// Last, as it defines `ulong` as a macro.
#include <flint/ulong_extras.h>

namespace {

using namespace bench;

class Field {
 public:
  explicit Field(u64 m) : m_(m), inverse_(n_preinvert_limb(m)) {}
  u64 mul(u64 a, u64 b) const { return n_mulmod2_preinv(a, b, m_, inverse_); }
  u64 divide(u64 a, u64 b) const { return mul(a, n_invmod(b, m_)); }
  u64 add(u64 a, u64 b) const { return n_addmod(a, b, m_); }
  u64 power(u64 a, u64 e) const { return n_powmod2_ui_preinv(a, e, m_, inverse_); }
  u64 factorial(u64 n) const { return n_factorial_fast_mod2_preinv(n, m_, inverse_); }

 private:
  u64 m_, inverse_;
};

/// Calls step(i) for i = 1, 2, ..., and answer(query) when i has reached the query's n.
template <class Step, class Answer>
void in_order(const Queries& queries, const Step& step, const Answer& answer) {
  std::vector<std::size_t> order(queries.ns.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return queries.ns[i]; });
  u64 reached = 0;
  for (const std::size_t query : order) {
    while (reached < queries.ns[query]) step(++reached);
    answer(query);
  }
}

/// C(n, k) modulo m = p^2 > n. (ap + r)! = p^a a! (p - 1)!^a (r! + ap r! H_r), where H_r is the harmonic number.
u64 binom_mod_square(u64 n, u64 k, u64 m) {
  const Field ring(m);
  const u64 p = n_sqrt(m), rest = n - k;
  const Queries points{m, 0, {n / p, n % p, k / p, k % p, rest / p, rest % p, p - 1}, {}};
  u64 factorial = 1, harmonic = 0, factorials[7] = {}, harmonics[7] = {};
  in_order(
      points, [&](u64 i) { harmonic = ring.add(ring.mul(harmonic, i), factorial), factorial = ring.mul(factorial, i); },
      [&](std::size_t i) { factorials[i] = factorial, harmonics[i] = harmonic; });
  const auto unit = [&](std::size_t i) {
    const u64 a = points.ns[i], tail = ring.add(factorials[i + 1], ring.mul(a * p, harmonics[i + 1]));
    return ring.mul(ring.mul(factorials[i], ring.power(factorials[6], a)), tail);
  };
  return ring.mul(ring.divide(unit(0), ring.mul(unit(2), unit(4))), ring.power(p, n / p - k / p - rest / p));
}

void solve(const std::string& job, const Queries& queries, std::vector<u64>& out) {
  const Field field(queries.m);
  const u64 max_n = *std::ranges::max_element(queries.ns);
  if (job == "factorial") {
    std::ranges::transform(queries.ns, out.begin(), [&](u64 n) { return field.factorial(n); });
  } else if (job == "sweep") {
    u64 product = 1;
    in_order(
        queries, [&](u64 i) { product = field.mul(product, i); }, [&](std::size_t i) { out[i] = product; });
  } else if (job == "square") {
    out[0] = binom_mod_square(queries.ns[0], queries.ks[0], queries.m);
  } else if (job == "qbinom") {  // The order of q is above every n.
    std::vector<u64> products{1};
    for (u64 i = 1, power = queries.q; i <= max_n; ++i, power = field.mul(power, queries.q)) {
      products.push_back(field.mul(products.back(), power - 1));
    }
    for (std::size_t i = 0; i < out.size(); ++i) {
      const u64 n = queries.ns[i], k = queries.ks[i];
      out[i] = field.divide(products[n], field.mul(products[k], products[n - k]));
    }
  } else if (job == "binom-sum") {  // The sums obey Pascal's rule too. m is below 2^31.
    const auto m = static_cast<u32>(queries.m);
    std::vector<u32> sums(max_n + 2, 1), next = sums;
    const auto step = [&](u64 n) {
      for (u64 k = 1; k <= n; ++k) next[k] = std::min(sums[k] + sums[k - 1], sums[k] + sums[k - 1] - m);
      next[n + 1] = next[n];
      sums.swap(next);
    };
    in_order(queries, step, [&](std::size_t i) { out[i] = sums[queries.ks[i]]; });
  } else {
    throw std::invalid_argument("no job " + job);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::string job = argc > 1 ? argv[1] : "";
  if (job.starts_with("exact-")) {
    run_big([&](const mpz_class& n, const mpz_class& k, const mpz_class&) {
      mpz_class value;
      if (job == "exact-binom") mpz_bin_uiui(value.get_mpz_t(), n.get_ui(), k.get_ui());
      if (job == "exact-factorial") mpz_fac_ui(value.get_mpz_t(), n.get_ui());
      return value;
    });
    return 0;
  }
  const Queries queries = read_queries(job != "factorial" && job != "sweep", job == "qbinom");
  std::vector<u64> answers(queries.ns.size());
  report(timed([&] { solve(job, queries, answers); }));
  write_answers(answers);
}
