// The counting functions modulo any m, for n, k and m up to 2^64 - 1. docs/api.md has their conventions and errors.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "modcomb/errors.hpp"
#include "modcomb/options.hpp"
#include "modcomb/plan/calls.hpp"

namespace modcomb {

class Engine;

namespace detail {

using Integers = std::initializer_list<Integer>;

template <class Range>
std::vector<i128> values_of(const Range& integers) {
  std::vector<i128> values;
  for (const Integer x : integers) values.insert(values.end(), value_of(x));
  return values;
}

template <Function F>
std::optional<u64> lookup(const Engine& engine, u64 n, u64 k);

}  // namespace detail

/// Answers many queries for one modulus, and builds tables as they come to pay. Threads may share it, and copies share
/// their tables.
class Engine {
  using Integer = detail::Integer;
  using In = std::span<const std::uint64_t>;
  using Out = std::span<std::uint64_t>;

 public:
  explicit Engine(Integer m, const Options& options = {})
      : solver_(std::make_shared<detail::WordSolver>(m.bits, detail::factor_word(checked_modulus(m)), options)) {}

  // No moves, so that an engine is never empty.
  Engine(const Engine&) = default;
  Engine& operator=(const Engine&) = default;

  std::uint64_t binom(Integer n, Integer k) const { return word_count<Function::binom>(*solver_, n, k); }
  std::uint64_t factorial(Integer n) const { return word_count<Function::factorial>(*solver_, n, n); }
  std::uint64_t perm(Integer n, Integer k) const { return word_count<Function::perm>(*solver_, n, k); }
  std::uint64_t catalan(Integer n) const { return word_count<Function::catalan>(*solver_, n, n); }
  std::uint64_t multichoose(Integer n, Integer k) const { return word_count<Function::multichoose>(*solver_, n, k); }

  /// C(n, k), for negative n too.
  std::uint64_t binom_extended(Integer n, Integer k) const {
    return n.negative ? solver_->count(Function::binom_extended, std::array{value_of(n), value_of(k)}) : binom(n, k);
  }

  template <class Range = detail::Integers>
  std::uint64_t multinomial(const Range& ks) const {
    return solver_->count(Function::multinomial, detail::values_of(ks));
  }

  /// The Gaussian binomial at q, for a prime modulus.
  std::uint64_t qbinom(Integer n, Integer k, Integer q) const {
    return run_qbinom(*solver_, value_of(n), value_of(k), value_of(q));
  }

  /// C(n, 0) + ... + C(n, k).
  std::uint64_t binom_sum(Integer n, Integer k) const { return run_sum(*solver_, value_of(n), value_of(k)); }

  std::vector<std::uint64_t> row(Integer n) const { return run_row(*solver_, value_of(n)); }
  std::vector<std::vector<std::uint64_t>> triangle(Integer rows) const {
    return run_triangle(*solver_, value_of(rows));
  }

  // Batches. `out` may be the very same span as an operand.
  void binom(In ns, In ks, Out out) const { detail::run_batch<Function::binom>(*solver_, ns, ks, out); }
  void factorial(In ns, Out out) const { detail::run_batch<Function::factorial>(*solver_, ns, ns, out); }
  void perm(In ns, In ks, Out out) const { detail::run_batch<Function::perm>(*solver_, ns, ks, out); }
  void catalan(In ns, Out out) const { detail::run_batch<Function::catalan>(*solver_, ns, ns, out); }
  void multichoose(In ns, In ks, Out out) const { detail::run_batch<Function::multichoose>(*solver_, ns, ks, out); }
  void qbinom(In ns, In ks, Integer q, Out out) const { run_qbinom_batch(*solver_, ns, ks, q, out); }
  void binom_sum(In ns, In ks, Out out) const {
    detail::check_batch(ns, ks, out);
    run_sums(*solver_, ns, ks, out);
  }

  /// Builds now what suits many queries with n <= max_n.
  void reserve(Integer max_n) const { reserve_tables(*solver_, max_n.negative ? 0 : max_n.bits); }

  /// The plan for binom(n, k).
  Plan explain(Integer n, Integer k) const {
    return detail::explain_count<std::uint64_t>(*solver_, Function::binom, std::array{value_of(n), value_of(k)}, 1);
  }

  /// The plan for a batch of `queries` calls like this one.
  template <class Range = detail::Integers>
  Plan explain(Function function, const Range& operands, std::uint64_t queries = 1) const {
    return detail::explain_call<std::uint64_t>(*solver_, function, detail::values_of(operands), queries);
  }

  std::uint64_t modulus() const { return solver_->whole.q; }
  const Options& options() const { return solver_->context.options; }
  /// The bytes held in tables.
  std::uint64_t memory_used() const { return solver_->context.held; }

 private:
  template <Function F>
  friend std::optional<std::uint64_t> detail::lookup(const Engine&, std::uint64_t, std::uint64_t);
  std::shared_ptr<detail::WordSolver> solver_;
};

/// The answer if it takes no planning. For front ends that must not block while they hold a lock.
template <Function F>
std::optional<std::uint64_t> detail::lookup(const Engine& engine, u64 n, u64 k) {
  return quick_count<F>(*engine.solver_, n, k);
}

// The one-shot forms keep nothing between calls.

inline std::uint64_t binom(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options = {}) {
  return one_shot(Function::binom, std::array{value_of(n), value_of(k)}, m, options);
}

inline std::uint64_t binom_extended(detail::Integer n, detail::Integer k, detail::Integer m,
                                    const Options& options = {}) {
  return one_shot(Function::binom_extended, std::array{value_of(n), value_of(k)}, m, options);
}

inline std::uint64_t factorial(detail::Integer n, detail::Integer m, const Options& options = {}) {
  return one_shot(Function::factorial, std::array{value_of(n)}, m, options);
}

inline std::uint64_t perm(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options = {}) {
  return one_shot(Function::perm, std::array{value_of(n), value_of(k)}, m, options);
}

template <class Range = detail::Integers>
std::uint64_t multinomial(const Range& ks, detail::Integer m, const Options& options = {}) {
  return one_shot(Function::multinomial, detail::values_of(ks), m, options);
}

inline std::uint64_t catalan(detail::Integer n, detail::Integer m, const Options& options = {}) {
  return one_shot(Function::catalan, std::array{value_of(n)}, m, options);
}

inline std::uint64_t multichoose(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options = {}) {
  return one_shot(Function::multichoose, std::array{value_of(n), value_of(k)}, m, options);
}

inline std::uint64_t qbinom(detail::Integer n, detail::Integer k, detail::Integer q, detail::Integer m,
                            const Options& options = {}) {
  return Engine(m, options).qbinom(n, k, q);
}

inline std::uint64_t binom_sum(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options = {}) {
  return Engine(m, options).binom_sum(n, k);
}

inline std::vector<std::uint64_t> row(detail::Integer n, detail::Integer m, const Options& options = {}) {
  return Engine(m, options).row(n);
}

inline std::vector<std::vector<std::uint64_t>> triangle(detail::Integer rows, detail::Integer m,
                                                        const Options& options = {}) {
  return Engine(m, options).triangle(rows);
}

}  // namespace modcomb
