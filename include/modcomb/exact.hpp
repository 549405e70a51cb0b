// Binomials that fit 64 bits, at compile time too.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/detail/base/integers.hpp"

namespace modcomb {

/// C(n, k) itself. Throws OverflowError exactly when it is 2^64 or more.
constexpr std::uint64_t binom_exact(detail::Integer n, detail::Integer k) {
  if (!in_triangle(n, k)) return 0;
  const detail::u64 steps = k.bits < n.bits - k.bits ? k.bits : n.bits - k.bits;
  detail::u128 value = 1;
  // C(n, i) rises up to the middle of the row, so no step overflows unless the last one does.
  for (detail::u64 i = 0; i < steps; ++i) {
    value = value * (n.bits - i) / (i + 1);
    if (value >> 64 != 0) detail::fail_overflow("C(n, k) does not fit 64 bits: give a modulus, or use modcomb::big");
  }
  return static_cast<std::uint64_t>(value);
}

}  // namespace modcomb

#include "modcomb/detail/base/preamble/restore_macros.hpp"
