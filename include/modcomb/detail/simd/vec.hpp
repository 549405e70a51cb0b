// Vectors, on the vector extensions of GCC and Clang. <immintrin.h> would add half a second to every compile.
//
// A kernel is an ordinary template. Set::run inlines all of it into a function that is compiled for that
// instruction set, so no -march flag is needed.
#pragma once

#include <utility>

#ifdef __AARCH64EL__
#include <arm_neon.h>
#endif

#include "modcomb/detail/base/integers.hpp"

// Marks each function and lambda that handles vectors. GCC's `flatten` reaches all depths; Clang's reaches one.
#ifdef __clang__
#define MODCOMB_INLINE __attribute__((always_inline))
#define MODCOMB_SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define MODCOMB_INLINE
#define MODCOMB_SHUFFLE(a, b, ...) __builtin_shuffle(a, b, decltype(a){__VA_ARGS__})
#endif

// Defines the struct for one instruction set. It has the operations that compilers get right only inside a function
// with the target's attribute.
#define MODCOMB_SET(Name, size, target, multiply)                                              \
  struct Name {                                                                                \
    static constexpr size_t bytes = size;                                                      \
    template <class V>                                                                         \
    target static V mul_low(const V& a, const V& b) {                                          \
      V r;                                                                                     \
      multiply;                                                                                \
      return r;                                                                                \
    }                                                                                          \
    template <class V, class T>                                                                \
    target static V broadcast(T x) {                                                           \
      return typename V::Raw{} + x;                                                            \
    }                                                                                          \
    template <class V>                                                                         \
    target static V min(const V& a, const V& b) {                                              \
      const auto x = a.raw, y = b.raw;                                                         \
      return x < y ? x : y;                                                                    \
    }                                                                                          \
    template <class Lanes, class Ring, class Kernel>                                           \
    target __attribute__((flatten)) static size_t run(const Ring& ring, const Kernel& given) { \
      const Kernel kernel = given;                                                             \
      return kernel(Lanes(ring));                                                              \
    }                                                                                          \
  };

namespace modcomb::detail {

// mul_low multiplies the low halves of 64-bit lanes.
#ifdef __x86_64__
#define MODCOMB_AVX2 __attribute__((target("avx2")))
#define MODCOMB_MUL(kind) __asm__("vpmuludq {%2,%1,%0|%0,%1,%2}" : "=" kind(r.raw) : kind(a.raw), kind(b.raw))
MODCOMB_SET(Avx2, 32, MODCOMB_AVX2, MODCOMB_MUL("x"))
#ifndef MODCOMB_NO_AVX512
#define MODCOMB_AVX512 __attribute__((target("avx512dq,avx512bw")))
MODCOMB_SET(Avx512, 64, MODCOMB_AVX512, MODCOMB_MUL("v"))
#endif
#elif defined(__AARCH64EL__)
MODCOMB_SET(Neon, 16, , r.raw = vmull_u32(vmovn_u64(a.raw), vmovn_u64(b.raw)))
#endif

/// One vector register of T. The copy constructor makes every ABI pass a Vec by address, so that code compiled for
/// different instruction sets agrees when nothing is inlined. The low alignment keeps MinGW, whose stack is aligned to
/// 16 bytes, from using aligned moves.
template <class T, class Set>
struct Vec {
  static constexpr size_t width = Set::bytes / sizeof(T);
  typedef T Raw __attribute__((vector_size(Set::bytes), aligned(4)));
  mutable Raw raw;  ///< GCC keeps a const object in memory, unless it has a mutable member.

  Vec() = default;
  MODCOMB_INLINE Vec(const Raw& x) : raw(x) {}
  MODCOMB_INLINE Vec(const Vec& x) : raw(x.raw) {}
  Vec& operator=(const Vec&) = default;

  template <class U>
  MODCOMB_INLINE Vec<U, Set> as() const {
    return (typename Vec<U, Set>::Raw)raw;
  }

  MODCOMB_INLINE Vec operator+(const Vec& b) const { return raw + b.raw; }
  MODCOMB_INLINE Vec operator-(const Vec& b) const { return raw - b.raw; }
  MODCOMB_INLINE Vec operator*(const Vec& b) const { return raw * b.raw; }
  MODCOMB_INLINE Vec operator&(const Vec& b) const { return raw & b.raw; }
  MODCOMB_INLINE Vec operator>>(unsigned bits) const { return raw >> bits; }
};

/// Lane i of the result is lane pick(i) of a and b laid end to end.
template <class V, class Pick, size_t... I>
MODCOMB_INLINE V shuffle(const V& a, const V& b, Pick, std::index_sequence<I...>) {
  return MODCOMB_SHUFFLE(a.raw, b.raw, Pick{}(I)...);
}

template <size_t Start, size_t Pair, size_t Next>
struct Woven {
  constexpr size_t operator()(size_t i) const { return Start + i / 2 * Pair + i % 2 * Next; }
};

/// Lane i of the result is lane Start + (i / 2) Pair + (i % 2) Next of a and b laid end to end.
template <size_t Start, size_t Pair, size_t Next, class V>
MODCOMB_INLINE V weave(const V& a, const V& b) {
  return shuffle(a, b, Woven<Start, Pair, Next>{}, std::make_index_sequence<V::width>{});
}

}  // namespace modcomb::detail
