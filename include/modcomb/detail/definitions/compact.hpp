// The definitions for compact.hpp.
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/compact.hpp"
#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/contest/compact_tables.hpp"

namespace modcomb {

inline std::shared_ptr<detail::CompactTables> CompactEngine::new_state(detail::Integer m) {
  return std::make_shared<detail::CompactTables>(checked_modulus(m), detail::CompactTables::unbounded);
}

inline std::shared_ptr<detail::CompactTables> CompactEngine::new_state(detail::Integer m, detail::Integer max_n) {
  if (max_n.negative) detail::fail_domain("CompactEngine needs max_n >= 0");
  return std::make_shared<detail::CompactTables>(checked_modulus(m), max_n.bits);
}

inline std::uint64_t CompactEngine::modulus() const { return state_->ring.m; }

inline std::uint64_t CompactEngine::binom(detail::Integer n, detail::Integer k) const {
  return in_triangle(n, k) ? state_->ratio({n.bits, k.bits, n.bits - k.bits}) : 0;
}

inline std::uint64_t CompactEngine::factorial(detail::Integer n) const {
  if (n.negative) detail::fail_domain("n! needs n >= 0");
  return perm(n, n);
}

inline std::uint64_t CompactEngine::perm(detail::Integer n, detail::Integer k) const {
  return in_triangle(n, k) ? state_->ratio({n.bits, n.bits - k.bits, 0}) : 0;
}

/// C(2n, n) - C(2n, n + 1), which needs no division.
inline std::uint64_t CompactEngine::catalan(detail::Integer n) const {
  if (n.negative) return 0;
  const auto& tables = *state_;
  const detail::u128 half = n.bits;
  return tables.ring.sub(tables.wide_binom(2 * half, half), tables.wide_binom(2 * half, half + 1));
}

inline std::uint64_t CompactEngine::multichoose(detail::Integer n, detail::Integer k) const {
  if (n.negative || k.negative) return 0;
  return state_->wide_binom(n.bits == 0 ? 0 : detail::u128{n.bits - 1} + k.bits, k.bits);
}

inline std::uint64_t CompactEngine::multinomial_of(const std::uint64_t* parts, std::size_t count) const {
  const auto& tables = *state_;
  std::uint64_t product = tables.ring.one();
  detail::u128 sum = 0;
  for (std::size_t i = 0; i < count; ++i) {
    sum += parts[i];
    product = tables.ring.mul(product, tables.wide_binom(sum, parts[i]));
  }
  return product;
}

#if __cplusplus > 201703L
inline void CompactEngine::binom(std::span<const std::uint64_t> ns, std::span<const std::uint64_t> ks,
                                 std::span<std::uint64_t> out) const {
  constexpr std::size_t most = detail::Columns::max_count;
  detail::check_batch(ns, ks, out);
  for (std::size_t at = 0; at < out.size(); at += most) {
    state_->chunk(&ns[at], &ks[at], &out[at], std::min(most, out.size() - at));
  }
}
#endif

}  // namespace modcomb
