// The inside of CompactEngine: one of Granville's tables for each prime power of the modulus, joined by the Chinese
// remainder theorem. A table has about p^ceil(e/2) entries, or max_n if that is fewer, and a query takes O(log_p n)
// look-ups in it. The tables start as small as can be, and are built again, for several digits at a step, once many
// queries have come. See docs/algorithms.md, "granville".
#pragma once

#include <algorithm>
#include <atomic>
#include <memory>
#include <variant>
#include <vector>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/ratio/granville/granville_batch.hpp"
#include "modcomb/detail/ring/crt.hpp"

namespace modcomb::detail {

class CompactTables final {
 public:
  static constexpr u128 unbounded = ~u128{0};

  const Barrett ring;

  CompactTables(u64 m, u128 max_n) : ring(m), max_n_(max_n) {
    for (const Factor<u64>& factor : factor_word(m)) {
      if (max_n == unbounded && factor.q > 1 << 25) {
        fail_limit(LimitError::Kind::size,
                   "a prime power of the modulus is above 2^25: use CompactEngine(m, max_n) or Engine");
      }
      const GranvilleShape shape = within_bound(factor, GranvilleShape::for_all(factor.p, factor.e, factor.e > 1, 0));
      if (shape.entries == 0 || shape.values() > 1 << 28)
        fail_limit(LimitError::Kind::size, "max_n and a prime of the modulus are too large for a table: use Engine");
      first_.push_back({factor, shape, crt_weight(ring, factor.q), {}});
    }
    for (Local& local : first_) local.build();
  }

  u64 ratio(const WordRatio& one) const {
    check(one.top);
    return joined([&](const auto& words) { return words.ratio(one); });
  }

  /// C(n, k) for 128-bit operands. It is 0 for k > n.
  u64 wide_binom(u128 n, u128 k) const {
    if (k > n) return 0;
    if (n >> 64 == 0) return ratio({u64(n), u64(k), u64(n - k)});
    check(n);
    return joined([&](const auto& words) { return words.wide_binom(n, k); });
  }

  /// Up to Columns::max_count binomials.
  void chunk(const u64* ns, const u64* ks, u64* out, size_t count) const {
    BinomialChunk queries;
    const Columns columns = queries.take(ns, ks, count);
    check(columns.top);
    u64 residues[Columns::max_count];
    u128 sums[Columns::max_count];
    std::fill_n(sums, count, u128{0});
    each_table(count, [&](const auto& words, u64 weight) {
      granville_ratios(words, columns, residues);
      for (size_t i = 0; i < count; ++i) sums[i] += u128{residues[i]} * weight;
    });
    for (size_t i = 0; i < count; ++i) out[i] = ring.reduce(sums[i]) & queries.inside[i];
  }

 private:
  /// Building the quick tables takes about as long as this many queries on the first ones.
  static constexpr u64 queries_for_quick = 256;

  template <class Ring>
  using Words = std::shared_ptr<const GranvilleWords<Ring>>;

  /// The table for one prime power.
  struct Local {
    Factor<u64> factor;
    GranvilleShape shape;
    u64 weight;
    std::variant<Words<Montgomery<u32>>, Words<Binary<u32>>, Words<Barrett>> words;

    void build() {
      if (factor.q >> 32 != 0) return build_over(Barrett(factor.q));
      factor.p == 2 ? build_over(Binary<u32>(factor.q)) : build_over(Montgomery<u32>(factor.q));
    }

    template <class Ring>
    void build_over(const Ring& local_ring) {
      words = Words<Ring>(std::make_shared<GranvilleWords<Ring>>(local_ring, factor, shape, Task{}));
    }
  };

  /// The shape for every factorial up to max_n, if that table is smaller than `for_all`, and otherwise `for_all`.
  GranvilleShape within_bound(const Factor<u64>& factor, const GranvilleShape& for_all) const {
    const bool smaller = for_all.entries == 0 || max_n_ < for_all.values() / 2;
    return smaller ? GranvilleShape::up_to(factor.p, factor.e, u64(max_n_)) : for_all;
  }

  void check(u128 top) const {
    if (top > max_n_) fail_domain("this needs a factorial past CompactEngine's max_n, %llu", Printed{u64(max_n_)});
  }

  /// Counts queries, and returns the tables for them. The one call that reaches queries_for_quick builds the quick
  /// tables, while other threads go on with the first ones.
  const std::vector<Local>& count_queries(u64 count) const {
    const u64 before = seen_.fetch_add(count, std::memory_order_relaxed);
    if (before >= queries_for_quick || before + count < queries_for_quick) return first_;
    for (Local local : first_) {
      const u64 entries = local.shape.entries;
      local.shape = within_bound(local.factor, GranvilleShape::best_for_all(local.factor.p, local.factor.e));
      if (local.shape.entries != entries) local.build();
      quick_.push_back(local);
    }
    ready_.store(true, std::memory_order_release);
    return quick_;
  }

  template <class Visit>
  void each_table(u64 queries, const Visit& visit) const {
    for (const Local& local : ready_.load(std::memory_order_acquire) ? quick_ : count_queries(queries)) {
      std::visit([&](const auto& words) { visit(*words, local.weight); }, local.words);
    }
  }

  /// The value modulo m whose residues are residue(words).
  template <class Residue>
  u64 joined(const Residue& residue) const {
    u128 sum = 0;
    each_table(1, [&](const auto& words, u64 weight) { sum += u128{residue(words)} * weight; });
    return ring.reduce(sum);
  }

  const u128 max_n_;
  std::vector<Local> first_;
  mutable std::vector<Local> quick_;
  mutable std::atomic<u64> seen_{0};
  mutable std::atomic<bool> ready_{false};
};

}  // namespace modcomb::detail
