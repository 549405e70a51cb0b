// Products of long stretches, exact or modulo a long integer, for the forest of series. One takes four long products,
// in two pairs that share a factor.
#pragma once

#include <utility>

#include "modcomb/detail/formula/series/tree/long_divisor.hpp"
#include "modcomb/detail/formula/series/tree/series_point.hpp"

namespace modcomb::detail {

using LongStretch = SeriesStretch<mpz_class>;

/// One thread's work space.
class StretchArithmetic {
 public:
  SignedProducts products;
  LongDivisor divisor{products};

  StretchArithmetic(const Convolution& transforms, const Task& task) : products(transforms, task) {}
  StretchArithmetic(const StretchArithmetic&) = delete;

  /// `first` followed by `second`.
  LongStretch joined(LongStretch first, LongStretch second) {
    products.scale(first.above, second.above, second.passed);
    products.scale(second.below, first.below, first.passed);
    first.passed += second.passed;
    return {std::move(second.above), std::move(first.below), std::move(first.passed)};
  }

  /// A short stretch that is congruent to x modulo the divisor.
  LongStretch reduced(LongStretch x) {
    for (mpz_class* entry : {&x.above, &x.below, &x.passed}) divisor.reduce(*entry);
    return x;
  }

  /// `first` followed by `second`, modulo the divisor.
  LongStretch joined_and_reduced(LongStretch first, LongStretch second) {
    return reduced(joined(reduced(std::move(first)), reduced(std::move(second))));
  }
};

}  // namespace modcomb::detail
