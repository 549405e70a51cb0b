// Which instruction set the kernels use.
#pragma once

#include <cstdlib>
#include <string>

#include "modcomb/errors.hpp"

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
inline Isa& active_isa() {
  static Isa active = [] {
    const char* cap = getenv("MODCOMB_SIMD");
    Isa best{}, isa{};
    for (const std::string name : {"scalar", "neon", "avx2", "avx512"}) {
      if (supports(isa)) best = isa;
      if (name == (cap && *cap ? cap : "avx512")) return best;
      isa = Isa(int(isa) + 1);
    }
    throw DomainError("MODCOMB_SIMD must be scalar, avx2, avx512 or neon");
  }();
  return active;
}

/// For tests: a set that the processor supports, while no other thread is in the library.
inline void set_isa(Isa isa) { active_isa() = isa; }

}  // namespace modcomb::detail
