// The baseline: binomials modulo a run-time m < 2^32 as a contestant writes them, with `%`, 32-bit tables sized to the
// input, Granville's tables and the Chinese remainder theorem.
#include <algorithm>

#include "protocol.hpp"

namespace {

using namespace bench;

u32 times(u64 a, u64 b, u32 m) { return static_cast<u32>(a * b % m); }

u32 power(u32 base, u64 exponent, u32 m) {
  u32 result = 1 % m;
  for (; exponent > 0; exponent /= 2, base = times(base, base, m)) {
    if (exponent % 2 == 1) result = times(result, base, m);
  }
  return result;
}

class PrimePower {
 public:
  PrimePower(u32 p, u32 e, u32 q, u64 max_n) : p_(p), e_(e), q_(q) {
    const auto last = static_cast<u32>(std::min<u64>(max_n, q - 1));
    const auto unit = [&](u32 i) { return i < p || i % p != 0 ? i : 1; };
    factorial_.resize(last + 1);
    inverse_.resize(last + 1);
    factorial_[0] = 1;
    for (u32 i = 1; i <= last; ++i) factorial_[i] = times(factorial_[i - 1], unit(i), q);
    inverse_[last] = invert(factorial_[last]);
    for (u32 i = last; i > 0; --i) inverse_[i - 1] = times(inverse_[i], unit(i), q);
  }

  u32 modulus() const { return q_; }
  u32 invert(u32 x) const { return power(x, q_ / p_ * (p_ - 1) - 1, q_); }

  /// For n below p.
  u32 small_binom(u64 n, u64 k) const { return times(times(factorial_[n], inverse_[k], q_), inverse_[n - k], q_); }

  /// Stops as soon as the carries make the answer 0.
  u32 binom(u64 n, u64 k) const {
    u32 result = 1;
    if (e_ == 1) {
      for (; k > 0; n /= p_, k /= p_) {
        if (k % p_ > n % p_) return 0;
        result = times(result, small_binom(n % p_, k % p_), q_);
      }
      return result;
    }
    u64 carries = 0, late_carries = 0, rest = n - k;
    for (u32 place = 1; n > 0; ++place) {
      result = times(times(result, factorial_[n % q_], q_), times(inverse_[k % q_], inverse_[rest % q_], q_), q_);
      n /= p_;
      k /= p_;
      rest /= p_;
      carries += n - k - rest;
      if (carries >= e_) return 0;
      if (place >= e_) late_carries += n - k - rest;
    }
    if (late_carries % 2 == 1 && !(p_ == 2 && e_ >= 3)) result = q_ - result;
    return times(result, power(p_, carries, q_), q_);
  }

 private:
  u32 p_, e_, q_;
  std::vector<u32> factorial_, inverse_;
};

void solve(const Queries& queries, std::vector<u64>& answers) {
  const auto m = static_cast<u32>(queries.m);
  const u64 max_n = *std::ranges::max_element(queries.ns);
  std::vector<PrimePower> parts;
  for (u32 p = 2, rest = m; rest > 1; ++p) {
    if (u64{p} * p > rest) p = rest;
    u32 e = 0, q = 1;
    for (; rest % p == 0; rest /= p) {
      ++e;
      q *= p;
    }
    if (e == 0) continue;
    parts.emplace_back(p, e, q, max_n);
    if (p == m && max_n < p) {
      for (std::size_t i = 0; i < answers.size(); ++i) {
        answers[i] = queries.ks[i] > queries.ns[i] ? 0 : parts[0].small_binom(queries.ns[i], queries.ks[i]);
      }
      return;
    }
  }
  for (const PrimePower& part : parts) {
    const u32 others = m / part.modulus(), weight = others * part.invert(others % part.modulus());
    for (std::size_t i = 0; i < answers.size(); ++i) {
      const u64 residue = queries.ks[i] > queries.ns[i] ? 0 : part.binom(queries.ns[i], queries.ks[i]);
      if (residue != 0) answers[i] = (answers[i] + residue * weight) % m;
    }
  }
}

}  // namespace

int main() {
  const Queries queries = read_queries();
  std::vector<u64> answers(queries.ns.size());
  report(timed([&] { solve(queries, answers); }));
  write_answers(answers);
}
