// A series with exact coefficients, and how the ratio of its neighbouring terms is put together.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "modcomb/detail/formula/series/coefficients.hpp"
#include "modcomb/detail/series/recurrence.hpp"

namespace modcomb::detail {

/// No polynomial of a recurrence has a higher degree. Past it, a step costs about what a term costs by itself.
inline constexpr unsigned max_series_degree = 64;

/// A sum is that of the recurrence's terms, over `divisor`. A product is that of above(j) / below(j). No above(j) or
/// below(j) is 0, but perhaps at a sum's last term. Each factor's coefficients are coprime, and its last is positive.
struct Series {
  Recurrence<AnyInteger> recurrence;
  AnyInteger divisor = 1;
};

/// Collects the factors of the ratio. Equal linear factors above and below cancel.
struct RatioBuilder {
  struct Linear {
    AnyInteger start;
    AnyInteger step;
    i64 times;
  };

  AnyFraction constant;
  std::vector<Linear> linear{};
  Coefficients rests[2]{};  ///< Above and below.
  bool fits = true;

  /// Multiplies by ((start + step j) / scale)^times.
  void multiply(const AnyInteger& start, const AnyInteger& step, const AnyInteger& scale, i64 times) {
    const AnyInteger common = step < 0 ? -gcd(start, step) : gcd(start, step);
    constant.multiply(common, scale, times);
    const Linear factor{start / common, step / common, times};
    const auto same = [&](const Linear& other) { return other.start == factor.start && other.step == factor.step; };
    const auto found = std::find_if(linear.begin(), linear.end(), same);
    if (found == linear.end()) return linear.push_back(factor);
    found->times += times;
  }

  void multiply(const Coefficients& f, i64 times) {
    if (f.size() == 2) multiply(f[0], f[1], 1, times);
    if (f.size() > 2) fits = fits && multiply_rest(rests[times < 0 ? 1 : 0], f, std::abs(times));
  }

  static bool multiply_rest(Coefficients& rest, const Coefficients& f, i64 times) {
    const bool fits = rest.size() + (f.size() - 1) * static_cast<size_t>(times) <= max_series_degree + 1;
    if (fits) multiply_by_power(rest, f, static_cast<u64>(times));
    return fits;
  }

  bool finish(Recurrence<AnyInteger>& recurrence) {
    constant.reduce();
    recurrence.above = {constant.above, {}, std::move(rests[0])};
    recurrence.below = {constant.below, {}, std::move(rests[1])};
    for (const auto& [start, step, times] : linear) {
      if (std::abs(times) > max_series_degree) return false;
      if (times != 0)
        (times > 0 ? recurrence.above : recurrence.below)
            .linear.push_back({start, step, static_cast<unsigned>(std::abs(times))});
    }
    return fits && std::max({recurrence.above.degree(), recurrence.below.degree(), recurrence.weight.degree()}) <=
                       max_series_degree;
  }
};

}  // namespace modcomb::detail
