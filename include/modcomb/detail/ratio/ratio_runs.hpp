// A ratio as runs of consecutive integers: just the factors that its top and its bottoms do not share.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/ratio/ratio.hpp"

namespace modcomb::detail {

/// The units among start + 1 .. start + length, to a power.
template <class Int>
struct Run {
  Int start;
  Int length;
  Signed<Int> exponent;
};

/// Plus or minus a product of runs.
template <class Int>
struct Runs {
  std::vector<Run<Int>> list;
  bool negative = false;

  /// Drops the runs that are empty or have the exponent 0.
  void tidy() {
    std::erase_if(list, [](const Run<Int>& run) { return run.exponent == 0 || run.length == 0; });
  }
};

/// Whether U(x) U(q - 1 - x) is -1, and not 1: the units above q - 1 - x are the negatives of those up to x.
template <class Int>
bool reflection_negative(const Int& x, const Factor<Int>& factor) {
  return wilson_negative(factor) != ((x - x / factor.p) % 2 != 0);
}

/// Gives the longest run of even exponent the exponent 0, if that leaves fewer factors. The runs must cover the lower
/// half of [0, q). Their product U((q - 1) / 2) has the square 1 or -1, so an even number may be taken from every
/// exponent. This clears the long run which is left when n and n - k lie on the two sides of q / 2.
template <class Int>
void clear_longest(Runs<Int>& runs, const Factor<Int>& factor) {
  Signed<Int> common = 0;
  Int longest = 0;
  for (const Run<Int>& run : runs.list) {
    if (run.exponent % 2 != 0 || run.length <= longest) continue;
    longest = run.length;
    common = run.exponent;
  }
  Int saved = 0;
  Int lost = 0;
  for (const Run<Int>& run : runs.list) {
    if (run.exponent == common) saved += run.length;
    if (run.exponent == 0) lost += run.length;
  }
  if (saved <= lost) return;
  for (Run<Int>& run : runs.list) run.exponent -= common;
  runs.negative ^= common % 4 != 0 && reflection_negative(Int((factor.q - 1) / 2), factor);
}

/// The unit of a ratio as disjoint runs in the lower half of [0, q).
///
/// Between two neighbouring x of the terms every integer has the same exponent, which is 0 wherever the top and a
/// bottom cancel. So the total length follows min(k, n - k) digit by digit, and is never above q / 2.
template <class Int>
Runs<Int> shortest_runs(const Expansion<Int>& expansion, const Factor<Int>& factor) {
  using Term = typename UnitTerms<Int>::Term;
  UnitTerms<Int> unit(expansion, factor);
  const Int half = (factor.q - 1) / 2;
  Runs<Int> runs{{}, unit.negative};
  for (Term& term : unit.terms) {
    if (term.x <= half) continue;
    term = {factor.q - 1 - term.x, -term.exponent};
    runs.negative ^= reflection_negative(term.x, factor);
  }
  unit.terms.push_back({0, 0});
  std::sort(unit.terms.begin(), unit.terms.end(), [](const Term& a, const Term& b) { return a.x > b.x; });
  runs.list.reserve(unit.terms.size());
  Int end = half;
  i64 exponent = 0;
  for (const Term& term : unit.terms) {
    if (term.x != end) runs.list.push_back({term.x, end - term.x, convert<Signed<Int>>(exponent)});
    end = term.x;
    exponent += term.exponent;
  }
  clear_longest(runs, factor);
  runs.tidy();
  return runs;
}

/// A ratio as runs modulo an unfactored m: the largest bottom cancels against the top. The other bottoms' factorials
/// must turn out to be prime to m.
template <class Int, class Index>
Runs<Int> cancelled_runs(const Ratio<Index>& ratio, const Int& m) {
  const Index* largest = nullptr;
  for (const Index& bottom : ratio.bottoms) {
    if (!largest || bottom > *largest) largest = &bottom;
  }
  const Index start = largest ? *largest : Index(0);
  const Index length = ratio.top - start;
  const Index modulus = convert<Index>(m);
  Runs<Int> runs;
  // Any m consecutive integers hold a multiple of m, so a run of m or more is replaced by the one factor m.
  runs.list.push_back(length >= modulus ? Run<Int>{m - 1, 1, 1}
                                        : Run<Int>{convert<Int>(Index(start % modulus)), convert<Int>(length), 1});
  for (const Index& bottom : ratio.bottoms) {
    if (&bottom != largest && bottom > 1) runs.list.push_back({0, convert<Int>(std::min(bottom, modulus)), -1});
  }
  return runs;
}

}  // namespace modcomb::detail
