// Part of Table: all that it needs of its value type T, which is the modulus and a way to make a T from a residue.
#pragma once

#include <limits>

#include "modcomb/detail/ring/primality.hpp"

namespace modcomb::detail {

/// The general case: the prime is the template argument P, and T is constructed from an integer.
template <class T, u64 P, class = void>
struct TableValues {
  static constexpr u64 mod() { return P == 0 ? 1 : P; }

  /// Makes a T from the first integer type below that holds a residue and that T takes without ambiguity.
  MODCOMB_ALWAYS static T raw(u64 x) {
    // These checks are here because at class scope a failure would bring further errors with it.
    static_assert(P != 0,
                  "Table<T> needs T::mod() and T::raw(). For any other type, give the prime: Table<T, 998244353>");
    static_assert(P < 2 || is_prime_word(P), "Table needs a prime modulus: use CompactEngine");
    static_assert(!std::is_arithmetic_v<T> || P == 0 || std::numeric_limits<T>::digits >= int(bit_length(P - 1)),
                  "Table's type cannot hold a residue");
    if constexpr (P >> 31 == 0 && std::is_constructible_v<T, int>) {
      return T(int(x));
    } else if constexpr (P >> 63 == 0 && std::is_constructible_v<T, long long>) {
      return T(static_cast<long long>(x));
    } else if constexpr (std::is_constructible_v<T, u64>) {
      return T(x);
    } else {
      return T{std::conditional_t<(P >> 31 == 0), int, i64>(x)};
    }
  }
};

/// A modint with the AtCoder Library's mod() and raw().
template <class T>
struct TableValues<T, 0, std::void_t<decltype(T::raw(T::mod()))>> {
  static constexpr auto mod() { return T::mod(); }
  MODCOMB_ALWAYS static T raw(u64 x) { return T::raw(decltype(mod())(x)); }
};

/// A size given to Table: an integer, or a floating-point number such as 2e5 + 5, since a hint need not be exact.
struct SizeHint {
  u64 top;

  template <class T, std::enable_if_t<is_builtin_integer<T>, int> = 0>
  SizeHint(T x) : top(is_below_zero(x) ? 0 : Integer(x).bits) {}
  SizeHint(long double x) : top(x >= 1e18 ? max_u64 : x > 0 ? u64(x) : 0) {}
};

/// The modulus if that is a constant, and otherwise 0.
template <class Values, class = void>
inline constexpr u64 constant_modulus = 0;

template <class Values>
inline constexpr u64 constant_modulus<Values, std::void_t<std::integral_constant<u64, u64(Values::mod())>>> =
    u64(Values::mod());

}  // namespace modcomb::detail
