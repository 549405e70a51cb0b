// The values that --for and --for-prime run through.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "failure.hpp"
#include "numbers/evaluation.hpp"

namespace modcomb::cli {

struct Range {
  std::string variable;
  mpz_class first;
  mpz_class last;
  bool primes = false;

  /// From "n=1..100", given to that flag.
  static Range parse(const std::string& text, const std::string& flag, bool primes, Constants constants);

  /// How many values there are: for primes, about how many.
  [[nodiscard]] double count() const;
  /// As in "p=101".
  [[nodiscard]] std::string name_of(const mpz_class& value) const { return variable + "=" + value.get_str(); }
  /// The failure, with the value that it is for in front.
  [[nodiscard]] Failure blame(const Failure& failure, const mpz_class& value) const {
    return failure.after("at " + name_of(value) + ": ");
  }
  [[nodiscard]] mpz_class at(u64 offset) const { return first + static_cast<unsigned long>(offset); }
  [[nodiscard]] bool on_words() const { return first.fits_ulong_p() && last.fits_ulong_p(); }
  /// For a range on words.
  [[nodiscard]] std::vector<u64> words_at(std::span<const u64> offsets) const;
  /// Up to so many of them, evenly spread and ascending.
  [[nodiscard]] std::vector<mpz_class> sample(unsigned most) const;
};

/// Gives the values in order, each as its distance from the first of the range.
class RangeWalk {
 public:
  explicit RangeWalk(const Range& range);

  std::optional<u64> next();

 private:
  void sieve_segment();

  const Range& range_;
  u64 end_;
  u64 next_ = 0;
  std::vector<unsigned> divisors_;
  std::vector<char> composite_;  ///< From segment_start_ on.
  u64 segment_start_ = 0;
  bool sieve_is_proof_ = true;
};

}  // namespace modcomb::cli
