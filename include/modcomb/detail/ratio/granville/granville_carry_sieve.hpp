// Part of `granville`: a sieve that drops the queries of a batch that are 0. Most binomials of large numbers are 0
// modulo a small prime power, and their lowest digits already show it.
//
// There is a carry out of the lowest j digits just where k / p^j has a larger fractional part than n / p^j. In fixed
// point, the fractional part for j - 1 is p times that for j, so a digit takes two products and one comparison.
#pragma once

#include "modcomb/detail/ratio/word_ratio.hpp"
#include "modcomb/detail/simd/indices.hpp"

namespace modcomb::detail {

class CarrySieve {
 public:
  CarrySieve(u64 p, unsigned e) : e_(e) {
    for (; digits_ < 2 * e + 12 && u128{p} * span_ <= max_span; ++digits_) {
      powers_[digits_] = static_cast<u32>(span_);
      span_ *= p;
    }
    unit_ = max_u64 / span_;
    high_unit_ = static_cast<u64>((u128{1} << 96) / span_);
  }

  /// Whether the sieve would drop most of the queries if they were random. About half of such a query's digits carry.
  bool suits(const Columns& columns) const {
    return digits_ >= 2 * e_ + 2 && columns.top >= span_ && columns.binomials;
  }

  /// Writes to `places` the indices of the binomials that may be nonzero, and returns their number.
  template <class Ring>
  size_t sift(const Ring& ring, const Columns& columns, u32* places) const {
    u32 carries[Columns::max_count];
    const auto half_step = static_cast<u32>((u64{1} << 31) / span_);
    for_packs(ring, columns.count, [&, &self = *this](const auto& lanes, size_t i) MODCOMB_INLINE {
      using I = Indices<u32, decltype(lanes)>;
      using Index = typename I::Index;
      const Index top = self.template fraction<I>(columns.rows[0] + i) + I::broadcast(half_step);
      const Index part = self.template fraction<I>(columns.rows[1] + i);
      Index count = I::broadcast(0);
      for (unsigned j = 0; j < self.digits_; ++j) {
        const Index power = I::broadcast(self.powers_[j]);
        count = select_less(Index(top * power), Index(part * power), Index(count + I::broadcast(1)), count);
      }
      I::store(carries + i, count);
    });
    size_t left = 0;
    const u32 e = e_;
#pragma GCC unroll 4
    for (size_t i = 0; i < columns.count; ++i) {
      places[left] = static_cast<u32>(i);
      left += carries[i] < e;
    }
    return left;
  }

 private:
  /// The bound on span_. Multiples of 1 / span are then at least 16 units of 2^-32 apart, so half that step, which
  /// `sift` adds to the top, outweighs the error of `fraction`.
  static constexpr u64 max_span = u64{1} << 28;

  /// The fractional part of x / span, in units of 2^-32, and 0 to 4 units too large. For each 32-bit half of x,
  /// rounding its multiplier down loses at most one unit, and rounding the product less than one; then 4 are added.
  template <class I, class Index = typename I::Index>
  MODCOMB_INLINE Index fraction(const u64* x) const {
    const Index low = I::low(I::load_longs(x));
    const Index high = I::high(I::load_longs(x));
    return low * I::broadcast(unit_ >> 32) + I::mul_high(low, I::broadcast(unit_)) +
           high * I::broadcast(high_unit_ >> 32) + I::mul_high(high, I::broadcast(high_unit_)) + I::broadcast(4);
  }

  unsigned e_;
  unsigned digits_ = 0;
  u32 powers_[28] = {};
  u64 span_ = 1;  ///< p^digits.
  /// The fractional parts of 1 / span and of 2^32 / span, in units of 2^-64.
  u64 unit_;
  u64 high_unit_;
};

}  // namespace modcomb::detail
