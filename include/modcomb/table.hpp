// The small contest header: factorial tables for a prime modulus, in plain integers or any modint.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <algorithm>
#include <initializer_list>
#include <limits>
#include <vector>

#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/contest/growing_factorials.hpp"
#include "modcomb/detail/contest/growing_rows.hpp"
#include "modcomb/detail/contest/lucas_binom.hpp"
#include "modcomb/detail/contest/table_values.hpp"
#include "modcomb/modint.hpp"

namespace modcomb {
namespace detail {

/// The factorials of a Table. The members that build them, or multiply past them, are declared here so that they can
/// come from the compiled library where that is linked.
template <class Word>
struct TableState : GrowingFactorials<Word> {
  using Base = GrowingFactorials<Word>;
  using Base::Base;

  std::vector<std::vector<Word>> sum_grid;

  MODCOMB_API u64 ratio(const WordRatio& one);
  MODCOMB_API bool ratios(const Columns& columns, u64* out);
  MODCOMB_API u64 inverse_ratio(const WordRatio& one);
  MODCOMB_API u64 inverse_factorial(u64 x);
  MODCOMB_API u64 binom_sum(u64 n, u64 k);
  MODCOMB_API void reserve(u64 top, bool all);
  MODCOMB_API void step_along(u64 n, u64 k, size_t steps, Word* entries) const;
};

}  // namespace detail

/// Binomials and related counts modulo the prime P, or T::mod() if no P is given. For one thread.
///
/// Each member reads the full table inline, after one comparison. All else is out of line, in a `far_` function.
template <class T, std::uint64_t P = 0>
class Table {
  using Integer = detail::Integer;
  using u64 = detail::u64;
  using u128 = detail::u128;

 public:
  Table() = default;
  explicit Table(detail::SizeHint max_n) { reserve(max_n); }

  /// Builds the table up to max_n now.
  void reserve(detail::SizeHint max_n) {
    follow_modulus();
    if (max_n.top != 0) build(max_n.top, false);
  }

  MODCOMB_ALWAYS T binom(Integer n, Integer k) {
    if (!in_triangle(n, k)) return make(0);
    return make(holds(n) ? ring().triple(up(n.bits), down(k.bits), down(n.bits - k.bits)) : far_binom(n.bits, k.bits));
  }

  MODCOMB_ALWAYS T c(Integer n, Integer k) { return binom(n, k); }
  MODCOMB_ALWAYS T operator()(Integer n, Integer k) { return binom(n, k); }

  /// A batch, vectorised. The operands are arrays of any integers, and `out` is an array of T or of integers.
  template <class Ns, class Ks, class Out>
  void binom(const Ns& ns, const Ks& ks, Out&& out) {
    detail::check_batch(ns, ks, out);
    follow_modulus();
    for (std::size_t at = 0; at < std::size(out); at += detail::Columns::max_count) {
      chunk(std::data(ns) + at, std::data(ks) + at, std::data(out) + at,
            std::min(detail::Columns::max_count, std::size(out) - at));
    }
  }

  MODCOMB_ALWAYS T perm(Integer n, Integer k) {
    if (!in_triangle(n, k)) return make(0);
    return make(holds(n) ? ring().mul(up(n.bits), down(n.bits - k.bits)) : far_perm(n.bits, k.bits));
  }

  MODCOMB_ALWAYS T factorial(Integer n) { return make(holds(n) ? up(n.bits) : far_factorial(natural(n))); }

  MODCOMB_ALWAYS T inverse_factorial(Integer n) {
    const bool held = below(n, inline_table().plain_count);
    return make(held ? inline_table().plain_inverses[n.bits] : far_inverse_factorial(natural(n)));
  }

  MODCOMB_ALWAYS T inverse(Integer i) {
    return make(holds(i) && i.bits != 0 ? ring().mul(up(i.bits - 1), down(i.bits)) : far_inverse(i));
  }

  /// 1 / C(n, k).
  MODCOMB_ALWAYS T inverse_binom(Integer n, Integer k) {
    if (!in_triangle(n, k)) return make(far_inverse_binom(0, 1));
    return make(holds(n) ? ring().triple(up(k.bits), ring().from(up(n.bits - k.bits)), down(n.bits))
                         : far_inverse_binom(n.bits, k.bits));
  }

  template <class Range = std::initializer_list<Integer>>
  MODCOMB_ALWAYS T multinomial(const Range& ks) {
    if (!holds(0)) follow_modulus();
    // While the table has room for the sum of the parts, `value` lacks the sum's factorial.
    u64 room = holds(0) ? inline_table().full.size : 0;
    u64 value = room != 0 ? ring().one() : p_ > 1;
    u128 sum = 0;
    const auto so_far = [&] { return room != 0 ? ring().mul(up(u64(sum)), Word(value)) : value; };
    for (const Integer k : ks) {
      if (k.negative) return make(0);
      if (__builtin_expect(k.bits < room, 1)) {
        value = sum == 0 ? down(k.bits) : ring().mul(Word(value), down(k.bits));
        room -= k.bits;
      } else {
        value = far_times_binom(so_far(), sum + k.bits, k.bits);
        room = 0;
      }
      sum += k.bits;
    }
    return make(so_far());
  }

  MODCOMB_ALWAYS T catalan(Integer n) {
    if (n.negative) return make(0);
    const bool held = n.bits >> 62 == 0 && holds(2 * n.bits + 1);
    return make(held ? ring().triple(up(2 * n.bits), down(n.bits), down(n.bits + 1)) : far_catalan(n.bits));
  }

  /// C(n + k - 1, k).
  MODCOMB_ALWAYS T multichoose(Integer n, Integer k) {
    if (n.negative || k.negative) return make(0);
    const u64 top = n.bits + k.bits - 1;
    const bool held = n.bits != 0 && top >= k.bits && holds(top);
    return make(held ? ring().triple(up(top), down(k.bits), down(n.bits - 1)) : far_multichoose(n.bits, k.bits));
  }

  /// C(n, 0) + ... + C(n, k).
  T binom_sum(Integer n, Integer k) {
    follow_modulus();
    if (n.negative || k.negative || p_ == 1) return make(0);
    // Modulo 2 the terms cancel in pairs by Pascal's rule, and only C(n - 1, k) is left.
    if (p_ == 2) return make(n.bits == 0 ? 1 : wide_binom(n.bits - 1, k.bits));
    return make(with_factorials([&](auto& state) { return state.binom_sum(n.bits, k.bits); }));
  }

  /// C(n, 0) to C(n, n).
  std::vector<T> row(Integer n) {
    std::vector<T> values(length_for(n), make(0));
    each_of_row(n.bits, [&](u64 k, u64 x) { values[k] = values[n.bits - k] = make(x); });
    return values;
  }

  /// 0! to n!.
  std::vector<T> factorials(Integer n) {
    std::vector<T> values(length_for(n), make(0));
    build(n.bits, true);
    for (u64 i = 0; i < values.size() && i < p_; ++i) values[i] = factorial(i);
    return values;
  }

  /// 1 / 0! to 1 / n!.
  std::vector<T> inverse_factorials(Integer n) {
    const u64 length = length_for(n);
    if (length <= p_) build(n.bits, true);
    std::vector<T> values(length, inverse_factorial(n));
    for (u64 i = 0; i < length; ++i) values[i] = inverse_factorial(i);
    return values;
  }

 private:
  using Values = detail::TableValues<T, P>;
  static constexpr u64 constant = detail::constant_modulus<Values>;
  static constexpr bool may_be_narrow = constant >> 32 == 0;
  static constexpr bool may_be_wide = sizeof(Values::mod()) > 4 && (constant == 0 || !may_be_narrow);
  using Word = std::conditional_t<may_be_narrow, detail::u32, u64>;

  MODCOMB_ALWAYS static T make(u64 x) {
    if (x >= u64(Values::mod())) __builtin_unreachable();  // Lets the compiler drop any reduction in raw().
    return Values::raw(x);
  }

  bool changed() const { return constant == 0 && p_ != u64(Values::mod()); }

  /// Starts new tables if the modulus has changed. Modulo 1 and 2 there are none, and Montgomery's form does not exist.
  void follow_modulus() {
    if (p_ == 0 || changed()) start(detail::checked_modulus(Values::mod()));
  }

  MODCOMB_NOINLINE void start(u64 p) {
    if (p > 1 && !detail::is_prime_word(p)) detail::fail_domain("Table needs a prime modulus: use Engine");
    if constexpr (may_be_narrow) narrow_ = decltype(narrow_)(p >> 32 == 0 ? p | 1 : 1);
    if constexpr (may_be_wide) wide_ = decltype(wide_)(p | 1);
    p_ = p;
  }

  /// Returns use(state), for the narrowest words that hold the prime.
  template <class Use>
  MODCOMB_ALWAYS auto with_factorials(const Use& use) {
    if constexpr (!may_be_wide) {
      return use(narrow_);
    } else if constexpr (!may_be_narrow) {
      return use(wide_);
    } else {
      return __builtin_expect(p_ >> 32 == 0, 1) ? use(narrow_) : use(wide_);
    }
  }

  void build(u64 top, bool all) {
    if (p_ > 2) with_factorials([&](auto& state) { return state.reserve(std::min(top, p_ - 1), all); });
  }

  /// The table that is read inline. With a run-time modulus, that is the one for primes below 2^32.
  auto& inline_table() {
    if constexpr (may_be_narrow) {
      return narrow_;
    } else {
      return wide_;
    }
  }

  /// Whether 0 <= n < count, and the modulus is unchanged. The count fits 32 bits, and the cast that says so lets the
  /// compiler see that a negative int is not below it.
  MODCOMB_ALWAYS bool below(Integer n, u64 count) const {
    return __builtin_expect(n.bits < detail::u32(count) && !n.negative && !changed(), 1);
  }

  MODCOMB_ALWAYS bool holds(Integer n) { return below(n, inline_table().full.size); }

  /// x! as a plain residue.
  Word up(u64 x) { return inline_table().up(x); }
  /// 1 / x! in Montgomery's form, so that its product with a plain residue is plain.
  Word down(u64 x) { return inline_table().down(x); }

  /// A constant prime lets the compiler fold the ring's numbers into its instructions.
  const detail::TripleRing<Word>& ring() {
    static constexpr detail::TripleRing<Word> known{constant | 1};
    return constant != 0 ? known : inline_table().ring;
  }

  static u64 natural(Integer n) {
    if (n.negative) detail::fail_domain("n! needs n >= 0");
    return n.bits;
  }

  /// A ratio of factorials whose top is below p.
  u64 below_p(const detail::WordRatio& one) {
    return p_ < 3 ? p_ - 1 : with_factorials([&](auto& state) { return state.ratio(one); });
  }

  MODCOMB_NOINLINE u64 far_binom(u64 n, u64 k) {
    if constexpr (may_be_wide) {
      if (n < wide_.full.size && !changed()) return wide_.look_up({n, k, n - k});
    }
    follow_modulus();
    return n < p_ ? below_p({n, k, n - k}) : wide_binom(n, k);
  }

  MODCOMB_NOINLINE u64 wide_binom(u128 n, u128 k) {
    follow_modulus();
    return detail::lucas_binom(n, k, p_, [this](const detail::WordRatio& one) { return below_p(one); });
  }

  MODCOMB_NOINLINE u64 far_perm(u64 n, u64 k) {
    follow_modulus();
    const u64 top = n < p_ ? n : n % p_;
    return k <= top ? below_p({top, top - k, 0}) : 0;
  }

  u64 far_factorial(u64 n) { return far_perm(n, n); }

  u64 inverse_below_p(const detail::WordRatio& one) {
    return p_ < 3 ? p_ - 1 : with_factorials([&](auto& state) { return state.inverse_ratio(one); });
  }

  MODCOMB_NOINLINE u64 far_inverse_factorial(u64 n) {
    follow_modulus();
    if (n >= p_ || p_ < 3) return detail::euclid_inverse(far_factorial(n), p_);
    return with_factorials([&](auto& state) { return state.inverse_factorial(n); });
  }

  MODCOMB_NOINLINE u64 far_inverse(Integer i) {
    follow_modulus();
    const u64 x = i.mod(p_);
    return x != 0 ? inverse_below_p({x, x - 1, 0}) : detail::euclid_inverse(0, p_);
  }

  MODCOMB_NOINLINE u64 far_inverse_binom(u64 n, u64 k) {
    follow_modulus();
    if (k <= n && n < p_) return inverse_below_p({n, k, n - k});
    const u64 value = wide_binom(n, k);
    if (value == 0 && p_ != 1) detail::fail_domain("C(n, k) is 0 modulo the prime, and has no inverse");
    return detail::euclid_inverse(value, p_);
  }

  u64 any_binom(u128 n, u128 k) { return n >> 64 == 0 && k <= n ? far_binom(u64(n), u64(k)) : wide_binom(n, k); }

  MODCOMB_NOINLINE u64 far_times_binom(u64 x, u128 n, u64 k) { return u64(u128{x} * any_binom(n, k) % p_); }

  /// C(2n, n) - C(2n, n + 1), which holds where p divides n + 1 too.
  MODCOMB_NOINLINE u64 far_catalan(u128 n) {
    const u64 central = any_binom(2 * n, n);
    return detail::Additive<u64>{p_}.sub(central, any_binom(2 * n, n + 1));
  }

  MODCOMB_NOINLINE u64 far_multichoose(u64 n, u64 k) { return any_binom(n == 0 ? 0 : u128{n - 1} + k, k); }

  u64 length_for(Integer n) {
    follow_modulus();
    if (n.negative) detail::fail_domain("a list of values needs n >= 0");
    if (n.bits >> 27 != 0) detail::fail_limit(LimitError::Kind::size, "Table lists 2^27 values at most");
    return n.bits + 1;
  }

  std::vector<u64> plain_row(u64 n) {
    std::vector<u64> values(n + 1);
    each_of_row(n, [&](u64 k, u64 x) { values[k] = values[n - k] = x; });
    return values;
  }

  /// Calls take(k, C(n, k)) for k <= n / 2, but may skip entries that are 0.
  template <class Take>
  void each_of_row(u64 n, const Take& take) {
    if (p_ == 1) return;
    if (n >= p_) {
      // By Lucas's theorem, each entry of row n / p multiplies a copy of row n mod p.
      const std::vector<u64> high = plain_row(n / p_);
      const std::vector<u64> low = plain_row(n % p_);
      for (u64 i = 0; i * p_ <= n / 2; ++i) {
        for (u64 j = 0; j < low.size() && high[i] != 0; ++j) take(i * p_ + j, high[i] * low[j] % p_);
      }
      return;
    }
    with_factorials([&](auto& state) {
      decltype(state.up(0)) entries[detail::max_row_steps + 1];
      entries[0] = 1;
      take(0, 1);
      for (u64 k = 0; k < n / 2; k += detail::max_row_steps) {
        const std::size_t steps = std::min<u64>(detail::max_row_steps, n / 2 - k);
        state.step_along(n, k, steps, entries);
        for (std::size_t j = 1; j <= steps; ++j) take(k + j, entries[j]);
        entries[0] = entries[steps];
      }
    });
  }

  template <class N, class K, class Answer>
  void chunk(const N* ns, const K* ks, Answer* out, std::size_t count) {
    if constexpr (std::is_integral_v<Answer>) {
      if (u64(std::numeric_limits<Answer>::max()) < p_ - 1)
        detail::fail_domain("the answers' type cannot hold a residue");
    }
    detail::BinomialChunk queries;
    const detail::Columns columns = queries.take(ns, ks, count);
    u64 answers[detail::Columns::max_count];
    const bool together =
        p_ > 2 && columns.top < p_ && with_factorials([&](auto& state) { return state.ratios(columns, answers); });
    for (std::size_t i = 0; i < count && !together; ++i) answers[i] = far_binom(columns.rows[0][i], columns.rows[1][i]);
    for (std::size_t i = 0; i < count; ++i) {
      if constexpr (std::is_integral_v<Answer>) {
        out[i] = Answer(answers[i] & queries.inside[i]);
      } else {
        out[i] = make(answers[i] & queries.inside[i]);
      }
    }
  }

  struct Unused {};

  u64 p_ = 0;
  std::conditional_t<may_be_narrow, detail::TableState<detail::u32>, Unused> narrow_;
  std::conditional_t<may_be_wide, detail::TableState<u64>, Unused> wide_;
};

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/detail/definitions/table.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
