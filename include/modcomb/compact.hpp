// The small header for huge n and a small modulus, prime or not.
#pragma once

#include "modcomb/base/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#if __cplusplus > 201703L
#include <span>
#endif

#include "modcomb/base/shared.hpp"

namespace modcomb {

/// C(n, k) mod m for n up to 2^64 - 1, where no prime power of m is above 2^25. Threads may share it, and copies share
/// their tables.
class CompactEngine {
 public:
  explicit CompactEngine(detail::Integer m) : state_(new_state(m)) {}

  MODCOMB_API std::uint64_t modulus() const;
  MODCOMB_API std::uint64_t binom(detail::Integer n, detail::Integer k) const;

#if __cplusplus > 201703L
  /// A batch, vectorised. `out` may be the very same span as an operand.
  MODCOMB_API void binom(std::span<const std::uint64_t> ns, std::span<const std::uint64_t> ks,
                         std::span<std::uint64_t> out) const;
#endif

 private:
  MODCOMB_API static detail::Shared new_state(detail::Integer m);

  detail::Shared state_;
};

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/definitions/compact.hpp"
#endif

#include "modcomb/base/restore_macros.hpp"
