// A ring over lanes, and the run-time choice among them. A kernel takes `lanes` and works on packs of lanes.width
// values. The scalar form has width 1 and serves every ring.
#pragma once

#include <cstring>

#include "modcomb/detail/ring/montgomery.hpp"
#include "modcomb/detail/simd/isa.hpp"
#include "modcomb/detail/simd/vec.hpp"

namespace modcomb::detail {

template <class Ring, class Set>
struct Lanes;

template <class Ring>
struct ScalarLanes : Ring {
  using Pack = typename Ring::Value;
  static constexpr size_t width = 1;

  static const Pack& broadcast(const Pack& x) { return x; }
  static const Pack& load(const Pack* from) { return *from; }
  static void store(Pack* to, const Pack& x) { *to = x; }
  static void zip(Pack&, Pack&) {}
  static void unzip(Pack&, Pack&) {}
};

/// What the vector forms share.
template <class Word, class Set>
struct Packs {
  using Pack = Vec<Word, Set>;
  static constexpr size_t width = Pack::width;

  MODCOMB_INLINE static Pack broadcast(Word x) { return Set::template broadcast<Pack>(x); }
  MODCOMB_INLINE static void store(Word* to, const Pack& x) { std::memcpy(to, &x.raw, Set::bytes); }
  MODCOMB_INLINE static Pack load(const Word* from) {
    Pack x;
    std::memcpy(&x.raw, from, Set::bytes);
    return x;
  }

  /// Interleaves a and b, the first half into a.
  MODCOMB_INLINE static void zip(Pack& a, Pack& b) {
    const Pack first = weave<0, 1, width>(a, b);
    b = weave<width / 2, 1, width>(a, b);
    a = first;
  }

  /// Undoes zip: the even places go to a, the odd to b.
  MODCOMB_INLINE static void unzip(Pack& a, Pack& b) {
    const Pack even = weave<0, 4, 2>(a, b);
    b = weave<1, 4, 2>(a, b);
    a = even;
  }
};

/// The lanes of Montgomery's 32-bit ring, for m < 2^31. A difference x in (-m, m) is then reduced by one unsigned
/// minimum, in `settle`: of x and x + m, the wrong candidate is the larger.
template <class Set>
struct Lanes<Montgomery<u32>, Set> : Packs<u32, Set> {
  using Pack = Vec<u32, Set>;
  using Wide = Vec<u64, Set>;
  Pack m;
  Pack m_inverse;

  MODCOMB_INLINE Lanes(const Montgomery<u32>& ring)
      : m(this->broadcast(ring.m)), m_inverse(this->broadcast(ring.m_inverse)) {}

  MODCOMB_INLINE static Wide wide(const Pack& x) { return x.template as<u64>(); }
  MODCOMB_INLINE Pack settle(const Pack& x) const { return Set::min(x, x + m); }
  MODCOMB_INLINE Pack add(const Pack& a, const Pack& b) const { return Set::min(a + b, a + b - m); }
  MODCOMB_INLINE Pack sub(const Pack& a, const Pack& b) const { return settle(a - b); }

  /// Montgomery's products of the even 32-bit lanes. The results are in the odd lanes, and in (-m, m).
  MODCOMB_INLINE Pack half(const Wide& a, const Wide& b) const {
    const Wide product = Set::mul_low(a, b);
    return (product - Set::mul_low(Set::mul_low(product, wide(m_inverse)), wide(m))).template as<u32>();
  }

  MODCOMB_INLINE Pack mul(const Pack& a, const Pack& b) const {
    return settle(weave<1, 2, Pack::width>(half(wide(a), wide(b)), half(wide(a) >> 32, wide(b) >> 32)));
  }

  /// Montgomery's product with no last reduction, in the low halves of 64-bit lanes. For m < 2^30 and inputs below 2m,
  /// the result is below 2m again.
  MODCOMB_INLINE Wide lazy_mul(const Wide& a, const Wide& b) const {
    const Wide product = Set::mul_low(a, b);
    return (product + Set::mul_low(Set::mul_low(product, wide(this->broadcast(0) - m_inverse)), wide(m))) >> 32;
  }
};

/// Whether a ring has vector lanes.
template <class Ring>
inline constexpr bool has_vectors = std::is_same_v<Ring, Montgomery<u32>>;

/// Returns kernel(lanes) for the widest vector lanes that serve the ring, or 0 if none do.
template <class Ring, class Kernel>
size_t with_vectors([[maybe_unused]] const Ring& ring, [[maybe_unused]] const Kernel& kernel) {
  if constexpr (has_vectors<Ring>) {
    constexpr bool narrow = sizeof(typename Ring::Value) == 4;
    if (narrow && (ring.modulus() - 1) >> 31 != 0) return 0;
#ifdef __x86_64__
    [[maybe_unused]] const Isa isa = active_isa();
#ifndef MODCOMB_NO_AVX512
    if (isa == Isa::avx512) return Avx512::run<Lanes<Ring, Avx512>>(ring, kernel);
#endif
    if constexpr (narrow) return isa == Isa::avx2 ? Avx2::run<Lanes<Ring, Avx2>>(ring, kernel) : 0;
#elif defined(__AARCH64EL__)
    if constexpr (narrow) return active_isa() == Isa::neon ? Neon::run<Lanes<Ring, Neon>>(ring, kernel) : 0;
#endif
  }
  return 0;
}

/// with_vectors for Montgomery's 32-bit ring, on vectors of at most eight lanes.
template <class Kernel>
size_t with_short_vectors([[maybe_unused]] const Montgomery<u32>& ring, [[maybe_unused]] const Kernel& kernel) {
  if (ring.m >> 31 != 0 || active_isa() == Isa::scalar) return 0;
#ifdef __x86_64__
  return Avx2::run<Lanes<Montgomery<u32>, Avx2>>(ring, kernel);
#elif defined(__AARCH64EL__)
  return Neon::run<Lanes<Montgomery<u32>, Neon>>(ring, kernel);
#else
  return 0;
#endif
}

/// The width of the lanes of with_vectors, or 1.
template <class Ring>
size_t vector_width([[maybe_unused]] const Ring& ring) {
  if constexpr (has_vectors<Ring>) {
    constexpr bool narrow = sizeof(typename Ring::Value) == 4;
    const Isa isa = active_isa();
    if (!narrow) return isa > Isa::avx2 ? 8 : 1;
    if ((ring.modulus() - 1) >> 31 == 0 && isa != Isa::scalar) return isa > Isa::avx2 ? 16 : isa == Isa::avx2 ? 8 : 4;
  }
  return 1;
}

/// Calls body(lanes, i) for packs that cover [0, count): vectors as far as they go, and then scalars. A body captures
/// by value, which lets the compiler keep its variables in registers across stores.
template <class Ring, class Body>
void for_packs(const Ring& ring, size_t count, Body body) {
  size_t done = with_vectors(ring, [=](const auto& lanes) MODCOMB_INLINE {
    size_t i = 0;
    for (; i + lanes.width <= count; i += lanes.width) body(lanes, i);
    return i;
  });
  for (const ScalarLanes<Ring> lanes{ring}; done < count; ++done) body(lanes, done);
}

}  // namespace modcomb::detail
