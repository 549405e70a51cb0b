// The limits on a formula's text, and on a number that is written as one.
#pragma once

#include <gmpxx.h>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

inline constexpr size_t max_formula_length = 100'000;
inline constexpr size_t max_nesting = 100;
inline constexpr size_t max_number_bits = size_t{1} << 22;

inline size_t bit_count(const mpz_class& x) { return mpz_sizeinbase(x.get_mpz_t(), 2); }

/// Holds the partial results of one number to their limits, singly and together. Its messages are predicates, which
/// follow `subject`.
class NumberMeter {
 public:
  const char* subject = "";

  [[noreturn]] void refuse_size() const {
    fail_limit(LimitError::Kind::size, "%sis too large: a number may have 2^22 bits, about 1.26 million digits",
               subject);
  }

  void count_bits(double bits) {
    bits_ += bits;
    if (bits_ > 16 * max_number_bits)
      fail_limit(LimitError::Kind::size, "%sis too long: its partial results may have 2^26 bits in all", subject);
  }

  void count(const mpz_class& value) {
    if (bit_count(value) > max_number_bits) refuse_size();
    count_bits(static_cast<double>(bit_count(value)));
  }

  /// Keeping a fraction in lowest terms takes far longer than a product.
  void count(const mpq_class& value) {
    count(value.get_num());
    for (int times = 0; times < 8 && value.get_den() != 1; ++times) count(value.get_den());
  }

 private:
  double bits_ = 0;
};

}  // namespace modcomb::detail
