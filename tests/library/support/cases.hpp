// The moduli, methods and instruction sets that tests run through, and checks on errors.
#pragma once

#include <gtest/gtest.h>

#include <functional>

#include "modcomb/big.hpp"
#include "support/oracles.hpp"

namespace modcomb::test {

inline constexpr u64 ntt_prime = 998244353, contest_prime = 1000000007, mersenne = (u64{1} << 61) - 1;
inline constexpr u64 last_prime = max_word - 58, three_to_40 = 12157665459056928801U, quintillion = 1000000000000000000;
using Kind = LimitError::Kind;

/// Debug and sanitizer builds take a share of the longest loops.
#ifdef NDEBUG
inline constexpr u64 thinning = 1;
#else
inline constexpr u64 thinning = 7;
#endif

/// The primes on the two sides of each width at which the arithmetic changes.
inline Words edge_primes() {
  Words primes{last_prime};
  for (const int width : {30, 31, 32, 63}) {
    primes.insert(primes.end(), {prime_at_most(u64{1} << width), prime_at_least(u64{1} << width)});
  }
  return primes;
}

/// Those, the integers at each width, and moduli of every other kind.
inline Words varied_moduli() {
  Words moduli = edge_primes();
  for (const int width : {30, 31, 32, 63}) {
    moduli.insert(moduli.end(), {(u64{1} << width) - 1, u64{1} << width, (u64{1} << width) + 1});
  }
  moduli.insert(moduli.end(), {1, 2, 3, 4, 8, 13, 27, 30, 97, 720720, 1030301, ntt_prime, three_to_40, quintillion,
                               contest_prime * contest_prime, ntt_prime * contest_prime, max_word});
  return moduli;
}

inline Words primes_between(u64 first, u64 last) {
  Words primes;
  for (u64 p = prime_at_least(first); p <= last; p = prime_at_least(p + 1)) primes.push_back(p);
  return primes;
}

/// The table in docs/api.md, for binomials with tops up to n.
inline bool applies(Method method, u64 m, u64 n) {
  return std::ranges::all_of(factorize(m), [&](const PrimePower& factor) {
    if (method == Method::table) return factor.exponent == 1 && n < factor.prime;
    if (method == Method::lucas || method == Method::sparse) return factor.exponent == 1;
    return method != Method::sqrt || factor.exponent == 1 || (factor.exponent <= 3 && factor.prime >= 5);
  });
}

/// Whether the method applies and, if its set-up follows p and not n, every p is small.
inline bool is_practical(Method method, u64 m, u64 n) {
  return applies(method, m, n) && (method != Method::polynomial || m == 1 || factorize(m).back().prime < 10000);
}

inline std::string describe(Method method, u64 m) {
  return std::string(to_string(method)).append(" modulo ").append(std::to_string(m));
}

inline void for_each_isa(const std::function<void()>& body) {
  const Isa before = detail::active_isa();
  for (const Isa isa : supported_isas()) {
    SCOPED_TRACE(name_of(isa));
    detail::set_isa(isa);
    body();
  }
  detail::set_isa(before);
}

inline Words answers(const Engine& engine, Function function, const Words& ns, const Words& ks, u64 q = 0) {
  Words out(ns.size());
  batch(engine, function, ns, ks, out, q);
  return out;
}

struct Queries {
  Words ns{}, ks{}, expected{};

  void add(u64 n, u64 k, u64 value) {
    ns.push_back(n);
    ks.push_back(k);
    expected.push_back(value);
  }

  /// Names the first query that is answered wrongly.
  testing::AssertionResult match(const Words& found) const {
    if (found.size() != expected.size()) return testing::AssertionFailure() << found.size() << " answers";
    const auto i = static_cast<size_t>(std::ranges::mismatch(found, expected).in1 - found.begin());
    if (i == found.size()) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "query " << i << ", n = " << ns[i] << ", k = " << ks[i] << ": " << found[i]
                                       << " and not " << expected[i];
  }

  /// As a batch, and singly on another fresh engine.
  void check(u64 m, const Options& options = {}, Function function = Function::binom, u64 q = 0) const {
    SCOPED_TRACE(describe(options.method, m).append(", ").append(name_of(function)));
    EXPECT_TRUE(match(answers(Engine(m, options), function, ns, ks, q))) << "in a batch";
    const Engine engine(m, options);
    Words singles;
    for (size_t i = 0; i < ns.size(); ++i) singles.push_back(single(engine, function, ns[i], ks[i], q));
    EXPECT_TRUE(match(singles)) << "singly";
  }
};

/// Queries of one function modulo one m. q is the parameter of qbinom, and the base of stripped_factorial.
struct Case {
  u64 m;
  Queries queries{};
  Function function = Function::binom;
  u64 q = 0;

  void check(const Options& options) const { queries.check(m, options, function, q); }
};

/// The message of the Error that the work throws.
template <class Error>
std::string message_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

inline std::optional<Kind> limit_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const LimitError& error) {
    return error.kind();
  }
  return std::nullopt;
}

}  // namespace modcomb::test

#define EXPECT_ERROR(statement, Error, words) \
  EXPECT_PRED_FORMAT2(testing::IsSubstring, words, modcomb::test::message_of<Error>([&] { statement; }))
#define EXPECT_LIMIT(statement, kind) EXPECT_EQ(modcomb::test::limit_of([&] { statement; }), kind)
