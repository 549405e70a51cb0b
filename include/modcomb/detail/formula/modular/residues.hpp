// The first of a formula's two arithmetics: plain residues modulo all of m, with no need of its factors. A row that
// divides by something that is not prime to m is lost, and is done again in p_adics.hpp.
//
// An arithmetic has a Value, and the members below. A lost value makes all that is computed from it lost.
#pragma once

#include <optional>
#include <vector>

#include "modcomb/detail/formula/modular/row_moduli.hpp"

namespace modcomb::detail {

template <class Int>
class Residues {
 public:
  using Value = Int;
  static constexpr bool p_adic = false;

  RowModuli<Int> moduli;

  Residues at(RowList rows) const { return {moduli.at(rows)}; }
  Residues of_row(size_t row) const { return {moduli.of_row(row)}; }

  /// It is no residue, since those are below a modulus of the same type.
  static Value lost() { return static_cast<Int>(Int(0) - 1); }
  static bool is_lost(const Value& x) {
    return x == static_cast<std::conditional_t<std::is_integral_v<Int>, Int, int>>(-1);
  }

  Value of(size_t row, i64 x) const { return to_ring(moduli.ring(row), x); }

  Value of(size_t row, const mpq_class& x) const {
    Int above = to_ring(moduli.ring(row), x.get_num());
    if (x.get_den() == 1) return above;
    const Int below = to_ring(moduli.ring(row), x.get_den());
    return moduli.is_unit(row, below) ? moduli.ring(row).mul(above, moduli.ring(row).inverse(below)) : lost();
  }

  Value add(size_t row, const Value& a, const Value& b) const {
    return is_lost(a) || is_lost(b) ? lost() : moduli.ring(row).add(a, b);
  }
  Value mul(size_t row, const Value& a, const Value& b) const {
    return is_lost(a) || is_lost(b) ? lost() : moduli.ring(row).mul(a, b);
  }
  Value negate(size_t row, const Value& x) const { return is_lost(x) ? x : moduli.ring(row).sub(0, x); }

  /// The exponent is a u64 or a GMP integer, and is not negative.
  template <class Exponent>
  Value power(size_t row, const Value& x, const Exponent& exponent) const {
    return is_lost(x) ? x : raised(moduli.ring(row), x, exponent);
  }

  /// Inverts a value in each row. Returns a row whose value is known to be 0, if there is one.
  std::optional<size_t> invert(std::vector<Value>& xs) const {
    std::replace_if(xs.begin(), xs.end(), is_lost, Int(0));
    moduli.invert(xs);
    std::replace(xs.begin(), xs.end(), Int(0), lost());
    return std::nullopt;
  }

  /// Queries whose answers are integers.
  template <class Number>
  std::vector<Value> integers(const Queries<Number>& queries, const Share& share) const {
    return moduli.answer(queries, share);
  }

  /// Queries of binom or perm, with 0 < k <= n.
  template <class Number>
  std::vector<Value> pieces(const Queries<Number>& queries, const Share& share) const {
    return moduli.answer(queries, share);
  }

  /// C(top, k), where the denominator of the top is not prime to the row's modulus.
  Value polar_binomial(size_t, const mpq_class&, const mpz_class&, const Task&) const { return lost(); }

  bool is_prime_to(size_t row, const mpz_class& x) const { return moduli.is_unit(row, to_ring(moduli.ring(row), x)); }
};

}  // namespace modcomb::detail
