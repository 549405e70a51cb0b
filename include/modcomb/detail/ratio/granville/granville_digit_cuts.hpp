// Part of `granville`: the constants with which 32-bit lanes find the cut floor(x / p^j) mod 2^32 of a 64-bit x.
#pragma once

#include <algorithm>

#include "modcomb/detail/base/numbers.hpp"
#include "modcomb/detail/ring/barrett.hpp"

namespace modcomb::detail {

/// 64-bit divisions split x into limbs below 2^31, and a 32-bit division splits a limb. cuts[j] serves digit j, which
/// is digit r = j mod width of its limb.
struct DigitCuts {
  struct Cut {
    unsigned limb;
    /// floor(y / p^r) = floor(y magic / 2^(32 + shift)) for y < 2^31 (Granlund and Montgomery). magic is 0 for r = 0.
    u32 magic;
    unsigned shift;
    u32 scale;  ///< The limbs' base over p^r.
  };

  static constexpr unsigned max_limbs = 5;  // The base is above 2^15.
  unsigned width;                           ///< The digits in a limb.
  Barrett base;
  Cut cuts[64];

  /// For p >= 2^31 the constants go unused, as lanes serve no such prime.
  explicit DigitCuts(u64 p)
      : width(std::max(2U, digit_count((u64{1} << 31) - 1, p)) - 1), base(integer_power(p, width)) {
    u64 divisor = 1;
    for (unsigned r = 0; r < width; ++r) {
      const unsigned bits = bit_length(divisor - 1);
      const auto magic = static_cast<u32>(r == 0 ? 0 : ((u64{1} << (31 + bits)) - 1) / divisor + 1);
      const auto scale = static_cast<u32>(base.m / divisor);
      unsigned limb = 0;
      for (unsigned j = r; j < 64; j += width) cuts[j] = {limb++, magic, bits - 1, scale};
      divisor *= p;
    }
  }
};

}  // namespace modcomb::detail
