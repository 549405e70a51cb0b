// Ranges of a loop, term by term. The terms become the rows of an inner scope, a chunk at a time, so that they go to
// the engines as batches. It serves any body.
#pragma once

#include <algorithm>
#include <mutex>
#include <span>
#include <vector>

#include "modcomb/detail/formula/modular/place.hpp"
#include "modcomb/detail/formula/series/loop_parts.hpp"

namespace modcomb::detail {

template <class Arithmetic>
class LoopTerms {
 public:
  using Value = typename Arithmetic::Value;

  /// Joins the terms of each range to its row of `out`. The ranges of a row must be neighbours.
  static void join(const Node& loop, const Place<Arithmetic>& place, std::span<const LoopRange> ranges,
                   std::span<Value> out, const Task& task) {
    if (ranges.empty()) return;
    check_time(loop, place.pass, ranges);
    if (place.arithmetic.moduli.engine()) return LoopTerms(loop, place, ranges).join(out, task);
    // Under a modulus for each row, each row has an engine of its own for all its terms.
    std::vector<size_t> starts;
    for (size_t i = 0; i <= ranges.size(); ++i) {
      if (i == 0 || i == ranges.size() || ranges[i].row != ranges[i - 1].row) starts.push_back(i);
    }
    place.each_item(starts.size() - 1, task, [&](size_t i, const Share& share) {
      const Arithmetic own = place.arithmetic.of_row(ranges[starts[i]].row);
      const Place<Arithmetic> alone{place.pass, own, place.scope, share.memory};
      LoopTerms(loop, alone, ranges.subspan(starts[i], starts[i + 1] - starts[i])).join(out, *share.task);
    });
  }

 private:
  /// The forecast's sample may have missed a long row.
  static void check_time(const Node& loop, const PassSettings& pass, std::span<const LoopRange> ranges) {
    constexpr double least_term_ns = 2;
    double total = 0;
    for (const LoopRange& range : ranges)
      total += range.count.small() ? real(range.count.word()) : capped(range.count.big());
    const double seconds =
        total * std::max(least_term_ns, pass.costs.ns.empty() ? 0 : pass.costs.term_ns[loop.id] / 4) / 1e9;
    if (seconds > pass.options.max_seconds || total >= 0x1p62) refuse_time("this", seconds, pass.options);
  }

  LoopTerms(const Node& loop, const Place<Arithmetic>& place, std::span<const LoopRange> ranges)
      : loop_(loop), place_(place), ranges_(ranges) {
    std::vector<size_t> rows;
    u64 total = 0;
    for (const LoopRange& range : ranges) {
      rows.push_back(range.row);
      ends_.push_back(total += range.count.saturated());
    }
    outer_ = place.scope.at(rows, loop);
  }

  void join(std::span<Value> out, const Task& task) const {
    typename Place<Arithmetic>::Hoisted hoisted;
    Walk<Arithmetic>::hoist(
        loop_.body(), place_.with(outer_), [this](const Node& part) { return !part.uses(loop_.index); }, task, hoisted);
    std::mutex mutex;  // Guards `out`.
    place_.each_chunk(ends_.back(), task, [&](u64 begin, size_t count, const Share& share) {
      std::vector<size_t> parents(count);
      const Scope inner = inner_scope(begin, parents);
      if (const std::lock_guard lock(mutex);
          parents[0] == parents.back() && Arithmetic::is_lost(out[ranges_[parents[0]].row]))
        return;
      const auto values = Walk<Arithmetic>::value(
          loop_.body(), {place_.pass, place_.arithmetic, inner, share.memory, &hoisted, parents}, *share.task);
      for (size_t at = 0; at < count;) {
        const size_t parent = parents[at];
        Value total = values[at];
        while (++at < count && parents[at] == parent)
          total = joined_term(loop_, place_.arithmetic, 0, total, values[at]);
        const std::lock_guard lock(mutex);
        Value& row = out[ranges_[parent].row];
        row = joined_term(loop_, place_.arithmetic, 0, row, total);
      }
    });
  }

  /// The scope of as many terms, from number `begin` on, as `parents` has room for. Fills in their ranges.
  Scope inner_scope(u64 begin, std::vector<size_t>& parents) const {
    auto parent = static_cast<size_t>(std::upper_bound(ends_.begin(), ends_.end(), begin) - ends_.begin());
    Exacts index{std::vector<i64>(parents.size())};
    bool small = true;
    for (size_t i = 0; i < parents.size(); ++i) {
      parent += begin + i == ends_[parent] ? 1U : 0U;
      parents[i] = parent;
      index.words[i] = static_cast<i64>(begin + i - (parent == 0 ? 0 : ends_[parent - 1]));
      small = small && ranges_[parent].first.small() && ranges_[parent].first.word() <= max_small - index.words[i];
    }
    for (size_t i = 0; i < parents.size(); ++i) {
      if (small) index.words[i] += ranges_[parents[i]].first.word();
      if (!small) index.numbers.emplace_back((ranges_[parents[i]].first + index.words[i]).big());
    }
    if (!small) index.words.clear();
    Scope inner = outer_.at(RowList(parents).first(parents[0] == parents.back() ? 1 : parents.size()), loop_);
    inner.rows = parents.size();
    inner.columns[loop_.index] = std::move(index);
    return inner;
  }

  const Node& loop_;
  const Place<Arithmetic>& place_;
  std::span<const LoopRange> ranges_;
  std::vector<u64> ends_;  ///< With the terms numbered through all the ranges: the number after each range's last.
  Scope outer_;            ///< A row for each range.
};

}  // namespace modcomb::detail
