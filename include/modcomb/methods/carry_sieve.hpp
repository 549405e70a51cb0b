// Most binomials of large numbers are 0 modulo a small prime power, and their lowest digits already show it.
//
// There is a carry out of the lowest j digits just where k / p^j has a larger fractional part than n / p^j. In fixed
// point, the fractional part for j - 1 is p times that for j, so a digit takes two products and one comparison.
#pragma once

#include "modcomb/methods/words.hpp"
#include "modcomb/simd/indices.hpp"

namespace modcomb::detail {

class CarrySieve {
 public:
  MODCOMB_ONCE CarrySieve(u64 p, unsigned e) : p_(static_cast<u32>(p)), e_(e) {
    for (; digits_ < 2 * e + 12 && p <= max_span / span_; ++digits_) span_ *= p;
    reciprocal_ = ~u128{0} / span_ + 1;
  }

  /// Whether it would drop most binomials of random numbers. About half of their digits carry.
  bool suits(const Columns& columns) const {
    return digits_ >= 2 * e_ + 2 && columns.top >= span_ && columns.binomials;
  }

  /// Lists the binomials that may not be 0, and returns their number.
  template <class Ring>
  size_t sift(const Ring& ring, const Columns& columns, u32* places) const {
    u32 tops[Columns::max_count];
    u32 carries[Columns::max_count];
    for (size_t i = 0; i < columns.count; ++i) {
      tops[i] = fraction(columns.rows[0][i]);
      carries[i] = fraction(columns.rows[1][i]);
    }
    const auto half_step = static_cast<u32>((u64{1} << 31) / span_);
    for_packs(ring, columns.count, [&, p = p_, digits = digits_](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<u32, decltype(lanes)>;
      using Index = typename I::Index;
      Index top = I::load(tops + i) + I::broadcast(half_step);
      Index part = I::load(carries + i);
      Index count = I::broadcast(0);
      for (unsigned j = 0; j < digits; ++j) {
        count = select_less(top, part, Index(count + I::broadcast(1)), count);
        top = top * I::broadcast(p);
        part = part * I::broadcast(p);
      }
      I::store(carries + i, count);
    });
    size_t left = 0;
    for (size_t i = 0; i < columns.count; ++i) {
      places[left] = static_cast<u32>(i);
      left += carries[i] < e_;
    }
    return left;
  }

 private:
  /// Fractions are then at least 16 units apart, so half a step outweighs their error.
  static constexpr u64 max_span = u64{1} << 28;

  /// The fractional part of x / span, in units of 2^-32, and at most a unit too large.
  u32 fraction(u64 x) const { return static_cast<u32>(x * reciprocal_ >> 96) + 1; }

  u32 p_;
  unsigned e_;
  unsigned digits_ = 0;
  u64 span_ = 1;  ///< p^digits.
  u128 reciprocal_;
};

}  // namespace modcomb::detail
