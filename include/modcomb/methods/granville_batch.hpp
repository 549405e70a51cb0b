// The digit loops over a GranvilleTable for word-size n, in 32-bit lanes.
//
// All that they need of a number x is cut(j) = floor(x / p^j) mod 2^32. A window of digits is cut(j) - p^w cut(j + w),
// and a count of carries is a difference of cuts: both are small, so both are exact modulo 2^32.
#pragma once

#include <array>

#include "modcomb/methods/granville.hpp"
#include "modcomb/simd/indices.hpp"

namespace modcomb::detail {

/// How to cut at each digit: x is split into limbs below 2^31 by 64-bit divisions, and a limb by a 32-bit one.
struct DigitCuts {
  struct Cut {
    unsigned limb = 0;
    /// floor(y / p^r) = y magic / 2^(32 + shift) for y < 2^31 (Granlund and Montgomery). 0 where r = 0.
    u32 magic = 0;
    unsigned shift = 0;
    u32 scale = 0;  ///< The limbs' base over p^r.
  };

  static constexpr unsigned max_limbs = 5;  // The base is above 2^15.
  Barrett base{1};
  std::array<Cut, 64> cuts{};
  std::array<unsigned char, 65> digits_by_bits{};  ///< The most digits that a number of so many bits has.

  /// A prime of 2^31 or more serves only numbers of one digit.
  explicit DigitCuts(u64 p) {
    const bool large = p >> 31 != 0;
    const unsigned width = large ? 1 : digit_count((u64{1} << 31) - 1, p) - 1;
    base = Barrett(integer_power(p, width));
    for (unsigned r = 0, divisor = 1; r < width; ++r, divisor *= static_cast<u32>(p)) {
      const unsigned bits = bit_length(divisor - 1);
      const auto magic = static_cast<u32>(r == 0 ? 0 : ((u64{1} << (31 + bits)) - 1) / divisor + 1);
      const auto scale = static_cast<u32>(base.m / divisor);
      for (unsigned j = r, limb = 0; j < cuts.size(); j += width) cuts[j] = {limb++, magic, bits - 1, scale};
    }
    u128 power = 1;
    for (unsigned bits = 1, digits = 0; bits <= 64; ++bits) {
      for (; power >> bits == 0; power *= p) ++digits;
      digits_by_bits[bits] = static_cast<unsigned char>(large ? 1 : digits);
    }
  }
};

/// A pack of numbers of at most `digits` digits, ready to be cut.
template <class I>
class CutNumbers {
 public:
  using Index = typename I::Index;

  MODCOMB_INLINE void load(const DigitCuts& cuts, const u64* from, unsigned digits) {
    cuts_ = cuts.cuts.data(), digits_ = digits;
    const unsigned top_limb = cuts_[digits - 1].limb;
    auto longs = I::load_longs(from);
    above_[0] = I::low(longs);
    for (unsigned limb = 0; limb < top_limb; ++limb) {
      longs = I::quotient(longs, cuts.base);
      above_[limb + 1] = I::low(longs);
      limbs_[limb] = above_[limb] - above_[limb + 1] * I::broadcast(cuts.base.m);
    }
    limbs_[top_limb] = above_[top_limb], above_[top_limb + 1] = I::broadcast(0);
  }

  MODCOMB_INLINE Index cut(unsigned j) const {
    if (j >= digits_) return I::broadcast(0);
    const DigitCuts::Cut& at = cuts_[j];
    if (at.magic == 0) return above_[at.limb];
    return (I::mul_high(limbs_[at.limb], I::broadcast(at.magic)) >> at.shift) +
           above_[at.limb + 1] * I::broadcast(at.scale);
  }

 private:
  Index above_[DigitCuts::max_limbs + 1];  ///< The cuts between limbs.
  Index limbs_[DigitCuts::max_limbs];
  const DigitCuts::Cut* cuts_;
  unsigned digits_;
};

template <class Ring>
class GranvilleBatch {
 public:
  using Value = typename Ring::Value;

  GranvilleBatch(const Ring& ring, const Factor<u64>& factor, GranvilleShape shape, const auto& task)
      : table_(ring, factor, shape, task), cuts_(factor.p), endings_(2 * factor.e + 2, 0) {
    const u64 p = factor.p;
    period_ = static_cast<u32>(integer_power(p, shape.period()));
    slope_period_ = static_cast<u32>(integer_power(p, factor.e - shape.exact));

    for (u64 v = 0, scale = 1; v < factor.e; ++v, scale *= p) {
      endings_[2 * v] = static_cast<Value>(scale), endings_[2 * v + 1] = static_cast<Value>(factor.q - scale);
    }
    carry_step_ = std::max(2U, digit_count(std::min(GranvilleShape::cached_entries, 4 * shape.entries), p)) - 1;
    carry_base_ = static_cast<u32>(integer_power(p, carry_step_));
    carry_weight_ = static_cast<u32>((integer_power(p, carry_step_) - 1) / (p - 1));
    if (carry_step_ == 1) return;
    valuations_.assign(carry_base_, 0);
    for (u32 high = 1; high < carry_base_ / p; ++high) std::fill_n(&valuations_[high * p], p, high + valuations_[high]);
  }

  u64 unit(const Expansion<u64>& expansion) const { return table_.unit(expansion); }

  /// The ratios, as plain residues. Vectors serve the 32-bit rings.
  void ratios(const Columns& columns, u64* out) const {
    const size_t count = columns.count;
    const unsigned digits = cuts_.digits_by_bits[bit_length(columns.top | 1)];
    Value results[Columns::max_count];
    const auto kernel = [this, columns, digits, to = &results[0]](const auto& lanes, size_t i)
                            MODCOMB_INLINE { lanes.store(to + i, this->ratio_pack(lanes, columns, i, digits)); };
    size_t done = 0;
    if constexpr (sizeof(Value) == 4) {
      if (count > 1) for_packs(table_.ring(), done = count, kernel);
    }
    for (; done < count; ++done) kernel(ScalarLanes<Ring>{table_.ring()}, done);

    // The carries are exact only while they are small. Where the top exceeds its bottoms by p e, the answer is 0.
    const u64 vanishing = table_.factor().p * table_.factor().e;
    std::copy_n(results, count, out);
    for (size_t i = 0; i < count && columns.height < 3; ++i) {
      if (columns.rows[0][i] - (columns.height == 2 ? columns.rows[1][i] : 0) >= vanishing) out[i] = 0;
    }
  }

 private:
  template <class AnyLanes>
  MODCOMB_INLINE auto ratio_pack(const AnyLanes& lanes, const Columns& columns, size_t i, unsigned digits) const {
    using I = Indices<u32, AnyLanes>;
    using Index = typename I::Index;
    CutNumbers<I> numbers[3];
    Index cuts[3];
    for (size_t row = 0; row < columns.height; ++row) {
      numbers[row].load(cuts_, columns.rows[row] + i, digits);
      cuts[row] = numbers[row].cut(0);
    }

    // Kummer first: most packs of random queries have e carries in every lane after a step or two.
    const Index e = I::broadcast(table_.factor().e), one = I::broadcast(1);
    Index valuation = I::broadcast(0);
    for (unsigned j = 0; j + 1 < digits; j += carry_step_) {
      for (size_t row = 0; row < columns.height; ++row) {
        const Index next = numbers[row].cut(j + carry_step_);
        Index added = next * I::broadcast(carry_weight_);
        if (carry_step_ > 1)
          added = added + gather(valuations_.data(), Index(cuts[row] - next * I::broadcast(carry_base_)));
        valuation = row == 0 ? valuation + added : valuation - added;
        cuts[row] = next;
      }
      valuation = I::min(valuation, e);
      if (I::all_equal(valuation, e)) return typename AnyLanes::Pack(lanes.broadcast(0));
    }

    const GranvilleShape& shape = table_.shape();
    typename AnyLanes::Pack product = lanes.broadcast(table_.ring().one());
    Index periods = I::broadcast(0);
    for (unsigned j = 0; j < digits; j += shape.step) {
      const bool sloped = shape.sloped && j + shape.period() < digits;
      for (size_t row = 0; row < columns.height; ++row) {
        const Value* values = table_.values(row != 0);
        const Index a = numbers[row].cut(j + shape.period()), b = numbers[row].cut(j) - a * I::broadcast(period_);
        typename AnyLanes::Pack value = gather(values, b);
        if (sloped) {
          const Index rest = a - numbers[row].cut(j + shape.step - 1 + table_.factor().e) * I::broadcast(slope_period_);
          value = lanes.add(value, lanes.mul(rest, gather(table_.slopes(row != 0), b)));
        }
        product = lanes.mul(product, value);
        periods = periods + a;
      }
    }
    const Index sign = table_.alternates() ? periods & one : I::broadcast(0);
    return lanes.mul(product, gather(endings_.data(), Index(valuation + valuation + sign)));
  }

  GranvilleTable<Ring> table_;
  DigitCuts cuts_;
  std::vector<Value> endings_;   ///< p^v and -p^v, plain, for each valuation v <= e.
  std::vector<u32> valuations_;  ///< Of x!, for x below carry_base_.
  u32 period_, slope_period_;
  unsigned carry_step_;
  u32 carry_base_, carry_weight_;  ///< p^step, and the valuation of its factorial.
};

}  // namespace modcomb::detail
