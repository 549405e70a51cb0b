// A long batch of Stirling numbers on words, where each prime power needs only a small triangle: either every n is
// small, or the prime is, and stirling_lucas.hpp applies. The queries are sorted by row in one counting pass, and are
// read off as the recurrence goes down the rows. So no triangle is stored, and a query takes a few nanoseconds.
//
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "modcomb/detail/stirling/stirling_lucas.hpp"
#include "modcomb/detail/stirling/stirling_recurrence.hpp"

namespace modcomb::detail {

/// `Binomials` is the function for binomial coefficients, which lies in a higher layer.
template <class Binomials>
class StirlingByRows final : public Job {
 public:
  /// Answers the batch and returns true if it is of this kind. `out` may be an operand.
  static bool try_batch(WordModulus& modulus, StirlingKind kind, std::span<const u64> ns, std::span<const u64> ks,
                        std::span<u64> out, const Share& share) {
    const double count = real(out.size());
    const bool automatic = modulus.context.options.method == Method::automatic;
    if (kind == StirlingKind::bell || !automatic || count < fewest_queries || count >= 0x1p32) return false;
    StirlingByRows job(modulus, kind, ns, ks, out);
    bool suits = count * query_bytes <= modulus.context.budget() * share.memory / 2;
    modulus.each_component([&](const Component<u64>& component, size_t) {
      const double top = real(job.top_row(component.factor));
      suits = suits && top < 0x1p16 && top * top / 2 <= most_entries_each * count;
    });
    if (suits) modulus.context.run(job, share);
    return suits;
  }

  void plan(Steps& steps) override {
    const double count = real(out_.size());
    modulus_.each_component([&](const Component<u64>& component, size_t) {
      const double top = real(top_row(component.factor));
      const double ns = recurrence_ns(component.costs, top, top * top / 2) + count * query_ns;
      steps.add(component.factor, {Method::pascal, "each row from the one above", ns, 0, count * query_bytes});
    });
  }

  void run(const Task& task) override {
    // With several components, the operands must stay as they are until the last has read them.
    const bool joins = modulus_.size() != 1;
    Buffer<u64> sums(joins ? out_.size() : 0);
    Buffer<u64> residues(sums.size());
    std::fill_n(sums.data(), sums.size(), u64{0});
    entries_.hold(out_.size());
    sorted_.hold(out_.size());
    modulus_.each_component([&](const Component<u64>& component, size_t index) {
      const Task part = task.part(1, 2 * modulus_.size());
      gather(component, part);
      read_off(component, joins ? residues.data() : out_.data(), part);
      modulus_.add_all(sums.data(), index, residues.data(), sums.size());
    });
    std::copy_n(sums.data(), sums.size(), out_.data());
  }

 private:
  /// A shorter batch, such as a block of a file, is left to the planner, which may keep a triangle for the next.
  static constexpr double fewest_queries = 1 << 15;
  /// Past this many entries of the triangle for each query, another method may be quicker.
  static constexpr double most_entries_each = 256;
  static constexpr double query_ns = 15;
  static constexpr double query_bytes = 32;
  static constexpr size_t chunk = 4096;

  /// The value is `scale` times entry k of a row of the triangle.
  struct Entry {
    u32 place;  ///< In the batch. Before the entries are sorted, it is the row instead.
    std::uint16_t k;
    std::uint16_t scale;
  };

  StirlingByRows(WordModulus& modulus, StirlingKind kind, std::span<const u64> ns, std::span<const u64> ks,
                 std::span<u64> out)
      : modulus_(modulus), kind_(kind), ns_(ns), ks_(ks), out_(out), top_(*std::max_element(ns.begin(), ns.end())) {}

  bool by_lucas(const Factor<u64>& factor) const { return factor.prime && factor.e == 1 && top_ >= factor.p; }
  u64 top_row(const Factor<u64>& factor) const { return std::max<u64>(by_lucas(factor) ? factor.p - 1 : top_, 1); }

  /// An entry for 0 <= k <= n. Row 0 has only a 1, so row 1 stands for it.
  static Entry entry_for(u64 n, u64 k, u64 scale) {
    return {static_cast<u32>(n == 0 ? 1 : n), static_cast<std::uint16_t>(n == 0 ? 1 : k),
            static_cast<std::uint16_t>(scale)};
  }

  /// Fills in the entries, and sorts by row those whose scale is not 0.
  void gather(const Component<u64>& component, const Task& task) {
    if (by_lucas(component.factor)) {
      gather_by_lucas(component, task);
    } else {
      for (size_t i = 0; i < out_.size(); ++i) entries_[i] = entry_for(ns_[i], ks_[i], ks_[i] <= ns_[i] ? 1 : 0);
      task.advance(1, 1);
    }
    ends_.assign(top_row(component.factor) + 2, 0);
    const std::span<const Entry> entries(entries_.data(), out_.size());
    for (const Entry& entry : entries) ends_[entry.place + 1] += entry.scale != 0 ? 1U : 0U;
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
    for (size_t i = 0; i < entries.size(); ++i) {
      if (entries[i].scale != 0)
        sorted_[ends_[entries[i].place]++] = {static_cast<u32>(i), entries[i].k, entries[i].scale};
    }
  }

  void gather_by_lucas(const Component<u64>& component, const Task& task) {
    const u64 p = component.factor.p;
    const StirlingLucas<u64, Binomials> lucas(kind_, p, 0);
    WordModulus prime(p, {component.factor}, {.expected_queries = out_.size()});
    std::vector<u64> tops(chunk);
    std::vector<u64> bottoms(chunk);
    for (size_t begin = 0; begin < out_.size(); begin += chunk) {
      const size_t count = std::min(chunk, out_.size() - begin);
      for (size_t i = 0; i < count; ++i) {
        u64 n = ns_[begin + i];
        u64 k = ks_[begin + i];
        // On the diagonal the binomial stays C(0, 0), and the entry is that of row 0.
        tops[i] = bottoms[i] = 0;
        const bool inside = k != 0 && k < n && lucas.split(n, k, tops[i], bottoms[i]);
        entries_[begin + i] = inside ? entry_for(n, k, 1) : entry_for(0, 0, k == n ? 1 : 0);
      }
      const std::span<u64> binomials(tops.data(), count);
      const Task part = task.alone().part(count, out_.size());
      Binomials::batch(prime, binomials, {bottoms.data(), count}, {}, binomials, {&part});
      for (size_t i = 0; i < count; ++i) {
        const bool negative = kind_ == StirlingKind::first && bottoms[i] % 2 != 0 && binomials[i] != 0;
        std::uint16_t& scale = entries_[begin + i].scale;
        scale = static_cast<std::uint16_t>(scale * (negative ? p - binomials[i] : binomials[i]));
      }
    }
  }

  void read_off(const Component<u64>& component, u64* residues, const Task& task) const {
    std::fill_n(residues, out_.size(), u64{0});
    const u64 top = top_row(component.factor);
    const Task each_entry = task.part(2, top * top);
    Rings<u64>::narrowest(component.factor.q, [&](const auto& ring) {
      StirlingBand band(ring, kind_, top, top);
      for (u64 n = 1; n <= top && ends_[n - 1] != ends_[top]; ++n) {
        if (ends_[n - 1] == ends_[n]) continue;
        band.descend(n, each_entry);
        // A product by a plain number leaves the ring's form.
        for (const Entry& entry : std::span(sorted_.data() + ends_[n - 1], sorted_.data() + ends_[n]))
          residues[entry.place] = ring.mul(band[entry.k], entry.scale);
      }
    });
  }

  WordModulus& modulus_;
  StirlingKind kind_;
  std::span<const u64> ns_;
  std::span<const u64> ks_;
  std::span<u64> out_;
  u64 top_;  ///< The largest n.
  Buffer<Entry> entries_;
  Buffer<Entry> sorted_;
  std::vector<u32> ends_;  ///< For each row, where its sorted entries end.
};

}  // namespace modcomb::detail
