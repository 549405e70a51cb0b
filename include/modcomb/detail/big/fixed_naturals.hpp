// Products of consecutive integers in FixedRing, for factorial tables. Several terms are packed into one word, and a
// product by a word takes a fraction of the time of a product of two residues.
#pragma once

#include <algorithm>

#include "modcomb/detail/big/fixed_ring.hpp"
#include "modcomb/detail/ratio/table/table_sequences.hpp"
#include "modcomb/detail/ratio/word_ratio.hpp"

namespace modcomb::detail {

template <>
class Naturals<FixedRing> {
 public:
  static constexpr bool packs_terms = true;

  explicit Naturals(const FixedRing& ring) {
    fill_powers(ring, lifts_, most_words + 1, ring.from(mpz_class(1) << 64));
    for (size_t i = 0; i <= most_words; ++i) plain_lifts_[i] = ring.mul(lifts_[i], 1);
  }

  /// The product (from + 1) ... (from + count).
  MODCOMB_FAST Limbs product(const FixedRing& ring, u64 from, u64 count) const {
    Packed packed;
    packed.take(from, count);
    Limbs all = packed.times(ring, lifts_[packed.used]);
    while (count > 0) {
      packed.used = 0;
      packed.take(from, count);
      all = packed.times(ring, ring.mul(all, lifts_[packed.used]));
    }
    return all;
  }

  void multiply(const FixedRing& ring, RunGroup<FixedRing>& group, u64, size_t count) const {
    for (size_t i = 0; i < count; ++i) {
      if (group.table) __builtin_prefetch(group.table + group.entry[i]);
      group.product[i] = product(ring, group.from[i], group.length[i]);
    }
  }

  /// A ratio as a plain residue, from a table that does not use Wilson's reflection.
  template <class Factorials>
  MODCOMB_FAST Limbs ratio(const Factorials& table, const WordRatio& one) const {
    const FixedRing& ring = table.ring;
    const u64 numbers[3] = {one.top, one.first, one.second};
    const Limbs* entries[3];
    Packed packed;
    Limbs rest = ring.one();
    bool spilled = false;
    for (size_t i = 0; i < 3; ++i) {
      const u64 entry = (numbers[i] + (i == 0 ? 0 : table.shape.stride() - 1)) >> table.shape.shift;
      entries[i] = table.kept(i != 0) + entry;
      __builtin_prefetch(entries[i]);
      const u64 at = std::min(entry << table.shape.shift, table.shape.reach);
      u64 from = std::min(at, numbers[i]);
      u64 count = std::max(at, numbers[i]) - from;
      packed.take(from, count);
      if (count == 0) continue;
      rest = ring.mul(rest, product(ring, from, count));
      spilled = true;
    }
    Limbs all = packed.times(ring, plain_lifts_[packed.used]);
    for (const Limbs* entry : entries) all = ring.mul(all, *entry);
    return spilled ? ring.mul(all, rest) : all;
  }

 private:
  static constexpr size_t most_words = 32;

  struct Packed {
    u64 words[most_words];
    size_t used = 0;

    /// Takes as many of the terms as there is room for.
    void take(u64& from, u64& count) {
      for (u64 more = 0; count > 0; --count) {
        if (used != 0 && !__builtin_mul_overflow(words[used - 1], from + 1, &more)) {
          words[used - 1] = more;
        } else if (used < most_words) {
          words[used++] = from + 1;
        } else {
          return;
        }
        ++from;
      }
    }

    /// x times the packed words, over 2^(64 used). The caller cancels that divisor with a lift.
    Limbs times(const FixedRing& ring, Limbs x) const {
      for (size_t i = 0; i < used; ++i) x = ring.combination(words + i, 0, &x, 1);
      return x;
    }
  };

  Limbs lifts_[most_words + 1];  ///< Entry i is 2^(64 i), in the ring's form.
  Limbs plain_lifts_[most_words + 1];
};

}  // namespace modcomb::detail
