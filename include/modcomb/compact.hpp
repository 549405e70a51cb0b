// The small header for a modulus that need not be prime, where either its prime powers or the numbers are small.
#pragma once

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/errors.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <vector>

#if __cplusplus > 201703L
#include <span>
#endif

#include "modcomb/detail/base/integers.hpp"

namespace modcomb {
namespace detail {
class CompactTables;
}

/// Binomials and related counts modulo m. Threads may share it, and copies share their tables.
class CompactEngine {
 public:
  /// For any n, where no prime power of m is above 2^25.
  explicit CompactEngine(detail::Integer m) : state_(new_state(m)) {}
  /// For any m, where no query needs the factorial of a number above max_n.
  CompactEngine(detail::Integer m, detail::Integer max_n) : state_(new_state(m, max_n)) {}

  // No moves, so that an engine is never empty.
  CompactEngine(const CompactEngine&) = default;
  CompactEngine& operator=(const CompactEngine&) = default;

  MODCOMB_API std::uint64_t modulus() const;
  MODCOMB_API std::uint64_t binom(detail::Integer n, detail::Integer k) const;
  MODCOMB_API std::uint64_t factorial(detail::Integer n) const;
  MODCOMB_API std::uint64_t perm(detail::Integer n, detail::Integer k) const;
  MODCOMB_API std::uint64_t catalan(detail::Integer n) const;
  MODCOMB_API std::uint64_t multichoose(detail::Integer n, detail::Integer k) const;

  template <class Range = std::initializer_list<detail::Integer>>
  std::uint64_t multinomial(const Range& ks) const {
    std::vector<std::uint64_t> parts;
    for (const detail::Integer k : ks) {
      if (k.negative) return 0;
      parts.push_back(k.bits);
    }
    return multinomial_of(parts.data(), parts.size());
  }

#if __cplusplus > 201703L
  /// A batch, vectorised. `out` may be the very same span as an operand.
  MODCOMB_API void binom(std::span<const std::uint64_t> ns, std::span<const std::uint64_t> ks,
                         std::span<std::uint64_t> out) const;
#endif

 private:
  MODCOMB_API static std::shared_ptr<detail::CompactTables> new_state(detail::Integer m);
  MODCOMB_API static std::shared_ptr<detail::CompactTables> new_state(detail::Integer m, detail::Integer max_n);
  MODCOMB_API std::uint64_t multinomial_of(const std::uint64_t* parts, std::size_t count) const;

  std::shared_ptr<detail::CompactTables> state_;
};

}  // namespace modcomb

#ifndef MODCOMB_LINKED
#include "modcomb/detail/definitions/compact.hpp"
#endif

#include "modcomb/detail/base/preamble/restore_macros.hpp"
