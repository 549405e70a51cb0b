// The counting functions on GMP integers: n, k and m of any size, exact values, and formulas. Link modcomb::big.
#pragma once

#include "modcomb/detail/base/preamble/standard20.hpp"

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <gmpxx.h>

#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/big/formula_values.hpp"
#include "modcomb/detail/big/integer.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

class LazyModulus;

using NumbersIn = std::span<const mpz_class>;
using NumbersOut = std::span<mpz_class>;

struct BigRange {
  std::vector<mpz_class> values;

  /// The exact multinomial coefficient of `values`.
  MODCOMB_API mpz_class multinomial(const Options& options) const;
};

}  // namespace modcomb::detail

namespace modcomb::big {

/// modcomb::Engine for integers of any size. It factors the modulus only as far as the queries need.
class Engine {
  using Integer = detail::BigInteger;
  using Integers = std::initializer_list<Integer>;
  using In = detail::NumbersIn;
  using Out = detail::NumbersOut;

 public:
  explicit Engine(const Integer& m, const Options& options = {}) : state_(new_state(m, {}, options)) {}

  /// `factors` are known divisors of m, such as its primes.
  template <class Range = Integers>
  requires requires(const Range& range) { range.begin(); }
  Engine(const Integer& m, const Range& factors, const Options& options = {})
      : state_(new_state(m, detail::big_values_of(factors), options)) {}

  // No moves, so that an engine is never empty.
  Engine(const Engine&) = default;
  Engine& operator=(const Engine&) = default;

  MODCOMB_API mpz_class binom(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class binom_extended(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class factorial(const Integer& n) const;
  MODCOMB_API mpz_class stripped_factorial(const Integer& n, const Integer& base) const;
  MODCOMB_API mpz_class double_factorial(const Integer& n) const;
  MODCOMB_API mpz_class rational_binom(const Integer& a, const Integer& b, const Integer& k) const;
  MODCOMB_API mpz_class perm(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class catalan(const Integer& n) const;
  MODCOMB_API mpz_class multichoose(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class qbinom(const Integer& n, const Integer& k, const Integer& q) const;
  MODCOMB_API mpz_class binom_sum(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class stirling1(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class stirling2(const Integer& n, const Integer& k) const;
  MODCOMB_API mpz_class bell(const Integer& n) const;
  MODCOMB_API mpz_class derangements(const Integer& n) const;
  MODCOMB_API std::vector<mpz_class> row(const Integer& n) const;
  MODCOMB_API std::vector<std::vector<mpz_class>> triangle(const Integer& rows) const;

  template <class Range = Integers>
  mpz_class multinomial(const Range& ks) const {
    return multinomial_of(detail::big_values_of(ks));
  }

  // Batches. `out` may be the very same span as an operand.
  MODCOMB_API void binom(In ns, In ks, Out out) const;
  MODCOMB_API void factorial(In ns, Out out) const;
  MODCOMB_API void stripped_factorial(In ns, const Integer& base, Out out) const;
  MODCOMB_API void double_factorial(In ns, Out out) const;
  MODCOMB_API void perm(In ns, In ks, Out out) const;
  MODCOMB_API void catalan(In ns, Out out) const;
  MODCOMB_API void multichoose(In ns, In ks, Out out) const;
  MODCOMB_API void qbinom(In ns, In ks, const Integer& q, Out out) const;
  MODCOMB_API void binom_sum(In ns, In ks, Out out) const;
  MODCOMB_API void stirling1(In ns, In ks, Out out) const;
  MODCOMB_API void stirling2(In ns, In ks, Out out) const;
  MODCOMB_API void bell(In ns, Out out) const;
  MODCOMB_API void derangements(In ns, Out out) const;

  /// The plan for binom(n, k).
  Plan explain(const Integer& n, const Integer& k) const { return explain(Function::binom, {n, k}); }

  /// The plan for `queries` calls like this one.
  template <class Range = Integers>
  Plan explain(Function function, const Range& operands, std::uint64_t queries = 1) const {
    return plan_of(function, detail::big_values_of(operands), queries);
  }

  MODCOMB_API const mpz_class& modulus() const;
  MODCOMB_API const Options& options() const;
  /// The bytes held in tables.
  MODCOMB_API std::uint64_t memory_used() const;

 private:
  MODCOMB_API static std::shared_ptr<detail::LazyModulus> new_state(const Integer& m,
                                                                    const std::vector<mpz_class>& factors,
                                                                    const Options& options);
  MODCOMB_API mpz_class multinomial_of(In ks) const;
  MODCOMB_API Plan plan_of(Function function, In operands, std::uint64_t queries) const;

  std::shared_ptr<detail::LazyModulus> state_;
};

/// An expression in factorials, binomials and sums, such as "C(2n,n)/(n+1)". It is parsed once, and keeps the tables of
/// the moduli that it has used. docs/formulas.md has the grammar.
class Formula {
  using Integer = detail::BigInteger;

 public:
  /// The value of one name: a number, or for a batch a column with one for each row. A column is not copied.
  struct Variable {
    std::string name;
    detail::FormulaValues values;

    Variable(std::string given, const Integer& value) : name(std::move(given)), values(mpq_class(value.value)) {}

    template <class Expression>
    Variable(std::string given, const __gmp_expr<mpq_t, Expression>& value)
        : name(std::move(given)), values(detail::lowest_terms(value)) {}

    Variable(std::string given, std::span<const mpz_class> column) : name(std::move(given)), values(column) {}
    Variable(std::string given, std::span<const mpq_class> column) : name(std::move(given)), values(column) {}
    Variable(std::string given, std::span<const std::uint64_t> column) : name(std::move(given)), values(column) {}
    Variable(std::string given, std::span<const std::int64_t> column) : name(std::move(given)), values(column) {}
  };
  using Variables = std::vector<Variable>;

  explicit Formula(std::string_view text, const Options& options = {}) : state_(new_state(text, {}, options)) {}

  /// `factors` are known divisors of the moduli to come, such as their primes.
  template <class Range = std::initializer_list<Integer>>
  requires requires(const Range& range) { range.begin(); }
  Formula(std::string_view text, const Range& factors, const Options& options = {})
      : state_(new_state(text, detail::big_values_of(factors), options)) {}

  // No moves, so that a formula is never empty.
  Formula(const Formula&) = default;
  Formula& operator=(const Formula&) = default;

  /// Exact without m, and a residue with it.
  MODCOMB_API mpq_class evaluate(const Variables& values = {}) const;
  MODCOMB_API mpz_class evaluate(const Variables& values, const Integer& m) const;

  // Batches: exact, with one modulus, and with one for each row. `out` may be the very same span as a column, or as
  // the moduli.
  MODCOMB_API void evaluate(const Variables& values, std::span<mpq_class> out) const;
  MODCOMB_API void evaluate(const Variables& values, const Integer& m, detail::NumbersOut out) const;
  MODCOMB_API void evaluate(const Variables& values, const Integer& m, std::span<std::uint64_t> out) const;
  MODCOMB_API void evaluate(const Variables& values, detail::NumbersIn ms, detail::NumbersOut out) const;
  MODCOMB_API void evaluate(const Variables& values, std::span<const std::uint64_t> ms,
                            std::span<std::uint64_t> out) const;

  // The plan for these rows, or for Options::expected_queries rows like them if that is more.
  MODCOMB_API Plan explain(const Variables& values = {}) const;
  MODCOMB_API Plan explain(const Variables& values, const Integer& m) const;
  MODCOMB_API Plan explain(const Variables& values, detail::NumbersIn ms) const;

  MODCOMB_API const std::string& text() const;
  /// The names that need values, in the order of their first use.
  MODCOMB_API const std::vector<std::string>& variables() const;
  MODCOMB_API const Options& options() const;
  /// The bytes held in tables.
  MODCOMB_API std::uint64_t memory_used() const;

 private:
  MODCOMB_API static std::shared_ptr<detail::FormulaState> new_state(std::string_view text,
                                                                     const std::vector<mpz_class>& factors,
                                                                     const Options& options);

  std::shared_ptr<detail::FormulaState> state_;
};

// Each function is exact without m, and a residue with it.

MODCOMB_API mpz_class binom(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {});
MODCOMB_API mpz_class binom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                            const Options& options = {});

MODCOMB_API mpz_class binom_extended(const detail::BigInteger& n, const detail::BigInteger& k,
                                     const Options& options = {});
MODCOMB_API mpz_class binom_extended(const detail::BigInteger& n, const detail::BigInteger& k,
                                     const detail::BigInteger& m, const Options& options = {});

MODCOMB_API mpz_class factorial(const detail::BigInteger& n, const Options& options = {});
MODCOMB_API mpz_class factorial(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options = {});

MODCOMB_API mpz_class stripped_factorial(const detail::BigInteger& n, const detail::BigInteger& base,
                                         const Options& options = {});
MODCOMB_API mpz_class stripped_factorial(const detail::BigInteger& n, const detail::BigInteger& base,
                                         const detail::BigInteger& m, const Options& options = {});

MODCOMB_API mpz_class double_factorial(const detail::BigInteger& n, const Options& options = {});
MODCOMB_API mpz_class double_factorial(const detail::BigInteger& n, const detail::BigInteger& m,
                                       const Options& options = {});

MODCOMB_API mpq_class rational_binom(const detail::BigInteger& a, const detail::BigInteger& b,
                                     const detail::BigInteger& k, const Options& options = {});
MODCOMB_API mpz_class rational_binom(const detail::BigInteger& a, const detail::BigInteger& b,
                                     const detail::BigInteger& k, const detail::BigInteger& m,
                                     const Options& options = {});

MODCOMB_API mpz_class perm(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {});
MODCOMB_API mpz_class perm(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                           const Options& options = {});

MODCOMB_API mpz_class catalan(const detail::BigInteger& n, const Options& options = {});
MODCOMB_API mpz_class catalan(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options = {});

MODCOMB_API mpz_class multichoose(const detail::BigInteger& n, const detail::BigInteger& k,
                                  const Options& options = {});
MODCOMB_API mpz_class multichoose(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                                  const Options& options = {});

MODCOMB_API mpz_class qbinom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& q,
                             const Options& options = {});
MODCOMB_API mpz_class qbinom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& q,
                             const detail::BigInteger& m, const Options& options = {});

MODCOMB_API mpz_class binom_sum(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {});
MODCOMB_API mpz_class binom_sum(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                                const Options& options = {});

MODCOMB_API mpz_class stirling1(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {});
MODCOMB_API mpz_class stirling1(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                                const Options& options = {});

MODCOMB_API mpz_class stirling2(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options = {});
MODCOMB_API mpz_class stirling2(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                                const Options& options = {});

MODCOMB_API mpz_class bell(const detail::BigInteger& n, const Options& options = {});
MODCOMB_API mpz_class bell(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options = {});

MODCOMB_API mpz_class derangements(const detail::BigInteger& n, const Options& options = {});
MODCOMB_API mpz_class derangements(const detail::BigInteger& n, const detail::BigInteger& m,
                                   const Options& options = {});

MODCOMB_API std::vector<mpz_class> row(const detail::BigInteger& n, const Options& options = {});
MODCOMB_API std::vector<mpz_class> row(const detail::BigInteger& n, const detail::BigInteger& m,
                                       const Options& options = {});

MODCOMB_API std::vector<std::vector<mpz_class>> triangle(const detail::BigInteger& rows, const Options& options = {});
MODCOMB_API std::vector<std::vector<mpz_class>> triangle(const detail::BigInteger& rows, const detail::BigInteger& m,
                                                         const Options& options = {});

template <class Range = std::initializer_list<detail::BigInteger>>
mpz_class multinomial(const Range& ks, const Options& options = {}) {
  return detail::BigRange{detail::big_values_of(ks)}.multinomial(options);
}

template <class Range = std::initializer_list<detail::BigInteger>>
mpz_class multinomial(const Range& ks, const detail::BigInteger& m, const Options& options = {}) {
  return Engine(m, options).multinomial(ks);
}

// Batches with a modulus for each query. `out` may be the very same span as an operand, or as the moduli.

MODCOMB_API void binom(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                       const Options& options = {});
MODCOMB_API void factorial(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out,
                           const Options& options = {});
MODCOMB_API void stripped_factorial(detail::NumbersIn ns, const detail::BigInteger& base, detail::NumbersIn ms,
                                    detail::NumbersOut out, const Options& options = {});
MODCOMB_API void double_factorial(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out,
                                  const Options& options = {});
MODCOMB_API void perm(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                      const Options& options = {});
MODCOMB_API void catalan(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out,
                         const Options& options = {});
MODCOMB_API void multichoose(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                             const Options& options = {});
MODCOMB_API void qbinom(detail::NumbersIn ns, detail::NumbersIn ks, const detail::BigInteger& q, detail::NumbersIn ms,
                        detail::NumbersOut out, const Options& options = {});
MODCOMB_API void binom_sum(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                           const Options& options = {});
MODCOMB_API void stirling1(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                           const Options& options = {});
MODCOMB_API void stirling2(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                           const Options& options = {});
MODCOMB_API void bell(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out, const Options& options = {});
MODCOMB_API void derangements(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out,
                              const Options& options = {});

// Arithmetic, as in arith.hpp.

struct PrimePower {
  mpz_class prime;
  unsigned exponent = 0;
  bool operator==(const PrimePower&) const = default;
};

/// x = residue (mod modulus).
struct Congruence {
  mpz_class residue = 0;
  mpz_class modulus = 1;
  bool operator==(const Congruence&) const = default;
};

MODCOMB_API bool is_prime(const detail::BigInteger& n);
MODCOMB_API mpz_class inverse_mod(const detail::BigInteger& a, const detail::BigInteger& m);
MODCOMB_API mpz_class pow_mod(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& m);
MODCOMB_API mpz_class divide_mod(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& m);
MODCOMB_API mpz_class factorial_valuation(const detail::BigInteger& n, const detail::BigInteger& p);
MODCOMB_API mpz_class binom_valuation(const detail::BigInteger& n, const detail::BigInteger& k,
                                      const detail::BigInteger& p);
MODCOMB_API mpz_class nonzero_count(const detail::BigInteger& n, const detail::BigInteger& p);
MODCOMB_API std::vector<mpz_class> inverses(const detail::BigInteger& n, const detail::BigInteger& m,
                                            const Options& options = {});

/// The prime powers of n >= 1. Past 2^64 the search stops after 5 s, or after max_seconds if that is less, and a
/// LimitError then names the cofactor that is left.
MODCOMB_API std::vector<PrimePower> factorize(const detail::BigInteger& n, const Options& options = {});

MODCOMB_API Congruence crt(std::span<const Congruence> congruences);

inline Congruence crt(std::initializer_list<Congruence> congruences) {
  return crt(std::span(congruences.begin(), congruences.size()));
}

}  // namespace modcomb::big

#ifndef MODCOMB_BIG_LINKED
#include "modcomb/detail/definitions/big.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
