// The definitions for prime.hpp.
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/base/guard.hpp"
#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/contest/lucas_binom.hpp"
#include "modcomb/detail/contest/prime_factorials.hpp"
#include "modcomb/prime.hpp"

namespace modcomb {
namespace detail {

class PrimeState final {
 public:
  const u64 p;

  /// Modulo 2 every factorial below p is 1, and Montgomery's form does not exist.
  explicit PrimeState(u64 prime) : p(prime), narrow_(p >> 31 == 0 ? p | 1 : 1), wide_(p | 1) {
    if (p > 1 && !is_prime_word(p)) fail_domain("PrimeEngine needs a prime modulus: use Engine");
  }

  /// A binomial or a factorial with a top below p. `expected` says that a batch has already counted it towards a table,
  /// through `expect`.
  u64 ratio(const WordRatio& one, bool expected) {
    if (p < 3) return p - 1;
    return with_factorials([&](auto& factorials) {
      Need need;
      factorials.add_need(one, need);
      if (!expected) factorials.expect(need);
      return factorials.ratio(one);
    });
  }

  u64 factorial(u64 n, bool expected) { return n >= p ? 0 : n == 0 ? p > 1 : ratio({n, 0, 0}, expected); }

  u64 binom(u64 n, u64 k, bool expected) {
    return lucas_binom(n, k, p, [&](const WordRatio& one) { return ratio(one, expected); });
  }

  void factorials(const u64* ns, u64* out, size_t count) {
    Need need;
    for (size_t i = 0; i < count; ++i) add_need({ns[i] < p ? ns[i] : 0, 0, 0}, need);
    expect(need);
    for (size_t at = 0; at < count; at += Columns::max_count) {
      const size_t length = std::min(Columns::max_count, count - at);
      u64 tops[Columns::max_count];
      u64 answers[Columns::max_count];
      for (size_t i = 0; i < length; ++i) tops[i] = ns[at + i] < p ? ns[at + i] : 0;
      const bool together = p >> 31 == 0 && narrow_.ratios({{tops}, 1, length, need.top}, answers);
      for (size_t i = 0; i < length; ++i) {
        out[at + i] = together && ns[at + i] < p ? answers[i] : factorial(ns[at + i], true);
      }
    }
  }

  void binomials(const u64* ns, const u64* ks, u64* out, size_t count) {
    Need need;
    for (size_t i = 0; i < count; ++i) {
      lucas_binom(ns[i], ks[i], p, [&](const WordRatio& one) {
        add_need(one, need);
        return u64{1};
      });
    }
    expect(need);
    for (size_t at = 0; at < count; at += Columns::max_count) {
      BinomialChunk queries;
      const Columns columns = queries.take(ns + at, ks + at, std::min(Columns::max_count, count - at));
      u64 answers[Columns::max_count];
      const bool together = p >> 31 == 0 && columns.top < p && narrow_.ratios(columns, answers);
      for (size_t i = 0; i < columns.count; ++i) {
        out[at + i] = together ? answers[i] & queries.inside[i] : binom(ns[at + i], ks[at + i], true);
      }
    }
  }

 private:
  template <class Use>
  u64 with_factorials(const Use& use) {
    return guarding_memory([&] { return p >> 31 == 0 ? use(narrow_) : use(wide_); });
  }

  void add_need(const WordRatio& one, Need& need) const {
    p >> 31 == 0 ? narrow_.add_need(one, need) : wide_.add_need(one, need);
  }

  void expect(const Need& need) {
    if (need.factorials == 0) return;
    with_factorials([&](auto& factorials) {
      factorials.expect(need);
      return u64{0};
    });
  }

  SparseFactorials<u32> narrow_;
  SparseFactorials<u64> wide_;
};

}  // namespace detail

inline std::shared_ptr<detail::PrimeState> PrimeEngine::new_state(detail::Integer p) {
  return std::make_shared<detail::PrimeState>(checked_modulus(p));
}

inline std::uint64_t PrimeEngine::modulus() const { return state_->p; }

inline std::uint64_t PrimeEngine::binom(detail::Integer n, detail::Integer k) const {
  return in_triangle(n, k) ? state_->binom(n.bits, k.bits, false) : 0;
}

inline std::uint64_t PrimeEngine::factorial(detail::Integer n) const {
  if (n.negative) detail::fail_domain("n! is not defined for negative n");
  return state_->factorial(n.bits, false);
}

inline void PrimeEngine::binom(In ns, In ks, Out out) const {
  detail::check_batch(ns, ks, out);
  state_->binomials(ns.data(), ks.data(), out.data(), out.size());
}

inline void PrimeEngine::factorial(In ns, Out out) const {
  detail::check_column(ns, out);
  state_->factorials(ns.data(), out.data(), out.size());
}

}  // namespace modcomb
