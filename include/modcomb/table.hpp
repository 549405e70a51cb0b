// The small contest header: factorial tables for a prime modulus, on the caller's own modint type.
#pragma once

#include "modcomb/base/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <initializer_list>
#include <limits>
#include <vector>

#include "modcomb/base/spans.hpp"
#include "modcomb/methods/growing_factorials.hpp"
#include "modcomb/methods/lucas_binom.hpp"
#include "modcomb/modint.hpp"

namespace modcomb {
namespace detail {

/// Mint's modulus if that is a constant, and otherwise 0.
template <class Mint, class = void>
inline constexpr u64 constant_modulus = 0;

template <class Mint>
inline constexpr u64 constant_modulus<Mint, std::void_t<std::integral_constant<u64, u64(Mint::mod())>>> =
    static_cast<u64>(Mint::mod());

/// The factorials, with all that builds them or multiplies past them left to the library where that is linked.
template <class Word>
struct TableState : GrowingFactorials<Word> {
  using Base = GrowingFactorials<Word>;
  using Base::Base;

  MODCOMB_API u64 ratio(const WordRatio& one);
  MODCOMB_API bool ratios(const Columns& columns, u64* out);
  MODCOMB_API u64 inverse_factorial(u64 x);
  MODCOMB_API u64 paid_inverse(u64 top, u64 x);
  MODCOMB_API u64 binom_sum(u64 n, u64 k);
  MODCOMB_API void reserve(u64 top);
};

}  // namespace detail

/// Binomials and their kin modulo the prime Mint::mod(). For one thread.
template <class Mint>
class Table {
  using Integer = detail::Integer;
  using u64 = detail::u64;
  using u128 = detail::u128;

 public:
  Table() = default;
  explicit Table(Integer max_n) { reserve(max_n); }

  /// Builds the table up to max_n now.
  void reserve(Integer max_n) {
    follow_modulus();
    if (max_n.negative || p_ < 3) return;
    with_factorials([&](auto& factorials) { return factorials.reserve(detail::lesser(max_n.bits, p_ - 1)); });
  }

  [[gnu::always_inline]] Mint binom(Integer n, Integer k) {
    return in_triangle(n, k) ? ratio(n.bits, k.bits, n.bits - k.bits) : make(0);
  }

  [[gnu::always_inline]] Mint c(Integer n, Integer k) { return binom(n, k); }
  [[gnu::always_inline]] Mint operator()(Integer n, Integer k) { return binom(n, k); }

  /// A batch, vectorised. The operands are arrays of any integers, and `out` is one of Mint or of integers.
  template <class Ns, class Ks, class Out>
  void binom(const Ns& ns, const Ks& ks, Out&& out) {
    detail::check_batch(ns, ks, out);
    follow_modulus();
    for (std::size_t at = 0; at < std::size(out); at += detail::Columns::max_count) {
      chunk(std::data(ns) + at, std::data(ks) + at, std::data(out) + at,
            detail::lesser(detail::Columns::max_count, std::size(out) - at));
    }
  }

  Mint perm(Integer n, Integer k) {
    follow_modulus();
    const u64 top = n.mod(p_);
    return in_triangle(n, k) && k.bits <= top ? make(below_p({top, top - k.bits, 0})) : make(0);
  }

  Mint factorial(Integer n) {
    if (n.negative) detail::fail_domain("n! needs n >= 0");
    return perm(n, n);
  }

  Mint inverse_factorial(Integer n) {
    follow_modulus();
    if (n.negative || n.bits >= p_ || p_ < 3) return make(detail::euclid_inverse(u64(factorial(n).val()), p_));
    return make(with_factorials([&](auto& factorials) { return factorials.inverse_factorial(n.bits); }));
  }

  Mint inverse(Integer i) {
    follow_modulus();
    const u64 x = i.mod(p_);
    if (x == 0 || p_ < 3) return make(detail::euclid_inverse(x, p_));
    return make(with_factorials([&](auto& factorials) {
      return x < factorials.full.size ? factorials.look_up(x - 1, x, 0) : factorials.paid_inverse(x, x);
    }));
  }

  /// 1 / C(n, k).
  Mint inverse_binom(Integer n, Integer k) {
    const auto value = u64(binom(n, k).val());
    follow_modulus();
    if (value == 0 && p_ != 1) detail::fail_domain("C(n, k) is 0 modulo the prime, and has no inverse");
    if (n.bits >= p_ || p_ < 3) return make(detail::euclid_inverse(value, p_));
    return perm_inverse(n.bits, k.bits) * factorial(k);
  }

  template <class Range = std::initializer_list<Integer>>
  Mint multinomial(const Range& ks) {
    follow_modulus();
    Mint product = make(p_ > 1 ? 1 : 0);
    u128 sum = 0;
    for (const Integer k : ks) {
      if (k.negative) return make(0);
      sum += k.bits;
      product = product * wide_binom(sum, k.bits);
    }
    return product;
  }

  /// C(2n, n) - C(2n, n + 1), which holds where p divides n + 1 too.
  Mint catalan(Integer n) {
    const u128 x = n.bits;
    return n.negative ? make(0) : wide_binom(2 * x, x) - wide_binom(2 * x, x + 1);
  }

  /// C(n + k - 1, k).
  Mint multichoose(Integer n, Integer k) {
    if (n.negative || k.negative) return make(0);
    return n.bits == 0 ? binom(n, k) : wide_binom(u128{n.bits - 1} + k.bits, k.bits);
  }

  /// C(n, 0) + ... + C(n, k).
  Mint binom_sum(Integer n, Integer k) {
    follow_modulus();
    if (n.negative || k.negative || p_ == 1) return make(0);
    // Modulo 2 the terms cancel in pairs, but for C(n - 1, k).
    if (p_ == 2) return n.bits == 0 ? make(1) : binom(n.bits - 1, k);
    return make(with_factorials([&](auto& factorials) { return factorials.binom_sum(n.bits, k.bits); }));
  }

 private:
  using Mod = std::decay_t<decltype(Mint::mod())>;
  static constexpr u64 constant = detail::constant_modulus<Mint>;
  static constexpr bool may_be_narrow = constant >> 32 == 0;
  static constexpr bool may_be_wide = sizeof(Mod) > 4 && (constant == 0 || !may_be_narrow);

  static Mint make(u64 x) {
    if (x > u64(Mint::mod()) - 1) __builtin_unreachable();  // Lets the compiler drop any check in raw().
    return Mint::raw(Mod(x));
  }

  bool changed() const { return constant == 0 && p_ != u64(Mint::mod()); }

  /// Starts new tables if the modulus has changed. Modulo 1 and 2 there are none, and Montgomery's form does not exist.
  void follow_modulus() {
    if (p_ == 0 || changed()) start(detail::checked_modulus(Mint::mod()));
  }

  MODCOMB_ONCE void start(u64 p) {
    if (p > 1 && !detail::is_prime_word(p)) detail::fail_domain("Table needs a prime modulus: use Engine");
    if constexpr (may_be_narrow) narrow_ = decltype(narrow_)(p >> 32 == 0 ? p | 1 : 1);
    if constexpr (may_be_wide) wide_ = decltype(wide_)(p | 1);
    p_ = p;
  }

  /// Returns use(factorials), on the narrowest words that hold the prime.
  template <class Use>
  [[gnu::always_inline]] auto with_factorials(const Use& use) {
    if constexpr (!may_be_wide) {
      return use(narrow_);
    } else if constexpr (!may_be_narrow) {
      return use(wide_);
    } else {
      return p_ >> 32 == 0 ? use(narrow_) : use(wide_);
    }
  }

  /// A binomial, as its three factorials.
  [[gnu::always_inline]] Mint ratio(u64 top, u64 first, u64 second) {
    if constexpr (may_be_narrow) {
      if (__builtin_expect(top < narrow_.full.size && !changed(), 1)) return make(narrow_.look_up(top, first, second));
    }
    if constexpr (may_be_wide) {
      if (top < wide_.full.size && !changed()) return make(wide_.look_up(top, first, second));
    }
    return past_the_table(top, first);
  }

  MODCOMB_HOT Mint past_the_table(u64 n, u64 k) {
    follow_modulus();
    return n < p_ ? make(below_p({n, k, n - k})) : lucas(n, k);
  }

  [[gnu::always_inline]] u64 below_p(const detail::WordRatio& one) {
    if (p_ < 3) return p_ - 1;
    return with_factorials([&](auto& factorials) {
      return one.top < factorials.full.size ? factorials.look_up(one.top, one.first, one.second)
                                            : factorials.ratio(one);
    });
  }

  /// (n - k)! / n!, for k <= n < p.
  Mint perm_inverse(u64 n, u64 k) {
    const u64 product = below_p({n, n - k, 0});
    return make(with_factorials([&](auto& factorials) {
      return n < factorials.full.size ? factorials.look_up(n - k, n, 0) : factorials.paid_inverse(n, product);
    }));
  }

  MODCOMB_HOT Mint wide_binom(u128 n, u128 k) { return (n | k) >> 64 == 0 ? binom(u64(n), u64(k)) : lucas(n, k); }

  MODCOMB_HOT Mint lucas(u128 n, u128 k) {
    follow_modulus();
    return make(detail::lucas_binom(n, k, p_, [this](const detail::WordRatio& one) { return below_p(one); }));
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
    const bool together = p_ > 2 && columns.top < p_ &&
                          with_factorials([&](auto& factorials) { return factorials.ratios(columns, answers); });
    for (std::size_t i = 0; i < count && !together; ++i) {
      answers[i] = u64(past_the_table(columns.rows[0][i], columns.rows[1][i]).val());
    }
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
#include "modcomb/definitions/table.hpp"
#endif

#include "modcomb/base/restore_macros.hpp"
