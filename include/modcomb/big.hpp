// The counting functions on GMP integers: n, k and m of any size, and exact values. Link modcomb::big.
#pragma once

#include <gmpxx.h>

#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "modcomb/big/exact.hpp"
#include "modcomb/big/solver.hpp"
#include "modcomb/errors.hpp"
#include "modcomb/options.hpp"
#include "modcomb/ring/valuation.hpp"

namespace modcomb::big {

/// modcomb::Engine for integers of any size. It factors the modulus only as far as the queries need.
class Engine {
  using Integer = detail::BigInteger;
  using Integers = std::initializer_list<Integer>;
  using Solver = detail::BigSolver;
  using In = std::span<const mpz_class>;
  using Out = std::span<mpz_class>;

 public:
  explicit Engine(const Integer& m, const Options& options = {}) : Engine(m, std::vector<mpz_class>{}, options) {}

  /// `factors` are known divisors of m, such as its primes.
  template <class Range = Integers>
  requires requires(const Range& range) { range.begin(); }
  Engine(const Integer& m, const Range& factors, const Options& options = {})
      : solver_(std::make_shared<detail::LazySolver>(checked_big_modulus(m), detail::big_values_of(factors), options)) {
  }

  // No moves, so that an engine is never empty.
  Engine(const Engine&) = default;
  Engine& operator=(const Engine&) = default;

  mpz_class binom(const Integer& n, const Integer& k) const { return count(Function::binom, {n.value, k.value}); }
  mpz_class binom_extended(const Integer& n, const Integer& k) const {
    return count(Function::binom_extended, {n.value, k.value});
  }
  mpz_class perm(const Integer& n, const Integer& k) const { return count(Function::perm, {n.value, k.value}); }
  mpz_class multichoose(const Integer& n, const Integer& k) const {
    return count(Function::multichoose, {n.value, k.value});
  }
  mpz_class factorial(const Integer& n) const { return count(Function::factorial, {n.value}); }
  mpz_class catalan(const Integer& n) const { return count(Function::catalan, {n.value}); }

  template <class Range = Integers>
  mpz_class multinomial(const Range& ks) const {
    return count(Function::multinomial, detail::big_values_of(ks));
  }

  mpz_class qbinom(const Integer& n, const Integer& k, const Integer& q) const {
    return solver_->with([&](Solver& solver) { return run_qbinom(solver, n.value, k.value, q.value); });
  }

  mpz_class binom_sum(const Integer& n, const Integer& k) const {
    return solver_->with([&](Solver& solver) { return run_sum(solver, n.value, k.value); });
  }

  std::vector<mpz_class> row(const Integer& n) const {
    return solver_->with([&](Solver& solver) { return run_row(solver, n.value); });
  }

  std::vector<std::vector<mpz_class>> triangle(const Integer& rows) const {
    return solver_->with([&](Solver& solver) { return run_triangle(solver, rows.value); });
  }

  // Batches. `out` may be the very same span as an operand.
  void binom(In ns, In ks, Out out) const { batch(Function::binom, ns, ks, out); }
  void factorial(In ns, Out out) const { batch(Function::factorial, ns, ns, out); }
  void perm(In ns, In ks, Out out) const { batch(Function::perm, ns, ks, out); }
  void catalan(In ns, Out out) const { batch(Function::catalan, ns, ns, out); }
  void multichoose(In ns, In ks, Out out) const { batch(Function::multichoose, ns, ks, out); }

  void qbinom(In ns, In ks, const Integer& q, Out out) const {
    detail::check_batch(ns, ks, out);
    run_big_batch(*solver_, out, [&](Solver& solver, std::size_t i, const detail::Task& task, double memory_share) {
      return run_qbinom(solver, ns[i], ks[i], q.value, &task, memory_share);
    });
  }

  void binom_sum(In ns, In ks, Out out) const {
    detail::check_batch(ns, ks, out);
    std::vector<mpz_class> sums(out.size());  // A second try needs the operands as they were.
    solver_->with([&](Solver& solver) { run_sums(solver, ns, ks, Out(sums)); });
    std::move(sums.begin(), sums.end(), out.begin());
  }

  /// The plan for binom(n, k).
  Plan explain(const Integer& n, const Integer& k) const { return explain(Function::binom, {n, k}); }

  /// The plan for `queries` calls like this one.
  template <class Range = Integers>
  Plan explain(Function function, const Range& operands, std::uint64_t queries = 1) const {
    const std::vector<mpz_class> values = detail::big_values_of(operands);
    return solver_->with([&](Solver& solver) { return explain_call(solver, function, values, queries); });
  }

  const mpz_class& modulus() const { return solver_->modulus; }
  const Options& options() const { return solver_->options; }
  /// The bytes held in tables.
  std::uint64_t memory_used() const { return solver_->current()->context.held; }

 private:
  mpz_class count(Function function, const std::vector<mpz_class>& operands) const {
    return solver_->with([&](Solver& solver) { return solver.count(function, operands); });
  }

  void batch(Function function, In ns, In ks, Out out) const {
    detail::check_batch(ns, ks, out);
    run_big_batch(*solver_, out, [&](Solver& solver, std::size_t i, const detail::Task& task, double memory_share) {
      return solver.count(function, std::array{ns[i], ks[i]}, &task, memory_share);
    });
  }

  std::shared_ptr<detail::LazySolver> solver_;
};

// Each function is exact without m, and a residue with it.

inline mpz_class binom(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {}) {
  return detail::exact_count(Function::binom, std::array{n.value, k.value}, options);
}

inline mpz_class binom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                       const Options& options = {}) {
  return Engine(m, options).binom(n, k);
}

inline mpz_class binom_extended(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {}) {
  return detail::exact_count(Function::binom_extended, std::array{n.value, k.value}, options);
}

inline mpz_class binom_extended(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                                const Options& options = {}) {
  return Engine(m, options).binom_extended(n, k);
}

inline mpz_class perm(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {}) {
  return detail::exact_count(Function::perm, std::array{n.value, k.value}, options);
}

inline mpz_class perm(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                      const Options& options = {}) {
  return Engine(m, options).perm(n, k);
}

inline mpz_class multichoose(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {}) {
  return detail::exact_count(Function::multichoose, std::array{n.value, k.value}, options);
}

inline mpz_class multichoose(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                             const Options& options = {}) {
  return Engine(m, options).multichoose(n, k);
}

inline mpz_class factorial(const detail::BigInteger& n, const Options& options = {}) {
  return detail::exact_count(Function::factorial, std::array{n.value}, options);
}

inline mpz_class factorial(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options = {}) {
  return Engine(m, options).factorial(n);
}

inline mpz_class catalan(const detail::BigInteger& n, const Options& options = {}) {
  return detail::exact_count(Function::catalan, std::array{n.value}, options);
}

inline mpz_class catalan(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options = {}) {
  return Engine(m, options).catalan(n);
}

template <class Range = std::initializer_list<detail::BigInteger>>
mpz_class multinomial(const Range& ks, const Options& options = {}) {
  return detail::exact_count(Function::multinomial, detail::big_values_of(ks), options);
}

template <class Range = std::initializer_list<detail::BigInteger>>
mpz_class multinomial(const Range& ks, const detail::BigInteger& m, const Options& options = {}) {
  return Engine(m, options).multinomial(ks);
}

inline mpz_class qbinom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& q,
                        const detail::BigInteger& m, const Options& options = {}) {
  return Engine(m, options).qbinom(n, k, q);
}

inline mpz_class binom_sum(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {}) {
  return detail::exact_sum(n.value, k.value, options);
}

inline mpz_class binom_sum(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                           const Options& options = {}) {
  return Engine(m, options).binom_sum(n, k);
}

inline std::vector<mpz_class> row(const detail::BigInteger& n, const Options& options = {}) {
  return detail::exact_row(n.value, options);
}

inline std::vector<mpz_class> row(const detail::BigInteger& n, const detail::BigInteger& m,
                                  const Options& options = {}) {
  return Engine(m, options).row(n);
}

inline std::vector<std::vector<mpz_class>> triangle(const detail::BigInteger& rows, const Options& options = {}) {
  return detail::exact_triangle(rows.value, options);
}

inline std::vector<std::vector<mpz_class>> triangle(const detail::BigInteger& rows, const detail::BigInteger& m,
                                                    const Options& options = {}) {
  return Engine(m, options).triangle(rows);
}

// Arithmetic, as in arith.hpp.

inline bool is_prime(const detail::BigInteger& n) { return detail::is_prime_big(n.value); }

inline mpz_class inverse_mod(const detail::BigInteger& a, const detail::BigInteger& m) {
  const detail::BigRing ring(checked_big_modulus(m));
  return ring.inverse(ring.from(a.value));
}

inline mpz_class pow_mod(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& m) {
  mpz_class result = b.value < 0 ? inverse_mod(a, m) : a.value;
  const mpz_class exponent = abs(b.value);
  mpz_powm(result.get_mpz_t(), result.get_mpz_t(), exponent.get_mpz_t(), checked_big_modulus(m).get_mpz_t());
  return result;
}

inline mpz_class divide_mod(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& m) {
  return detail::BigRing(checked_big_modulus(m)).mul(a.value, inverse_mod(b, m));
}

inline mpz_class factorial_valuation(const detail::BigInteger& n, const detail::BigInteger& p) {
  return detail::legendre(n.value, checked_big_prime(p));
}

inline mpz_class binom_valuation(const detail::BigInteger& n, const detail::BigInteger& k,
                                 const detail::BigInteger& p) {
  return detail::kummer(n.value, k.value, checked_big_prime(p));
}

inline mpz_class nonzero_count(const detail::BigInteger& n, const detail::BigInteger& p) {
  return detail::fine(n.value, checked_big_prime(p));
}

}  // namespace modcomb::big
