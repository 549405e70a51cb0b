// The class behind ModInt and DynamicModInt. Modulus supplies Word, get(), one(), mul(a, b) and inverse(a).
#pragma once

#include <iosfwd>
#include <string>

#if __cplusplus > 201703L
#include <version>
#endif
#ifdef __cpp_lib_format
#include <format>
#endif

#include "modcomb/detail/ring/digit_residue.hpp"
#include "modcomb/detail/ring/power.hpp"

namespace modcomb::detail {

/// Reads a residue as a stream reads an integer: what follows the digits stays unread, and with no digits it sets
/// failbit and gives 0.
template <class Mint, class Stream>
void extract_residue(Stream& in, Mint& target) {
  using Traits = typename Stream::traits_type;
  const typename Stream::sentry ready(in);
  if (!ready) return;
  auto next = in.rdbuf()->sgetc();
  const bool negative = next == '-';
  if (negative || next == '+') next = in.rdbuf()->snextc();
  auto state = Stream::failbit;
  DigitResidue<Mint> digits;
  for (; next >= '0' && next <= '9'; next = in.rdbuf()->snextc()) {
    digits.push(unsigned(next - '0'));
    state = Stream::goodbit;
  }
  target = negative ? -digits.value() : digits.value();
  in.setstate(next == Traits::eof() ? state | Stream::eofbit : state);
}

template <class Modulus>
class Residue {
  using Word = typename Modulus::Word;

  // Comparisons and input take their operands through a conversion, so that a program's own operators match better.
  struct Ordered {
    Word word;
    constexpr Ordered(const Residue& x) : word(x.x_) {}
  };

  struct Target {
    Residue& place;
    Target(Residue& x) : place(x) {}
  };

 public:
  Residue() = default;

  template <class T, std::enable_if_t<std::is_convertible_v<T, Integer>, int> = 0>
  constexpr Residue(T x) : x_(reduce(x)) {}

  static constexpr Word mod() { return Modulus::get(); }
  static void set_mod(Integer m) { Modulus::set(m); }
  static constexpr Residue raw(Integer x) { return x; }

  template <class T, std::enable_if_t<is_wide_integer<T>, int> = 0>
  static constexpr Residue raw(T x) {
    return x;
  }

  constexpr Word val() const { return x_; }
  constexpr explicit operator bool() const { return x_ != 0; }

  template <class T, std::enable_if_t<is_builtin_integer<T> && !std::is_same_v<T, bool>, int> = 0>
  constexpr explicit operator T() const {
    if (is_below_zero(T(x_)) || u128(T(x_)) != x_) fail_overflow("a residue does not fit the integer type");
    return T(x_);
  }

  constexpr Residue inv() const { return Modulus::inverse(x_); }
  constexpr Residue pow(Integer n) const { return power(Modulus{}, n.negative ? inv().x_ : x_, n.magnitude()); }

  template <class T, std::enable_if_t<is_wide_integer<T>, int> = 0>
  constexpr Residue pow(T n) const {
    return is_below_zero(n) ? power(Modulus{}, inv().x_, -u128(n)) : power(Modulus{}, x_, u128(n));
  }

  constexpr Residue& operator+=(Residue b) {
    if (sizeof(Word) == 4 && mod() >> 31 == 0) {
      // The sum cannot overflow, which saves an instruction.
      x_ += b.x_;
      x_ = x_ < mod() ? x_ : x_ - mod();
    } else {
      x_ = Additive<Word>{mod()}.add(x_, b.x_);
    }
    return *this;
  }

  constexpr Residue& operator-=(Residue b) {
    x_ = Additive<Word>{mod()}.sub(x_, b.x_);
    return *this;
  }

  constexpr Residue& operator*=(Residue b) {
    x_ = Modulus::mul(x_, b.x_);
    return *this;
  }

  constexpr Residue& operator/=(Residue b) { return *this *= b.inv(); }
  constexpr Residue& operator++() { return *this += 1; }
  constexpr Residue& operator--() { return *this -= 1; }

  constexpr Residue operator++(int) {
    const Residue before = *this;
    ++*this;
    return before;
  }

  constexpr Residue operator--(int) {
    const Residue before = *this;
    --*this;
    return before;
  }

  constexpr Residue operator+() const { return *this; }
  constexpr Residue operator-() const { return Residue() - *this; }

  friend constexpr Residue operator+(Residue a, Residue b) { return a += b; }
  friend constexpr Residue operator-(Residue a, Residue b) { return a -= b; }
  friend constexpr Residue operator*(Residue a, Residue b) { return a *= b; }
  friend constexpr Residue operator/(Residue a, Residue b) { return a /= b; }

  friend constexpr bool operator==(Residue a, Residue b) { return a.x_ == b.x_; }
#if __cplusplus <= 201703L
  friend constexpr bool operator!=(Residue a, Residue b) { return a.x_ != b.x_; }
#endif
  friend constexpr bool operator<(Ordered a, Ordered b) { return a.word < b.word; }
  friend constexpr bool operator>(Ordered a, Ordered b) { return a.word > b.word; }
  friend constexpr bool operator<=(Ordered a, Ordered b) { return a.word <= b.word; }
  friend constexpr bool operator>=(Ordered a, Ordered b) { return a.word >= b.word; }

  template <class Traits>
  friend auto& operator<<(std::basic_ostream<char, Traits>& out, Residue a) {
    return out << a.x_;
  }

  template <class Traits>
  friend std::basic_istream<char, Traits>& operator>>(std::basic_istream<char, Traits>& in, Target target) {
    extract_residue(in, target.place);
    return in;
  }

 private:
  template <class T>
  static constexpr Word reduce(T x) {
    if constexpr (is_wide_integer<T>) {
      const bool negative = is_below_zero(x);
      const Word rest = Word((negative ? -u128(x) : u128(x)) % mod());
      return negative ? Additive<Word>{mod()}.sub(0, rest) : rest;
    } else {
      return Word(Integer(x).mod(mod()));
    }
  }

  Word x_ = 0;
};

}  // namespace modcomb::detail

// The parameter packs make std::hash and std::formatter here less specialised than any that a program writes for the
// same types.
template <class... Modulus>
struct std::hash<modcomb::detail::Residue<Modulus...>> {
  std::size_t operator()(modcomb::detail::Residue<Modulus...> x) const noexcept { return x.val(); }
};

#ifdef __cpp_lib_format
template <class Char, class... Modulus>
struct std::formatter<modcomb::detail::Residue<Modulus...>, Char> : std::formatter<std::uint64_t, Char> {
  template <class Context>
  auto format(modcomb::detail::Residue<Modulus...> x, Context& context) const {
    return std::formatter<std::uint64_t, Char>::format(x.val(), context);
  }
};
#endif
