// The definitions for compact.hpp.
#pragma once

#include "modcomb/base/spans.hpp"
#include "modcomb/compact.hpp"
#include "modcomb/methods/granville_batch.hpp"
#include "modcomb/ring/crt.hpp"

namespace modcomb {
namespace detail {

/// A Granville table for each prime power of a modulus.
class CompactTables final : public Shareable {
 public:
  const Barrett ring;

  explicit CompactTables(u64 m) : ring(m) {
    for (const Factor<u64>& factor : factor_word(m)) {
      if (factor.q > 1 << 25)
        fail_limit(LimitError::Kind::size, "a prime power of the modulus is above 2^25: use Engine");
      const u64 weight = crt_weight(ring, factor.q);
      tables_.push(factor.p == 2 ? Shared(new Even(factor, weight)) : Shared(new Odd(factor, weight)));
    }
  }

  u64 ratio(const WordRatio& one) const {
    u128 sum = 0;
    each_table([&](const auto& table) { sum += u128{table.words.ratio(one)} * table.weight; });
    return ring.reduce(sum);
  }

  /// Up to Columns::max_count binomials.
  void chunk(const u64* ns, const u64* ks, u64* out, size_t count) const {
    u64 first[Columns::max_count];
    u64 second[Columns::max_count];
    u64 residues[Columns::max_count];
    u128 sums[Columns::max_count];
    u64 top = 0;
    for (size_t i = 0; i < count; ++i) {
      first[i] = lesser(ns[i], ks[i]);
      second[i] = ns[i] - first[i];
      sums[i] = 0;
      top = greater(top, ns[i]);
    }
    each_table([&](const auto& table) {
      granville_ratios(table.words, {{ns, first, second}, 3, count, top, true}, residues);
      for (size_t i = 0; i < count; ++i) sums[i] += u128{residues[i]} * table.weight;
    });
    for (size_t i = 0; i < count; ++i) out[i] = ks[i] > ns[i] ? 0 : ring.reduce(sums[i]);
  }

 private:
  template <class Ring>
  struct Weighted final : Shareable {
    GranvilleWords<Ring> words;
    u64 weight;

    Weighted(const Factor<u64>& factor, u64 given)
        : words(Ring(factor.q), factor, GranvilleShape::best_for_all(factor.p, factor.e), Task{}), weight(given) {}
  };
  using Even = Weighted<Binary<u32>>;
  using Odd = Weighted<Montgomery<u32>>;

  template <class Visit>
  void each_table(const Visit& visit) const {
    const bool even = ring.m % 2 == 0;
    if (even) visit(tables_[0].as<Even>());
    for (size_t i = even ? 1 : 0; i < tables_.size(); ++i) visit(tables_[i].as<Odd>());
  }

  List<Shared> tables_;
};

}  // namespace detail

inline detail::Shared CompactEngine::new_state(detail::Integer m) {
  return detail::Shared(new detail::CompactTables(checked_modulus(m)));
}

inline std::uint64_t CompactEngine::modulus() const { return state_.as<detail::CompactTables>().ring.m; }

inline std::uint64_t CompactEngine::binom(detail::Integer n, detail::Integer k) const {
  return in_triangle(n, k) ? state_.as<detail::CompactTables>().ratio({n.bits, k.bits, n.bits - k.bits}) : 0;
}

#if __cplusplus > 201703L
inline void CompactEngine::binom(std::span<const std::uint64_t> ns, std::span<const std::uint64_t> ks,
                                 std::span<std::uint64_t> out) const {
  constexpr std::size_t most = detail::Columns::max_count;
  detail::check_batch(ns, ks, out);
  for (std::size_t at = 0; at < out.size(); at += most) {
    state_.as<detail::CompactTables>().chunk(&ns[at], &ks[at], &out[at], detail::lesser(most, out.size() - at));
  }
}
#endif

}  // namespace modcomb
