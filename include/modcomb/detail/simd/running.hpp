// Running sums and products over lanes, in the form that makes a long chain of them quickest.
#pragma once

#include "modcomb/detail/simd/loose.hpp"

namespace modcomb::detail {

/// A running value is made `from` a pack, is added to another or multiplied by a pack, and goes back `to` a pack. In
/// most rings it is itself a pack.
template <class AnyLanes>
struct RunningLanes {
  using Pack = typename AnyLanes::Pack;
  const AnyLanes& lanes;

  template <class Ring>
  MODCOMB_INLINE RunningLanes(const AnyLanes& given, const Ring&) : lanes(given) {}

  MODCOMB_INLINE static Pack from(const Pack& x) { return x; }
  MODCOMB_INLINE static Pack to(const Pack& x) { return x; }
  MODCOMB_INLINE Pack add(const Pack& a, const Pack& b) const { return lanes.add(a, b); }
  MODCOMB_INLINE Pack mul(const Pack& a, const Pack& factor) const { return lanes.mul(a, factor); }
  MODCOMB_INLINE Pack add_mul(const Pack& a, const Pack& b, const Pack& factor) const { return mul(add(a, b), factor); }
};

/// In Montgomery's 32-bit ring the even and the odd lanes stay apart, in 64-bit lanes, and are not fully reduced. That
/// takes the shuffles and the last subtraction out of the chain.
///
/// A product of any 32-bit value by a residue is (a b + q m) / 2^32, and so below 2m.
template <class Set>
struct RunningLanes<Lanes<Montgomery<u32>, Set>> {
  using Pack = Vec<u32, Set>;
  using Wide = Vec<u64, Set>;

  struct Halves {
    Wide even;
    Wide odd;
  };

  const Lanes<Montgomery<u32>, Set>& lanes;
  bool tight;  ///< Whether 4m passes 32 bits.

  MODCOMB_INLINE RunningLanes(const Lanes<Montgomery<u32>, Set>& given, const Montgomery<u32>& ring)
      : lanes(given), tight(ring.m >> 30 != 0) {}

  /// Only the low half of each 64-bit lane is ever read.
  MODCOMB_INLINE Halves from(const Pack& x) const { return {lanes.wide(x), lanes.wide(x) >> 32}; }

  /// For a value below 2m, such as a product.
  MODCOMB_INLINE Pack to(const Halves& x) const {
    return lessened(weave<0, 2, Pack::width>(x.even.template as<u32>(), x.odd.template as<u32>()), lanes.m);
  }

  /// The sum of two values below 2m is below 2m again.
  MODCOMB_INLINE Halves add(const Halves& a, const Halves& b) const {
    return {lanes.wide(reduced(a.even) + reduced(b.even)), lanes.wide(reduced(a.odd) + reduced(b.odd))};
  }

  /// (a + b) factor, for values below 2m.
  MODCOMB_INLINE Halves add_mul(const Halves& a, const Halves& b, const Pack& factor) const {
    if (__builtin_expect(tight, 0)) return mul(add(a, b), factor);
    return mul({a.even + b.even, a.odd + b.odd}, factor);
  }

  MODCOMB_INLINE Halves mul(const Halves& a, const Pack& factor) const {
    return {lanes.lazy_mul(a.even, lanes.wide(factor)), lanes.lazy_mul(a.odd, lanes.wide(factor) >> 32)};
  }

 private:
  MODCOMB_INLINE Pack reduced(const Wide& x) const { return lessened(x.template as<u32>(), lanes.m); }
};

/// In Montgomery's 64-bit ring the quotient q = a b / m modulo 2^64 is found as a (b / m). It then does not wait for
/// the long product a b, and products by one factor share b / m.
template <class Set>
struct RunningLanes<Lanes<WideMontgomery, Set>> {
  using Pack = Vec<u64, Set>;
  const Lanes<WideMontgomery, Set>& lanes;

  MODCOMB_INLINE RunningLanes(const Lanes<WideMontgomery, Set>& given, const WideMontgomery&) : lanes(given) {}

  MODCOMB_INLINE static Pack from(const Pack& x) { return x; }
  MODCOMB_INLINE static Pack to(const Pack& x) { return x; }
  MODCOMB_INLINE Pack add(const Pack& a, const Pack& b) const { return lanes.add(a, b); }
  MODCOMB_INLINE Pack add_mul(const Pack& a, const Pack& b, const Pack& factor) const { return mul(add(a, b), factor); }

  MODCOMB_INLINE Pack mul(const Pack& a, const Pack& factor) const {
    const Pack quotient = a * (factor * lanes.m_inverse);
    return lanes.sub(LongProduct<Set>(a, factor).high, LongProduct<Set>(quotient, lanes.m).high);
  }
};

template <class Set>
struct Lanes<Binary<u64>, Set> : Packs<u64, Set> {
  using Pack = Vec<u64, Set>;
  Pack mask;

  MODCOMB_INLINE Lanes(const Binary<u64>& ring) : mask(this->broadcast(ring.mask)) {}

  MODCOMB_INLINE Pack add(const Pack& a, const Pack& b) const { return (a + b) & mask; }
  MODCOMB_INLINE Pack sub(const Pack& a, const Pack& b) const { return (a - b) & mask; }
  MODCOMB_INLINE Pack mul(const Pack& a, const Pack& b) const { return (a * b) & mask; }
};

/// The 64-bit rings. For products alone with_vectors leaves most of them to the scalar multiplier, but where sums
/// outnumber products they gain from AVX2 and AVX-512.
template <class Ring>
inline constexpr bool has_long_lanes = std::is_same_v<Ring, WideMontgomery> || std::is_same_v<Ring, Binary<u64>>;

/// The width of the lanes of with_running_vectors, or 1.
template <class Ring>
size_t running_width(const Ring& ring) {
  if (!has_long_lanes<Ring>) return vector_width(ring);
  const Isa isa = active_isa();
  return isa > Isa::avx2 ? 8 : isa == Isa::avx2 ? 4 : 1;
}

/// with_vectors for work that is mostly sums. The running_width must be above 1.
template <class Ring, class Kernel>
size_t with_running_vectors(const Ring& ring, const Kernel& kernel) {
#ifdef __x86_64__
  if constexpr (has_long_lanes<Ring>) {
#ifndef MODCOMB_NO_AVX512
    if (active_isa() == Isa::avx512) return Avx512::run<Lanes<Ring, Avx512>>(ring, kernel);
#endif
    return Avx2::run<Lanes<Ring, Avx2>>(ring, kernel);
  }
#endif
  return with_vectors(ring, kernel);
}

}  // namespace modcomb::detail
