// Packs of plain integers, with one index for each value of a ring's pack: what a kernel needs to read tables.
#pragma once

#include "modcomb/detail/ring/barrett.hpp"
#include "modcomb/detail/simd/word_lanes.hpp"

namespace modcomb::detail {

template <class Value>
const Value& gather(const Value* table, u64 at) {
  return table[at];
}

template <class Word, class Set>
MODCOMB_INLINE Vec<Word, Set> gather(const Word* table, const Vec<Word, Set>& at) {
  Word words[Vec<Word, Set>::width];
  Packs<Word, Set>::store(words, at);
  for (Word& word : words) word = table[word];
  return Packs<Word, Set>::load(words);
}

// The gather instructions take signed indices, which must be below 2^31.
#ifdef __x86_64__
/// The AVX2 gather is in assembly, to keep the indices out of ymm4: QEMU 7.2 takes that register for "no index", and
/// reads wrong entries.
MODCOMB_AVX2 inline Vec<u32, Avx2> gather(const u32* table, const Vec<u32, Avx2>& at) {
  Vec<u32, Avx2> values = Packs<u32, Avx2>::broadcast(0);
  Vec<u32, Avx2> mask = Packs<u32, Avx2>::broadcast(~0U);
  __asm__("vpgatherdd {%1,(%2,%3,4),%0|%0,[%2+%3*4],%1}"
          : "+&x"(values.raw), "+&x"(mask.raw)
          : "r"(table), "x"(at.raw)
          : "xmm4", "memory");
  return values;
}

#ifndef MODCOMB_NO_AVX512
MODCOMB_AVX512 inline Vec<u32, Avx512> gather(const u32* table, const Vec<u32, Avx512>& at) {
  using Ints = int __attribute__((vector_size(64)));
#ifdef __clang__
  constexpr unsigned short all = 0xffff;
#else
  constexpr short all = -1;
#endif
  return (Vec<u32, Avx512>::Raw)__builtin_ia32_gathersiv16si(Ints{}, table, (Ints)at.raw, all, 4);
}
#endif
#endif

template <class Word>
struct ScalarIndices {
  using Index = Word;
  using Longs = u64;  ///< The 64-bit integers behind one Index.

  static Index broadcast(u64 x) { return Word(x); }
  static Index load(const Word* from) { return *from; }
  static void store(Word* to, Index x) { *to = x; }
  static Index min(Index a, Index b) { return a < b ? a : b; }
  static Index mul_high(Index a, Index b) { return Word(u64{a} * b >> 32); }
  static bool all_equal(Index a, Index b) { return a == b; }

  static Longs load_longs(const u64* from) { return *from; }
  static Index low(Longs x) { return Word(x); }
  static Index high(Longs x) { return Word(x >> 32); }
  static Longs quotient(Longs x, const Barrett& divisor) { return divisor.quotient(x); }
};

template <class Word, class Set>
struct VectorIndices {
  using Index = Vec<Word, Set>;
  using Wide = Vec<u64, Set>;
  using WidePacks = Packs<u64, Set>;
  struct Longs {
    Wide first;
    Wide second;  ///< Unused where Word is 64 bits.
  };

  MODCOMB_INLINE static Index broadcast(u64 x) { return Packs<Word, Set>::broadcast(Word(x)); }
  MODCOMB_INLINE static Index load(const Word* from) { return Packs<Word, Set>::load(from); }
  MODCOMB_INLINE static void store(Word* to, const Index& x) { Packs<Word, Set>::store(to, x); }
  MODCOMB_INLINE static Index min(const Index& a, const Index& b) { return Set::min(a, b); }

  /// The high halves of 32-bit products, where every lane of b is the same.
  MODCOMB_INLINE static Index mul_high(const Index& a, const Index& b) {
    const Wide x = a.template as<u64>();
    const Wide y = b.template as<u64>();
    return weave<1, 2, Index::width>(Set::mul_low(x, y).template as<u32>(),
                                     Set::mul_low(x >> 32, y).template as<u32>());
  }

  MODCOMB_INLINE static bool all_equal(const Index& a, const Index& b) {
    u64 words[Wide::width];
    WidePacks::store(words, (a - b).template as<u64>());
    u64 any = 0;
    for (const u64 word : words) any |= word;
    return any == 0;
  }

  MODCOMB_INLINE static Longs load_longs(const u64* from) {
    return {WidePacks::load(from), WidePacks::load(from + Index::width - Wide::width)};
  }

  MODCOMB_INLINE static Index low(const Longs& x) {
    if constexpr (sizeof(Word) == 8) {
      return x.first;
    } else {
      return weave<0, 4, 2>(x.first.template as<u32>(), x.second.template as<u32>());
    }
  }

  /// The high half of each 64-bit integer. Only for 32-bit lanes.
  MODCOMB_INLINE static Index high(const Longs& x) {
    return weave<1, 4, 2>(x.first.template as<u32>(), x.second.template as<u32>());
  }

  /// Barrett::quotient for a divisor below 2^31: the first remainder is below 2^32, so its low half decides.
  MODCOMB_INLINE static Wide quotient(const Wide& x, const Barrett& divisor) {
    const Wide d = WidePacks::broadcast(divisor.m);
    const Wide one = WidePacks::broadcast(1);
    const Wide guess = LongProduct<Set>(x, WidePacks::broadcast(divisor.reciprocal)).high;
    const Wide rest = (x - Set::mul_low(guess, d)) & WidePacks::broadcast(0xffffffff);
    return guess + one - ((rest - d) >> 63);
  }

  MODCOMB_INLINE static Longs quotient(const Longs& x, const Barrett& divisor) {
    return {quotient(x.first, divisor), quotient(x.second, divisor)};
  }
};

/// The word that indexes a ring's tables.
template <class Ring>
using IndexWord = std::conditional_t<std::is_same_v<typename Ring::Value, u32>, u32, u64>;

/// The indices that go with some lanes. For decltype only.
template <class Word, class Ring>
ScalarIndices<Word> indices_for(const ScalarLanes<Ring>&);
template <class Word, class Ring, class Set>
VectorIndices<Word, Set> indices_for(const Lanes<Ring, Set>&);

template <class Word, class AnyLanes>
using Indices = decltype(indices_for<Word>(std::declval<AnyLanes>()));

}  // namespace modcomb::detail
