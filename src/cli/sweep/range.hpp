// The values that --for and --for-prime run through.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>
#include <vector>

#include "failure.hpp"

namespace modcomb::cli {

struct Range {
  std::string variable;
  mpz_class first;
  mpz_class last;
  bool primes = false;

  /// From "n=1..100", given to that flag.
  static Range parse(const std::string& text, const std::string& flag, bool primes);

  /// How many values there are: for primes, about how many.
  [[nodiscard]] double count() const;
  /// As in "p=101".
  [[nodiscard]] std::string name_of(const mpz_class& value) const { return variable + "=" + value.get_str(); }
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
