// The class behind ModInt and DynamicModInt. Modulus supplies Word, get(), one(), mul(a, b) and inverse(a).
#pragma once

#include <iosfwd>

#include "modcomb/ring/power.hpp"

namespace modcomb::detail {

template <class Modulus>
class Residue {
  using Word = typename Modulus::Word;
  using Self = Residue;
  Word x_ = 0;

 public:
  Residue() = default;
  constexpr Residue(auto x) requires std::is_convertible_v<decltype(x), Integer> : x_(Word(Integer(x).mod(mod()))) {}

  static constexpr Word mod() { return Modulus::get(); }
  static void set_mod(Integer m) { Modulus::set(m); }
  static constexpr Self raw(Integer x) { return x; }
  constexpr Word val() const { return x_; }

  constexpr Self inv() const { return Modulus::inverse(x_); }
  constexpr Self pow(Integer n) const { return power(Modulus{}, n.negative ? inv().x_ : x_, n.magnitude()); }

  constexpr Self& operator+=(Self b) { return x_ = Additive<Word>{mod()}.add(x_, b.x_), *this; }
  constexpr Self& operator-=(Self b) { return x_ = Additive<Word>{mod()}.sub(x_, b.x_), *this; }
  constexpr Self& operator*=(Self b) { return x_ = Modulus::mul(x_, b.x_), *this; }
  constexpr Self& operator/=(Self b) { return *this *= b.inv(); }
  constexpr Self& operator++() { return *this += 1; }
  constexpr Self& operator--() { return *this -= 1; }
  constexpr Self operator++(int) { return ++*this - 1; }
  constexpr Self operator--(int) { return --*this + 1; }
  constexpr Self operator+() const { return *this; }
  constexpr Self operator-() const { return 0 - *this; }

  friend constexpr Self operator+(Self a, Self b) { return a += b; }
  friend constexpr Self operator-(Self a, Self b) { return a -= b; }
  friend constexpr Self operator*(Self a, Self b) { return a *= b; }
  friend constexpr Self operator/(Self a, Self b) { return a /= b; }
  friend constexpr bool operator==(Self a, Self b) { return a.x_ == b.x_; }

  template <class T>
  friend auto& operator<<(std::basic_ostream<char, T>& out, Self a) {
    return out << a.x_;
  }
};

}  // namespace modcomb::detail
