// Which instruction set the kernels use.
//
// MODCOMB_NO_AVX512 leaves out the AVX-512 kernels. `bundle --portable` defines it and MODCOMB_BUNDLED_PORTABLE, which
// also leaves out the set's name.
#pragma once

#include "modcomb/detail/base/fail.hpp"

#include <cstdlib>
#include <cstring>

namespace modcomb::detail {

/// The instruction sets, narrowest first.
#ifdef MODCOMB_BUNDLED_PORTABLE
enum class Isa { scalar, neon, avx2 };
#else
enum class Isa { scalar, neon, avx2, avx512 };

// A linker takes each inline function from any one file, and kernels must agree on the width of lanes. So one file
// that is built with MODCOMB_NO_AVX512 bars it for the whole program, before the program's globals are constructed.
inline bool avx512_barred;
#if defined(MODCOMB_NO_AVX512) && defined(__APPLE__)
__attribute__((constructor)) static void bar_avx512() { avx512_barred = true; }
#elif defined(MODCOMB_NO_AVX512)
__attribute__((constructor(101))) static void bar_avx512() { avx512_barred = true; }
#endif
#endif

inline bool supports(Isa isa) {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (isa == Isa::avx2) return __builtin_cpu_supports("avx2");
#ifndef MODCOMB_NO_AVX512
  if (isa > Isa::avx2)
    return !avx512_barred && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
#endif
#elif defined __AARCH64EL__
  if (isa == Isa::neon) return true;
#endif
  return isa == Isa::scalar;
}

/// The widest set that the processor has and MODCOMB_SIMD allows.
MODCOMB_NOINLINE inline Isa detect_isa() {
  const char* const names[] = {"scalar", "neon", "avx2"};
  const char* const cap = std::getenv("MODCOMB_SIMD");
  Isa best = Isa::scalar;
  for (int i = 0; i < 3; ++i) {
    if (supports(Isa(i))) best = Isa(i);
    if (cap && std::strcmp(names[i], cap) == 0) return best;
  }
#ifndef MODCOMB_BUNDLED_PORTABLE
  if (cap && *cap && std::strcmp(cap, "avx512") != 0) fail_domain("MODCOMB_SIMD must be scalar, avx2, avx512 or neon");
  if (supports(Isa::avx512)) best = Isa::avx512;
#endif
  return best;
}

MODCOMB_NOINLINE inline Isa& active_isa() {
  static Isa active = detect_isa();
  return active;
}

/// Forces an instruction set, for tests. The processor must support it, and no other thread may be in the library.
inline void set_isa(Isa isa) { active_isa() = isa; }

}  // namespace modcomb::detail
