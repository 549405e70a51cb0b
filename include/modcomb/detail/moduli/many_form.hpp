// How a function's queries reduce to ratios of words in a batch with many moduli, so that they can be answered
// together. In this folder, a row is one query of such a batch.
#pragma once

#include <numeric>
#include <span>

#include "modcomb/detail/base/numbers.hpp"
#include "modcomb/detail/ratio/word_ratio.hpp"

namespace modcomb::detail {

/// A row's value is its ratio times base^exponent. With a fraction x, its ratio is k! and stands for C(x, k).
class ManyForm {
 public:
  u64 base = 1;
  WordFraction fraction;
  bool unit_only =
      false;  ///< Whether each modulus is a power of a prime p, and a ratio is taken without its factors p.

  ManyForm() = default;
  ManyForm(const ManyForm&) = delete;
  ManyForm& operator=(const ManyForm&) = delete;
  virtual ~ManyForm() = default;

  virtual WordFit ratio(u64 n, u64 k, WordRatio& ratio) const = 0;
  /// The exponent of `base` for the operand n. Its magnitude is below 2^64.
  virtual i128 exponent(u64) const { return 0; }

  /// Whether the form serves the modulus m, which must be prime to the base and to the fraction's denominator.
  template <class Whole>
  bool serves(const Whole& m) const {
    const auto prime_to = [&](u64 x) { return x == 1 || std::gcd(x, convert<u64>(Whole(m % convert<Whole>(x)))) == 1; };
    return m > 0 && prime_to(base) && prime_to(static_cast<u64>(fraction.below));
  }
};

/// Engines for this few moduli cost next to nothing, and may be kept for the next batch.
inline constexpr size_t usual_few_moduli = 64;

template <class Whole>
struct ManyQueries {
  const ManyForm* form;  ///< Null for a function that has none.
  std::span<const Whole> ns;
  std::span<const Whole> ks;
  std::span<const Whole> ms;
  size_t few_moduli = usual_few_moduli;  ///< With at most this many moduli, each gets an engine.
};

}  // namespace modcomb::detail
