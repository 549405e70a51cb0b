// Part of `granville`: the digit loops over a GranvilleTable for many word-size n at once, in 32-bit lanes.
//
// All that they need of a number x is cut(j) = floor(x / p^j) mod 2^32. A window of digits is cut(j) - p^w cut(j + w),
// and a count of carries is a difference of cuts: both are small, so both are exact modulo 2^32.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/granville/granville_words.hpp"
#include "modcomb/detail/simd/indices.hpp"

namespace modcomb::detail {

/// A pack of numbers of at most `digits` digits, ready to be cut.
template <class I>
class CutNumbers {
 public:
  using Index = typename I::Index;

  MODCOMB_INLINE void load(const DigitCuts& cuts, const u64* from, unsigned digits) {
    cuts_ = cuts.cuts;
    digits_ = digits;
    const unsigned top_limb = cuts_[digits - 1].limb;
    auto longs = I::load_longs(from);
    above_[0] = I::low(longs);
    for (unsigned limb = 0; limb < top_limb; ++limb) {
      longs = I::quotient(longs, cuts.base);
      above_[limb + 1] = I::low(longs);
      limbs_[limb] = above_[limb] - above_[limb + 1] * I::broadcast(cuts.base.m);
    }
    limbs_[top_limb] = above_[top_limb];
    above_[top_limb + 1] = I::broadcast(0);
  }

  MODCOMB_INLINE Index cut(unsigned j) const {
    if (j >= digits_) return I::broadcast(0);
    const DigitCuts::Cut& at = cuts_[j];
    if (at.magic == 0) return above_[at.limb];
    return (I::mul_high(limbs_[at.limb], I::broadcast(at.magic)) >> at.shift) +
           above_[at.limb + 1] * I::broadcast(at.scale);
  }

 private:
  Index above_[DigitCuts::max_limbs + 1];  ///< The cut at the lowest digit of each limb.
  Index limbs_[DigitCuts::max_limbs];
  const DigitCuts::Cut* cuts_;
  unsigned digits_;
};

/// One pack of ratios, from number i of the columns on, as plain residues. Their tops have at most `digits` digits.
template <class Ring, class AnyLanes, class Pack = typename AnyLanes::Pack>
MODCOMB_INLINE Pack granville_pack(const GranvilleWords<Ring>& words, const AnyLanes& lanes, const Columns& columns,
                                   size_t i, unsigned digits) {
  using I = Indices<u32, AnyLanes>;
  using Index = typename I::Index;
  const GranvilleTable<Ring>& table = words.table;
  const GranvilleRadices& radices = words.radices;
  CutNumbers<I> numbers[3];
  Index cuts[3];
  for (size_t row = 0; row < columns.height; ++row) {
    numbers[row].load(radices.cuts, columns.rows[row] + i, digits);
    cuts[row] = numbers[row].cut(0);
  }

  // The carries are counted first (Kummer): most packs of random queries have e in every lane after a step or two.
  const Index e = I::broadcast(table.factor.e);
  Index valuation = I::broadcast(0);
  for (unsigned j = 0; j + 1 < digits; j += radices.carry_step) {
    for (size_t row = 0; row < columns.height; ++row) {
      const Index next = numbers[row].cut(j + radices.carry_step);
      Index added = next * I::broadcast(radices.carry_weight);
      if (radices.carry_step > 1) {
        added = added + gather(radices.valuations.data(), Index(cuts[row] - next * I::broadcast(radices.carry.m)));
      }
      valuation = row == 0 ? valuation + added : valuation - added;
      cuts[row] = next;
    }
    valuation = I::min(valuation, e);
    if (I::all_equal(valuation, e)) return lanes.broadcast(0);
  }

  const GranvilleShape& shape = table.shape;
  Pack product = lanes.broadcast(table.ring.one());
  Index periods = I::broadcast(0);
  for (unsigned j = 0; j < digits; j += shape.step) {
    const bool sloped = shape.sloped && j + shape.period() < digits;
    for (size_t row = 0; row < columns.height; ++row) {
      const Index a = numbers[row].cut(j + shape.period());
      const Index b = numbers[row].cut(j) - a * I::broadcast(radices.period.m);
      Pack value = gather(table.values(row != 0), b);
      if (sloped) {
        const Index beyond = numbers[row].cut(j + shape.step - 1 + table.factor.e);
        const Index rest = a - beyond * I::broadcast(radices.slope_period.m);
        value = lanes.add(value, lanes.mul(rest, gather(table.slopes(row != 0), b)));
      }
      product = lanes.mul(product, value);
      periods = periods + a;
    }
  }
  const Index sign = periods & I::broadcast(table.alternates);
  return lanes.mul(product, gather(words.endings(), Index(valuation + valuation + sign)));
}

/// The ratios as plain residues, without the carry sieve. Only the 32-bit rings use vectors.
template <class Ring>
MODCOMB_NOINLINE void unsifted_ratios(const GranvilleWords<Ring>& words, const Columns& columns, u64* out) {
  size_t done = 0;
  if constexpr (sizeof(typename Ring::Value) == 4) {
    const unsigned digits = digit_count(columns.top | 1, words.table.factor.p);
    u32 results[Columns::max_count];
    done = with_vectors(words.table.ring,
                        [columns, digits, from = &words, to = &results[0]](const auto& lanes) MODCOMB_INLINE {
                          size_t i = 0;
                          for (; i + lanes.width <= columns.count; i += lanes.width) {
                            lanes.store(to + i, granville_pack(*from, lanes, columns, i, digits));
                          }
                          return i;
                        });
    std::copy_n(results, done, out);
    // The carries are exact only while they are small. Where the top exceeds its bottoms by p e, the answer is 0.
    const u64 vanishing = words.table.factor.p * words.table.factor.e;
    for (size_t i = 0; i < done && columns.height < 3; ++i) {
      if (columns.rows[0][i] - columns.at(i).first >= vanishing) out[i] = 0;
    }
  }
  for (; done < columns.count; ++done) out[done] = words.ratio(columns.at(done));
}

/// The ratios as plain residues. Where the carry sieve shows that over half are 0, only the rest are computed.
template <class Ring>
MODCOMB_NOINLINE void granville_ratios(const GranvilleWords<Ring>& words, const Columns& columns, u64* out) {
  if constexpr (sizeof(typename Ring::Value) == 4) {
    u32 places[Columns::max_count];
    const size_t left =
        words.sieve.suits(columns) ? words.sieve.sift(words.table.ring, columns, places) : columns.count;
    if (2 * left < columns.count) {
      u64 rows[4][Columns::max_count / 2];
      for (size_t row = 0; row < columns.height; ++row) {
        for (size_t i = 0; i < left; ++i) rows[row][i] = columns.rows[row][places[i]];
      }
      unsifted_ratios(words, {{rows[0], rows[1], rows[2]}, columns.height, left, columns.top}, rows[3]);
      std::fill_n(out, columns.count, u64{0});
      for (size_t i = 0; i < left; ++i) out[places[i]] = rows[3][i];
      return;
    }
  }
  unsifted_ratios(words, columns, out);
}

}  // namespace modcomb::detail
