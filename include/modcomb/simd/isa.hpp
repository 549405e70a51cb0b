// Which instruction set the kernels use.
#pragma once

#include "modcomb/base/fail.hpp"

#include <cstdlib>
#include <cstring>

namespace modcomb::detail {

/// Narrowest first.
enum class Isa { scalar, neon, avx2, avx512 };

inline bool supports(Isa isa) {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (isa == Isa::avx2) return __builtin_cpu_supports("avx2");
  if (isa == Isa::avx512) return __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
#elif defined __AARCH64EL__
  if (isa == Isa::neon) return true;
#endif
  return isa == Isa::scalar;
}

/// The widest set that the processor has and MODCOMB_SIMD allows.
MODCOMB_ONCE inline Isa detect_isa() {
  const char* const names[] = {"scalar", "neon", "avx2", "avx512"};
  const char* cap = std::getenv("MODCOMB_SIMD");
  if (!cap || !*cap) cap = "avx512";
  Isa best = Isa::scalar;
  for (int i = 0; i < 4; ++i) {
    if (supports(Isa(i))) best = Isa(i);
    if (std::strcmp(names[i], cap) == 0) return best;
  }
  fail_domain("MODCOMB_SIMD must be scalar, avx2, avx512 or neon");
}

MODCOMB_ONCE inline Isa& active_isa() {
  static Isa active = detect_isa();
  return active;
}

/// For tests: a set that the processor supports, while no other thread is in the library.
inline void set_isa(Isa isa) { active_isa() = isa; }

}  // namespace modcomb::detail
