// Packs small factors into full words, so that a long product needs fewer multiplications.
#pragma once

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

/// Calls take(word) for words whose product is that of the factors, once `finish` has been called.
template <class Take>
class WordPacker {
 public:
  explicit WordPacker(const Take& take) : take_(take) {}

  void add(u64 factor) {
    u64 more = 0;
    const bool full = __builtin_mul_overflow(word_, factor, &more);
    if (full) take_(word_);
    word_ = full ? factor : more;
  }

  void finish() const { take_(word_); }

 private:
  const Take& take_;
  u64 word_ = 1;
};

/// Multiplies an integer of `size` words, lowest first, by `factor` in place, and returns the word that it carries out.
inline u64 scale_words(u64* words, size_t size, u64 factor) {
  u64 carry = 0;
  for (size_t i = 0; i < size; ++i) {
    const u128 product = u128{words[i]} * factor + carry;
    words[i] = static_cast<u64>(product);
    carry = static_cast<u64>(product >> 64);
  }
  return carry;
}

}  // namespace modcomb::detail
