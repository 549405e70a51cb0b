// Splits the range of a loop where its summand changes its form. A long stretch becomes a series for each term of the
// summand. A short one is left to go term by term.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "modcomb/detail/formula/series/term_form.hpp"

namespace modcomb::detail {

/// The values of a loop's variable in one row: `count` of them, at least 1, from `first` on.
struct LoopRange {
  size_t row;
  AnyInteger first;
  AnyInteger count;
};

struct SeriesRange : LoopRange {
  /// Null where the term is 0 or undefined throughout, as its leading value will show.
  std::shared_ptr<const Series> series;
};

struct LoopParts {
  std::vector<LoopRange> plain{};
  Summand summand{};
  std::vector<std::vector<SeriesRange>> series{};  ///< For each term of the summand.
};

/// The fewest terms that are taken as a series. Forcing one of the series' own methods makes any two a series, and
/// forcing another method leaves all to go term by term, by that method.
inline u64 fewest_series_terms(Method method) {
  constexpr u64 worth_a_series = 48;
  if (method == Method::automatic) return worth_a_series;
  return method == Method::direct || method == Method::sqrt || method == Method::tree ? 2 : max_u64;
}

/// Limits under which a summand's coefficients are computed. A summand with larger ones goes term by term.
inline Options coefficient_options() { return {.max_memory = 1 << 17, .max_seconds = 1e-3}; }

class LoopSplitter {
 public:
  /// `same_body` says that the body is the same in every row, so that rows may share their Series.
  static LoopParts split(const Node& loop, std::vector<LoopRange> ranges, u64 fewest, bool same_body,
                         SummandReader::Exponent exponent, ColumnAt column_at) {
    const auto is_long = [&](const LoopRange& range) { return fewest != max_u64 && range.count.saturated() >= fewest; };
    if (std::none_of(ranges.begin(), ranges.end(), is_long)) return {std::move(ranges)};
    LoopSplitter splitter(fewest, same_body);
    try {
      splitter.parts_.summand = SummandReader::read(loop, exponent).value_or(Summand{});
      for (const HypergeometricTerm& term : splitter.parts_.summand)
        splitter.forms_.emplace_back(loop, term, column_at);
    } catch (const LimitError&) {
      return {std::move(ranges)};
    }
    if (splitter.forms_.empty()) return {std::move(ranges)};
    splitter.parts_.series.resize(splitter.forms_.size());
    for (const LoopRange& range : ranges) {
      if (!is_long(range) || !splitter.split_row(range)) splitter.parts_.plain.push_back(range);
    }
    return std::move(splitter.parts_);
  }

 private:
  using Shared = std::vector<std::shared_ptr<const Series>>;  ///< For each term.

  LoopSplitter(u64 fewest, bool same_body) : fewest_(fewest), same_body_(same_body) {}

  bool split_row(const LoopRange& range) {
    if (!same_body_ || !fits_)
      fits_ = std::all_of(forms_.begin(), forms_.end(), [&](TermForm& form) { return form.read(range.row); });
    if (!*fits_) return false;
    const AnyInteger end = range.first + range.count;
    cuts_.assign({range.first, end});
    bool zero = false;
    for (const TermForm& form : forms_) zero = form.add_cuts(range.first, end - 1, cuts_) || zero;
    std::erase_if(cuts_, [&](const AnyInteger& cut) { return cut < range.first || cut > end; });
    std::sort(cuts_.begin(), cuts_.end());
    for (size_t i = 1; i < cuts_.size(); ++i) {
      const LoopRange stretch{range.row, cuts_[i - 1], cuts_[i] - cuts_[i - 1]};
      const bool is_long = stretch.count.saturated() >= fewest_;
      // The short stretches of a product that is 0 hold its roots, and any division by 0.
      if (stretch.count == 0 || (is_long && (zero || add_series(stretch)))) continue;
      parts_.plain.push_back(stretch);
    }
    return true;
  }

  bool add_series(const LoopRange& stretch) {
    constexpr size_t most_kept = 16;
    const auto known =
        std::find_if(kept_.begin(), kept_.end(), [&](const auto& entry) { return entry.first == stretch.first; });
    if (known != kept_.end()) found_ = known->second;
    if (known == kept_.end()) {
      found_.clear();
      for (const TermForm& form : forms_) {
        found_.emplace_back();
        if (form.vanishes_from(stretch.first)) continue;
        std::optional<Series> series = form.series_from(stretch.first);
        if (!series) return false;
        found_.back() = std::make_shared<const Series>(std::move(*series));
      }
      if (same_body_ && kept_.size() < most_kept) kept_.emplace_back(stretch.first, found_);
    }
    for (size_t term = 0; term < found_.size(); ++term)
      parts_.series[term].push_back({stretch, std::move(found_[term])});
    return true;
  }

  u64 fewest_;
  bool same_body_;
  LoopParts parts_;
  std::vector<TermForm> forms_;
  std::optional<bool> fits_;  ///< Whether the row that was read last is hypergeometric.
  std::vector<AnyInteger> cuts_;
  std::vector<std::pair<AnyInteger, Shared>> kept_;  ///< By their first k, where the body is the same in every row.
  Shared found_;
};

}  // namespace modcomb::detail
