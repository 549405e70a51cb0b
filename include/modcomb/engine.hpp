// The counting functions modulo any m, for n, k and m up to 2^64 - 1. docs/api.md has their conventions and errors.
#pragma once

#include "modcomb/detail/base/preamble/standard20.hpp"

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/base/lookup.hpp"
#include "modcomb/options.hpp"

namespace modcomb {
namespace detail {

using Integers = std::initializer_list<Integer>;
using WordsIn = std::span<const std::uint64_t>;
using WordsOut = std::span<std::uint64_t>;

/// A range of integers of any built-in type.
class IntegerRange {
 public:
  template <class Range>
  explicit IntegerRange(const Range& integers) {
    for (const Integer x : integers) values_.push_back(value_of(x));
  }

  std::span<const i128> values() const { return {values_.data(), values_.size()}; }

  /// The multinomial coefficient of the values modulo m, for the one-shot `multinomial`.
  MODCOMB_API u64 multinomial(Integer m, const Options& options) const;

 private:
  std::vector<i128> values_;
};

}  // namespace detail

/// Answers many queries for one modulus, and builds tables once they save more time than they cost. Threads may share
/// it, and copies share their tables.
class Engine {
  using Integer = detail::Integer;
  using In = detail::WordsIn;
  using Out = detail::WordsOut;

 public:
  explicit Engine(Integer m, const Options& options = {}) : state_(new_state(m, options)) {}

  // No moves, so that an engine is never empty.
  Engine(const Engine&) = default;
  Engine& operator=(const Engine&) = default;

  std::uint64_t binom(Integer n, Integer k) const {
    const detail::FullTable& table = state_->full_table();
    if (n.bits < table.size && in_triangle(n, k)) return table.ratio(n.bits, k.bits, n.bits - k.bits);
    return binom_past_table(n, k);
  }

  MODCOMB_API std::uint64_t factorial(Integer n) const;
  MODCOMB_API std::uint64_t perm(Integer n, Integer k) const;
  MODCOMB_API std::uint64_t catalan(Integer n) const;
  MODCOMB_API std::uint64_t multichoose(Integer n, Integer k) const;

  /// C(n, k), for negative n too.
  MODCOMB_API std::uint64_t binom_extended(Integer n, Integer k) const;

  template <class Range = detail::Integers>
  std::uint64_t multinomial(const Range& ks) const {
    return multinomial_of(detail::IntegerRange(ks));
  }

  /// n! over the highest power of the base that divides it.
  MODCOMB_API std::uint64_t stripped_factorial(Integer n, Integer base) const;

  /// n (n - 2) (n - 4) ...
  MODCOMB_API std::uint64_t double_factorial(Integer n) const;

  /// C(a / b, k). In lowest terms, b must be prime to the modulus.
  MODCOMB_API std::uint64_t rational_binom(Integer a, Integer b, Integer k) const;

  /// The Gaussian binomial at q.
  MODCOMB_API std::uint64_t qbinom(Integer n, Integer k, Integer q) const;

  /// C(n, 0) + ... + C(n, k).
  MODCOMB_API std::uint64_t binom_sum(Integer n, Integer k) const;

  /// The unsigned Stirling number of the first kind: the permutations of n things with k cycles.
  MODCOMB_API std::uint64_t stirling1(Integer n, Integer k) const;

  /// The Stirling number of the second kind: the partitions of n things into k sets.
  MODCOMB_API std::uint64_t stirling2(Integer n, Integer k) const;

  /// The Bell number: all the partitions of n things.
  MODCOMB_API std::uint64_t bell(Integer n) const;

  /// The permutations of n things that leave none in its place.
  MODCOMB_API std::uint64_t derangements(Integer n) const;

  MODCOMB_API std::vector<std::uint64_t> row(Integer n) const;
  MODCOMB_API std::vector<std::vector<std::uint64_t>> triangle(Integer rows) const;

  // Batches. `out` may be the very same span as an operand.
  MODCOMB_API void binom(In ns, In ks, Out out) const;
  MODCOMB_API void factorial(In ns, Out out) const;
  MODCOMB_API void stripped_factorial(In ns, Integer base, Out out) const;
  MODCOMB_API void double_factorial(In ns, Out out) const;
  MODCOMB_API void perm(In ns, In ks, Out out) const;
  MODCOMB_API void catalan(In ns, Out out) const;
  MODCOMB_API void multichoose(In ns, In ks, Out out) const;
  MODCOMB_API void qbinom(In ns, In ks, Integer q, Out out) const;
  MODCOMB_API void binom_sum(In ns, In ks, Out out) const;
  MODCOMB_API void stirling1(In ns, In ks, Out out) const;
  MODCOMB_API void stirling2(In ns, In ks, Out out) const;
  MODCOMB_API void bell(In ns, Out out) const;
  MODCOMB_API void derangements(In ns, Out out) const;

  /// Builds, ahead of time, the tables that suit many queries with n <= max_n.
  MODCOMB_API void reserve(Integer max_n) const;

  /// The plan for binom(n, k).
  MODCOMB_API Plan explain(Integer n, Integer k) const;

  /// The plan for a batch of `queries` calls like this one.
  template <class Range = detail::Integers>
  Plan explain(Function function, const Range& operands, std::uint64_t queries = 1) const {
    return plan_of(function, detail::IntegerRange(operands), queries);
  }

  MODCOMB_API std::uint64_t modulus() const;
  MODCOMB_API const Options& options() const;
  /// The bytes held in tables.
  MODCOMB_API std::uint64_t memory_used() const;

 private:
  MODCOMB_API std::uint64_t binom_past_table(Integer n, Integer k) const;
  MODCOMB_API static std::shared_ptr<detail::Lookup> new_state(Integer m, const Options& options);
  MODCOMB_API std::uint64_t multinomial_of(const detail::IntegerRange& ks) const;
  MODCOMB_API Plan plan_of(Function function, const detail::IntegerRange& operands, std::uint64_t queries) const;

  std::shared_ptr<detail::Lookup> state_;
};

// The one-shot forms keep nothing between calls.

MODCOMB_API std::uint64_t binom(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options = {});
MODCOMB_API std::uint64_t binom_extended(detail::Integer n, detail::Integer k, detail::Integer m,
                                         const Options& options = {});
MODCOMB_API std::uint64_t factorial(detail::Integer n, detail::Integer m, const Options& options = {});
MODCOMB_API std::uint64_t stripped_factorial(detail::Integer n, detail::Integer base, detail::Integer m,
                                             const Options& options = {});
MODCOMB_API std::uint64_t double_factorial(detail::Integer n, detail::Integer m, const Options& options = {});
MODCOMB_API std::uint64_t rational_binom(detail::Integer a, detail::Integer b, detail::Integer k, detail::Integer m,
                                         const Options& options = {});
MODCOMB_API std::uint64_t perm(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options = {});

template <class Range = detail::Integers>
std::uint64_t multinomial(const Range& ks, detail::Integer m, const Options& options = {}) {
  return detail::IntegerRange(ks).multinomial(m, options);
}

MODCOMB_API std::uint64_t catalan(detail::Integer n, detail::Integer m, const Options& options = {});
MODCOMB_API std::uint64_t multichoose(detail::Integer n, detail::Integer k, detail::Integer m,
                                      const Options& options = {});
MODCOMB_API std::uint64_t qbinom(detail::Integer n, detail::Integer k, detail::Integer q, detail::Integer m,
                                 const Options& options = {});
MODCOMB_API std::uint64_t binom_sum(detail::Integer n, detail::Integer k, detail::Integer m,
                                    const Options& options = {});
MODCOMB_API std::uint64_t stirling1(detail::Integer n, detail::Integer k, detail::Integer m,
                                    const Options& options = {});
MODCOMB_API std::uint64_t stirling2(detail::Integer n, detail::Integer k, detail::Integer m,
                                    const Options& options = {});
MODCOMB_API std::uint64_t bell(detail::Integer n, detail::Integer m, const Options& options = {});
MODCOMB_API std::uint64_t derangements(detail::Integer n, detail::Integer m, const Options& options = {});
MODCOMB_API std::vector<std::uint64_t> row(detail::Integer n, detail::Integer m, const Options& options = {});
MODCOMB_API std::vector<std::vector<std::uint64_t>> triangle(detail::Integer rows, detail::Integer m,
                                                             const Options& options = {});

// Batches with a modulus for each query. `out` may be the very same span as an operand, or as the moduli.

MODCOMB_API void binom(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                       const Options& options = {});
MODCOMB_API void factorial(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options = {});
MODCOMB_API void stripped_factorial(detail::WordsIn ns, detail::Integer base, detail::WordsIn ms, detail::WordsOut out,
                                    const Options& options = {});
MODCOMB_API void double_factorial(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out,
                                  const Options& options = {});
MODCOMB_API void perm(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                      const Options& options = {});
MODCOMB_API void catalan(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options = {});
MODCOMB_API void multichoose(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                             const Options& options = {});
MODCOMB_API void qbinom(detail::WordsIn ns, detail::WordsIn ks, detail::Integer q, detail::WordsIn ms,
                        detail::WordsOut out, const Options& options = {});
MODCOMB_API void binom_sum(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                           const Options& options = {});
MODCOMB_API void stirling1(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                           const Options& options = {});
MODCOMB_API void stirling2(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                           const Options& options = {});
MODCOMB_API void bell(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options = {});
MODCOMB_API void derangements(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out,
                              const Options& options = {});

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/detail/definitions/engine.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
