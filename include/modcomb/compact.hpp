// The small header for huge n and a small modulus, prime or not.
#pragma once

#include "modcomb/base/spans.hpp"
#include "modcomb/methods/granville_batch.hpp"
#include "modcomb/ring/crt.hpp"

namespace modcomb {

/// C(n, k) mod m for n up to 2^64 - 1, where no prime power of m is above 2^25. Threads may share it.
class CompactEngine {
  using u32 = detail::u32;
  using u64 = detail::u64;
  using Columns = detail::Columns;

 public:
  explicit CompactEngine(detail::Integer m) : ring_(checked_modulus(m)) {
    for (const auto& factor : detail::factor_word(ring_.m)) {
      if (factor.q > 1 << 25)
        throw LimitError(LimitError::Kind::size, "a prime power of the modulus is above 2^25: use Engine");
      const auto shape = detail::GranvilleShape::best_for_all(factor.p, factor.e);
      if (factor.p == 2) {
        even_.emplace_back(detail::Binary<u32>(factor.q), factor, shape, detail::Unwatched{});
      } else {
        odd_.emplace_back(detail::Montgomery<u32>(factor.q), factor, shape, detail::Unwatched{});
      }
      weights_.push_back(crt_weight(ring_, factor.q));
    }
  }

  std::uint64_t modulus() const { return ring_.m; }

  std::uint64_t binom(detail::Integer n, detail::Integer k) const {
    u64 answer = 0;
    if (in_triangle(n, k)) chunk(&n.bits, &k.bits, &answer, 1);
    return answer;
  }

  /// A batch, vectorised. `out` may be the very same span as an operand.
  void binom(std::span<const std::uint64_t> ns, std::span<const std::uint64_t> ks, std::span<std::uint64_t> out) const {
    detail::check_batch(ns, ks, out);
    for (std::size_t at = 0; at < out.size(); at += Columns::max_count) {
      chunk(&ns[at], &ks[at], &out[at], std::min(Columns::max_count, out.size() - at));
    }
  }

 private:
  void chunk(const u64* ns, const u64* ks, u64* out, std::size_t count) const {
    u64 first[Columns::max_count], second[Columns::max_count], residues[Columns::max_count];
    detail::u128 sums[Columns::max_count];
    for (std::size_t i = 0; i < count; ++i)
      first[i] = std::min(ns[i], ks[i]), second[i] = ns[i] - first[i], sums[i] = 0;
    const u64 top = *std::max_element(ns, ns + count), *weight = weights_.data();
    const auto add = [&](const auto& tables) {
      for (const auto& table : tables) {
        table.ratios({{ns, first, second}, 3, count, top}, residues);
        for (std::size_t i = 0; i < count; ++i) sums[i] += detail::u128{residues[i]} * *weight;
        ++weight;
      }
    };
    add(even_), add(odd_);
    for (std::size_t i = 0; i < count; ++i) out[i] = ks[i] > ns[i] ? 0 : ring_.reduce(sums[i]);
  }

  detail::Barrett ring_;
  std::vector<detail::GranvilleBatch<detail::Binary<u32>>> even_;
  std::vector<detail::GranvilleBatch<detail::Montgomery<u32>>> odd_;
  std::vector<u64> weights_;
};

}  // namespace modcomb
