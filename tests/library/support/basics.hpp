// What the library tests and the soak test share. It needs neither GoogleTest nor GMP.
#pragma once

#include <array>
#include <cstdint>
#include <fstream>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "modcomb/detail/simd/isa.hpp"
#include "modcomb/modcomb.hpp"

namespace modcomb::test {

using u64 = std::uint64_t;
__extension__ using u128 = unsigned __int128;
__extension__ using i128 = __int128;
using Words = std::vector<u64>;
using detail::Isa;

inline constexpr u64 max_word = ~u64{0};

inline constexpr std::array all_methods = {Method::automatic,  Method::direct, Method::pascal,
                                           Method::table,      Method::lucas,  Method::granville,
                                           Method::polynomial, Method::sqrt,   Method::sparse};

/// The widest last.
inline std::vector<Isa> supported_isas() {
  std::vector<Isa> found;
  for (const Isa isa : {Isa::scalar, Isa::neon, Isa::avx2, Isa::avx512}) {
    if (detail::supports(isa)) found.push_back(isa);
  }
  return found;
}

inline const char* name_of(Isa isa) { return std::array{"scalar", "neon", "avx2", "avx512"}[static_cast<size_t>(isa)]; }

inline u64 mul_mod(u64 a, u64 b, u64 m) { return static_cast<u64>(u128{a} * b % m); }
inline u64 add_mod(u64 a, u64 b, u64 m) { return static_cast<u64>((u128{a} + b) % m); }

inline u64 prime_at_most(u64 x) {
  while (!is_prime(x)) --x;
  return x;
}

inline u64 prime_at_least(u64 x) {
  while (!is_prime(x)) ++x;
  return x;
}

/// The same numbers on every platform, which the standard distributions do not give.
class Random {
 public:
  explicit Random(u64 seed) : bits_(seed) {}

  u64 word() { return bits_(); }
  u64 up_to(u64 most) { return most == max_word ? word() : word() % (most + 1); }
  bool one_in(u64 count) { return word() % count == 0; }

  /// Each bit length is as likely as another.
  u64 of_any_size(unsigned max_bits = 64) {
    const u64 shift = 63 - up_to(max_bits - 1);
    return word() >> shift;
  }

  template <class Range>
  auto pick(const Range& range) {
    return range[static_cast<size_t>(word() % range.size())];
  }

  /// A k for which p does not divide C(n, k). Each base-p digit of k is within `reach` of 0 or of n's digit.
  u64 without_carries(u64 n, u64 p, u64 reach = max_word) {
    u64 k = 0;
    for (u64 place = 1; n != 0; n /= p, place *= p) {
      const u64 digit = up_to(std::min(n % p, reach));
      k += place * (one_in(2) ? digit : n % p - digit);
    }
    return k;
  }

 private:
  std::mt19937_64 bits_;
};

/// One line of a file in tests/data. n and k may be negative.
template <class Operand, class Residue>
struct Reference {
  Operand n, k;
  Residue m, value;
  std::string line;
};

template <class Int>
Int read_integer(std::istream& stream) {
  std::string text;
  if (!(stream >> text)) throw std::runtime_error("a line of reference values is too short");
  const bool negative = text[0] == '-';
  Int value = 0;
  for (const char digit : text.substr(negative)) value = value * 10 + static_cast<unsigned>(digit - '0');
  return negative ? Int(0 - value) : value;
}

template <class Operand = i128, class Residue = u64>
std::vector<Reference<Operand, Residue>> read_references(const std::string& path) {
  std::ifstream file(path);
  std::vector<Reference<Operand, Residue>> rows;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line[0] == '#') continue;
    std::istringstream cells(line);
    rows.push_back({read_integer<Operand>(cells), read_integer<Operand>(cells), read_integer<Residue>(cells),
                    read_integer<Residue>(cells), line});
  }
  if (rows.empty()) throw std::runtime_error("there are no reference values in " + path);
  return rows;
}

inline constexpr std::array word_files = {"edges.txt", "small-moduli.txt", "prime-powers.txt", "large-primes.txt"};

/// One query of a function that has a batch form. Those of one operand ignore k. q is the parameter of qbinom, and
/// the base of stripped_factorial.
template <class AnyEngine, class Int>
Int single(const AnyEngine& engine, Function function, const Int& n, const Int& k, u64 q = 0) {
  if (function == Function::factorial) return engine.factorial(n);
  if (function == Function::stripped_factorial) return engine.stripped_factorial(n, q);
  if (function == Function::double_factorial) return engine.double_factorial(n);
  if (function == Function::perm) return engine.perm(n, k);
  if (function == Function::catalan) return engine.catalan(n);
  if (function == Function::multichoose) return engine.multichoose(n, k);
  if (function == Function::qbinom) return engine.qbinom(n, k, q);
  if (function == Function::binom_sum) return engine.binom_sum(n, k);
  if (function == Function::stirling1) return engine.stirling1(n, k);
  if (function == Function::stirling2) return engine.stirling2(n, k);
  if (function == Function::bell) return engine.bell(n);
  if (function == Function::derangements) return engine.derangements(n);
  return engine.binom(n, k);
}

/// The same as a batch.
template <class AnyEngine, class In, class Out>
void batch(const AnyEngine& engine, Function function, const In& ns, const In& ks, Out&& out, u64 q = 0) {
  if (function == Function::factorial) return engine.factorial(ns, out);
  if (function == Function::stripped_factorial) return engine.stripped_factorial(ns, q, out);
  if (function == Function::double_factorial) return engine.double_factorial(ns, out);
  if (function == Function::perm) return engine.perm(ns, ks, out);
  if (function == Function::catalan) return engine.catalan(ns, out);
  if (function == Function::multichoose) return engine.multichoose(ns, ks, out);
  if (function == Function::qbinom) return engine.qbinom(ns, ks, q, out);
  if (function == Function::binom_sum) return engine.binom_sum(ns, ks, out);
  if (function == Function::stirling1) return engine.stirling1(ns, ks, out);
  if (function == Function::stirling2) return engine.stirling2(ns, ks, out);
  if (function == Function::bell) return engine.bell(ns, out);
  if (function == Function::derangements) return engine.derangements(ns, out);
  engine.binom(ns, ks, out);
}

/// The same with a modulus for each query. `ns` and the others are vectors of words or of GMP integers.
#define MODCOMB_MANY(space, function, ns, ks, ms, out, q, options)                                 \
  (function == Function::factorial            ? space::factorial(ns, ms, out, options)             \
   : function == Function::stripped_factorial ? space::stripped_factorial(ns, q, ms, out, options) \
   : function == Function::double_factorial   ? space::double_factorial(ns, ms, out, options)      \
   : function == Function::perm               ? space::perm(ns, ks, ms, out, options)              \
   : function == Function::catalan            ? space::catalan(ns, ms, out, options)               \
   : function == Function::multichoose        ? space::multichoose(ns, ks, ms, out, options)       \
   : function == Function::qbinom             ? space::qbinom(ns, ks, q, ms, out, options)         \
   : function == Function::binom_sum          ? space::binom_sum(ns, ks, ms, out, options)         \
                                              : space::binom(ns, ks, ms, out, options))

inline constexpr std::array ratio_functions = {Function::binom, Function::factorial, Function::perm, Function::catalan,
                                               Function::multichoose};

inline constexpr std::array batch_functions = {
    Function::binom,           Function::factorial,   Function::perm,      Function::catalan,
    Function::qbinom,          Function::multichoose, Function::binom_sum, Function::stripped_factorial,
    Function::double_factorial};

inline const char* name_of(Function function) {
  constexpr std::array names{"binom",
                             "binom_extended",
                             "factorial",
                             "perm",
                             "multinomial",
                             "catalan",
                             "multichoose",
                             "qbinom",
                             "binom_sum",
                             "row",
                             "triangle",
                             "stripped_factorial",
                             "double_factorial",
                             "rational_binom",
                             "stirling1",
                             "stirling2",
                             "bell",
                             "derangements"};
  return names[static_cast<size_t>(function)];
}

/// A contestant's own type, with no more of the AtCoder Library's interface than Table asks for.
template <class Mod>
class OwnMint {
 public:
  static inline Mod modulus = 998244353;

  static Mod mod() { return modulus; }
  /// As in that library, nothing is reduced.
  static OwnMint raw(Mod x) { return OwnMint(static_cast<u64>(x)); }
  unsigned val() const { return static_cast<unsigned>(x_); }
  OwnMint operator*(OwnMint other) const { return OwnMint(x_ * other.x_ % m()); }
  OwnMint operator-(OwnMint other) const { return OwnMint((x_ + m() - other.x_) % m()); }

 private:
  explicit OwnMint(u64 x) : x_(x) {}
  static u64 m() { return static_cast<u64>(modulus); }
  u64 x_;
};

}  // namespace modcomb::test
