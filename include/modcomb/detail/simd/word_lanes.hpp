// Vector lanes for the word rings that lanes.hpp leaves out: 64-bit odd moduli, and powers of two.
#pragma once

#include "modcomb/detail/ring/binary.hpp"
#include "modcomb/detail/simd/lanes.hpp"

namespace modcomb::detail {

/// In each lane, a < b ? yes : no.
#define MODCOMB_SELECT(Set, target)                                                                  \
  template <class T>                                                                                 \
  target Vec<T, Set> select_less(const Vec<T, Set>& a, const Vec<T, Set>& b, const Vec<T, Set>& yes, \
                                 const Vec<T, Set>& no) {                                            \
    return a.raw < b.raw ? yes.raw : no.raw;                                                         \
  }

#ifdef __x86_64__
MODCOMB_SELECT(Avx2, MODCOMB_AVX2)
#ifndef MODCOMB_NO_AVX512
MODCOMB_SELECT(Avx512, MODCOMB_AVX512)
#endif
#elif defined(__AARCH64EL__)
MODCOMB_SELECT(Neon, )
#endif

template <class Index, class Value>
Value select_less(Index a, Index b, const Value& yes, const Value& no) {
  if constexpr (std::is_integral_v<Value>) {
    return no ^ ((yes ^ no) & -Value(a < b));  // A branch would be mispredicted half the time.
  } else {
    return a < b ? yes : no;
  }
}

/// The 128-bit products of 64-bit lanes, from four 32-bit ones. No partial sum can overflow.
template <class Set>
struct LongProduct {
  using Wide = Vec<u64, Set>;
  Wide low;
  Wide high;

  MODCOMB_INLINE LongProduct(const Wide& a, const Wide& b) {
    const Wide bottom = Set::mul_low(a, b);
    const Wide cross = Set::mul_low(a >> 32, b) + (bottom >> 32);
    const Wide middle = Set::mul_low(a, b >> 32) + (cross & Packs<u64, Set>::broadcast(0xffffffff));
    high = Set::mul_low(a >> 32, b >> 32) + (cross >> 32) + (middle >> 32);
    low = weave<0, 2, 2 * Wide::width>(bottom.template as<u32>(), middle.template as<u32>()).template as<u64>();
  }
};

/// Montgomery's 64-bit ring, with lanes for AVX-512; narrower vectors do not beat the scalar multiplier. It is a type
/// of its own so that table.hpp can do without this header.
struct WideMontgomery : Montgomery<u64> {
  using Montgomery::Montgomery;
};

template <>
inline constexpr bool has_vectors<WideMontgomery> = true;

template <class Set>
struct Lanes<WideMontgomery, Set> : Packs<u64, Set> {
  using Pack = Vec<u64, Set>;
  Pack m;
  Pack m_inverse;

  MODCOMB_INLINE Lanes(const WideMontgomery& ring)
      : m(this->broadcast(ring.m)), m_inverse(this->broadcast(ring.m_inverse)) {}

  MODCOMB_INLINE Pack sub(const Pack& a, const Pack& b) const { return select_less(a, b, a - b + m, a - b); }
  MODCOMB_INLINE Pack add(const Pack& a, const Pack& b) const { return sub(a, m - b); }

  MODCOMB_INLINE Pack mul(const Pack& a, const Pack& b) const {
    const LongProduct<Set> product(a, b);
    return sub(product.high, LongProduct<Set>(product.low * m_inverse, m).high);
  }
};

template <>
inline constexpr bool has_vectors<Binary<u32>> = true;

template <class Set>
struct Lanes<Binary<u32>, Set> : Packs<u32, Set> {
  using Pack = Vec<u32, Set>;
  Pack mask;

  MODCOMB_INLINE Lanes(const Binary<u32>& ring) : mask(this->broadcast(ring.mask)) {}

  MODCOMB_INLINE Pack add(const Pack& a, const Pack& b) const { return (a + b) & mask; }
  MODCOMB_INLINE Pack sub(const Pack& a, const Pack& b) const { return (a - b) & mask; }
  MODCOMB_INLINE Pack mul(const Pack& a, const Pack& b) const { return (a * b) & mask; }
};

/// Calls kernel(lanes) once, on vectors if any serve the ring.
template <class Ring, class Kernel>
void with_lanes(const Ring& ring, const Kernel& kernel) {
  const auto vectorised = [=](const auto& lanes) MODCOMB_INLINE {
    kernel(lanes);
    return size_t{1};
  };
  if (with_vectors(ring, vectorised) == 0) kernel(ScalarLanes<Ring>{ring});
}

}  // namespace modcomb::detail
