// The part of an Engine that engine.hpp reads inline, so that a query within a full table makes no call into the
// library.
#pragma once

#include <atomic>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Every factorial below `size` and its inverse, times 2^32, modulo an odd prime below 2^31.
struct FullTable {
  u64 size = 0;
  const u32* factorials = nullptr;
  const u32* inverse_factorials = nullptr;
  u64 p = 0;
  u64 p_inverse = 0;  ///< Modulo 2^64.

  /// top! / (first! second!), where all three are below `size`.
  u64 ratio(u64 top, u64 first, u64 second) const {
    // Montgomery's reduction by 2^32, negated, in (0, 2p). The low halves of the two products are equal and cancel.
    const u64 product = u64{factorials[top]} * inverse_factorials[first];
    const u64 negated = (u32(product * p_inverse) * p >> 32) + p - (product >> 32);
    // Montgomery's reduction by 2^64 undoes the sign. Here the product x of `negated` and the table's entry fits a
    // word, so with q = x / p modulo 2^64 the high word of q p is already -x / 2^64 modulo p, in [0, p).
    return u64(u128(negated * inverse_factorials[second] * p_inverse) * p >> 64);
  }
};

class Lookup {
 public:
  /// The engine's largest full table, if its modulus is one prime and it has built one; otherwise a table of size 0.
  const FullTable& full_table() const { return *table_.load(std::memory_order_acquire); }

  /// The table must last as long as the engine.
  void publish(const FullTable& table) { table_.store(&table, std::memory_order_release); }

 private:
  const FullTable none_{};
  std::atomic<const FullTable*> table_ = &none_;
};

}  // namespace modcomb::detail
