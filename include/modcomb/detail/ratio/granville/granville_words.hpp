// Part of `granville`: the digit loops over a GranvilleTable for one ratio of words.
#pragma once

#include <algorithm>

#include "modcomb/detail/ratio/granville/granville_carry_sieve.hpp"
#include "modcomb/detail/ratio/granville/granville_digit_cuts.hpp"
#include "modcomb/detail/ratio/granville/granville_table.hpp"
#include "modcomb/detail/ratio/word_ratio.hpp"

namespace modcomb::detail {

/// The powers of p by which the loops divide. A power that does not fit a word is held as max_u64, which is above every
/// number that its table serves.
struct GranvilleRadices {
  DigitCuts cuts;
  Barrett step;            ///< p^t.
  Barrett period;          ///< Q.
  Barrett slope_period;    ///< p^(e - h).
  unsigned carry_step;     ///< The digits whose carries are counted at once.
  Barrett carry;           ///< p^carry_step.
  u64 carry_weight;        ///< The valuation of (p^carry_step)!.
  Buffer<u32> valuations;  ///< The valuation of x!, for x < p^carry_step. Empty if carry_step is 1.

  GranvilleRadices(const Factor<u64>& factor, const GranvilleShape& shape)
      : cuts(factor.p),
        step(power_of(factor.p, shape.step)),
        period(power_of(factor.p, shape.period())),
        slope_period(power_of(factor.p, factor.e - shape.exact)),
        carry_step(std::max(2U, digit_count(std::min(GranvilleShape::cached_entries, 4 * shape.entries), factor.p)) -
                   1),
        carry(power_of(factor.p, carry_step)),
        carry_weight((carry.m - 1) / (factor.p - 1)) {
    if (carry_step == 1) return;
    valuations.hold(carry.m);
    valuations[0] = 0;
    for (u32 high = 0; high < carry.m / factor.p; ++high) {
      std::fill_n(&valuations[high * factor.p], factor.p, high + valuations[high]);
    }
  }

  /// The exponent of p in the ratio (Legendre). The count may stop once it reaches e.
  u64 valuation(WordRatio rest, u64 p, u64 e) const {
    u64 sum = 0;
    while (sum < e && rest.top >= p) {
      const WordRatio high{carry.quotient(rest.top), carry.quotient(rest.first), carry.quotient(rest.second)};
      sum += (high.top - high.first - high.second) * carry_weight;
      if (carry_step > 1) {
        sum += valuations[rest.top - high.top * carry.m];
        sum -= valuations[rest.first - high.first * carry.m] + valuations[rest.second - high.second * carry.m];
      }
      rest = high;
    }
    return sum;
  }

 private:
  static u64 power_of(u64 p, unsigned exponent) {
    u128 power = 1;
    for (; exponent > 0 && power >> 64 == 0; --exponent) power *= p;
    return power >> 64 == 0 ? u64(power) : max_u64;
  }
};

template <class Ring>
class GranvilleWords {
 public:
  using Value = typename Ring::Value;

  const GranvilleTable<Ring> table;
  const GranvilleRadices radices;
  const CarrySieve sieve;

  GranvilleWords(const Ring& ring, const Factor<u64>& factor, GranvilleShape shape, const Task& task)
      : table(ring, factor, shape, task), radices(factor, shape), sieve(factor.p, factor.e) {
    u64 scale = 1;
    for (unsigned v = 0; v <= factor.e; ++v) {
      endings_[2 * v] = static_cast<Value>(v < factor.e ? scale : 0);
      endings_[2 * v + 1] = static_cast<Value>(factor.q - scale);
      scale *= factor.p;
    }
  }

  /// The last factor of a ratio of valuation v <= e: entry 2v is p^v and entry 2v + 1 is -p^v, as plain residues.
  const Value* endings() const { return endings_; }

  /// The ratio as a plain residue.
  u64 ratio(const WordRatio& one) const {
    const u64 valuation = radices.valuation(one, table.factor.p, table.factor.e);
    if (valuation >= table.factor.e) return 0;
    const Ring& ring = table.ring;
    u64 rest[3] = {one.top, one.first, one.second};
    u64 periods = 0;
    Value product = ring.one();
    while (rest[0] != 0) {
      Value step = ring.one();
      for (size_t row = 0; row < 3; ++row) {
        const u64 a = radices.period.quotient(rest[row]);
        const auto reduced = static_cast<Value>(table.shape.sloped ? radices.slope_period.from(a) : 0);
        step = ring.mul(step, table.at(reduced, rest[row] - a * radices.period.m, row != 0));
        periods += a;
        rest[row] = radices.step.quotient(rest[row]);
      }
      product = ring.mul(product, step);
    }
    return ring.mul(product, endings_[2 * valuation + (table.alternates ? periods % 2 : 0)]);
  }

  /// C(n, k) for 128-bit k <= n, as a plain residue. The table must serve every n.
  u64 wide_binom(u128 n, u128 k) const {
    const Ring& ring = table.ring;
    const u128 numbers[3] = {n, k, n - k};
    u128 valuation = 0;
    u128 periods = 0;
    Value product = ring.one();
    for (size_t row = 0; row < 3; ++row) {
      for (u128 rest = numbers[row] / table.factor.p; rest != 0; rest /= table.factor.p)
        valuation += row == 0 ? rest : -rest;
      for (u128 rest = numbers[row]; rest != 0; rest /= radices.step.m) {
        const u128 a = rest / radices.period.m;
        product =
            ring.mul(product, table.at(Value(a % radices.slope_period.m), u64(rest % radices.period.m), row != 0));
        periods += a;
      }
    }
    if (valuation >= table.factor.e) return 0;
    return ring.mul(product, endings_[2 * valuation + (table.alternates ? periods % 2 : 0)]);
  }

 private:
  Value endings_[2 * 8 * sizeof(Value)];
};

}  // namespace modcomb::detail
