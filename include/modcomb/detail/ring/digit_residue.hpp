// A modint from decimal text.
#pragma once

#include "modcomb/detail/base/preamble/linkage.hpp"

namespace modcomb::detail {

/// Builds a residue from any number of decimal digits, with one reduction for every 18.
template <class Mint>
class DigitResidue {
 public:
  void push(unsigned digit) {
    if (scale_ == 1'000'000'000'000'000'000) {
      head_ = value();
      tail_ = 0;
      scale_ = 1;
    }
    tail_ = 10 * tail_ + digit;
    scale_ *= 10;
  }

  Mint value() const { return head_ * Mint(scale_) + Mint(tail_); }

 private:
  Mint head_ = Mint(0);
  long long tail_ = 0;
  long long scale_ = 1;
};

}  // namespace modcomb::detail
