// The small header for a large prime modulus: factorials and binomials in square-root time, with no planner.
#pragma once

#include "modcomb/detail/base/preamble/standard20.hpp"

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <cstdint>
#include <memory>
#include <span>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb {
namespace detail {
class PrimeState;
}

/// Factorials and binomials modulo any prime below 2^64. It builds a sparse table once that saves time. Threads may
/// share it, and copies share the table.
class PrimeEngine {
  using In = std::span<const std::uint64_t>;
  using Out = std::span<std::uint64_t>;

 public:
  explicit PrimeEngine(detail::Integer p) : state_(new_state(p)) {}

  // No moves, so that an engine is never empty.
  PrimeEngine(const PrimeEngine&) = default;
  PrimeEngine& operator=(const PrimeEngine&) = default;

  MODCOMB_API std::uint64_t modulus() const;
  MODCOMB_API std::uint64_t binom(detail::Integer n, detail::Integer k) const;
  MODCOMB_API std::uint64_t factorial(detail::Integer n) const;

  // Batches, vectorised. `out` may be the very same span as an operand.
  MODCOMB_API void binom(In ns, In ks, Out out) const;
  MODCOMB_API void factorial(In ns, Out out) const;

 private:
  MODCOMB_API static std::shared_ptr<detail::PrimeState> new_state(detail::Integer p);

  std::shared_ptr<detail::PrimeState> state_;
};

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/detail/definitions/prime.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
