// The direct product: multiply just the factors that the top and the bottoms do not share.
#pragma once

#include <array>

#include "modcomb/methods/ratio.hpp"
#include "modcomb/ring/barrett.hpp"
#include "modcomb/simd/products.hpp"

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
  std::vector<Run<Int>> runs;
  bool negative = false;
};

/// Whether U(x) U(q - 1 - x) is -1, and not 1: the units above q - 1 - x are the negatives of those up to x.
template <class Int>
bool reflection_negative(const Int& x, const Factor<Int>& factor) {
  return wilson_negative(factor) != ((x - x / factor.p) % 2 != 0);
}

/// The unit of a ratio as disjoint runs in the lower half of [0, q).
///
/// Between two neighbouring x of the terms every integer has the same exponent, which is 0 wherever the top and a
/// bottom cancel. So the total length follows min(k, n - k) digit by digit, and is never above q / 2.
template <class Int>
Runs<Int> shortest_runs(UnitTerms<Int> unit, const Factor<Int>& factor) {
  const Int half = (factor.q - 1) / 2;
  Runs<Int> result{{}, unit.negative};
  for (auto& term : unit.terms) {
    if (term.x <= half) continue;
    term = {factor.q - 1 - term.x, -term.exponent};
    result.negative ^= reflection_negative(term.x, factor);
  }
  unit.terms.push_back({0, 0});
  std::sort(unit.terms.begin(), unit.terms.end(), [](const auto& a, const auto& b) { return a.x > b.x; });
  result.runs.reserve(unit.terms.size());
  Int end = half;
  i64 exponent = 0;
  for (const auto& term : unit.terms) {
    if (term.x != end) result.runs.push_back({term.x, end - term.x, convert<Signed<Int>>(exponent)});
    end = term.x, exponent += term.exponent;
  }

  // U(half)^2 is 1 or -1, so an even number may be taken from every exponent. That clears the long run which is left
  // when n and n - k lie on the two sides of q / 2.
  Signed<Int> common = 0;
  Int longest = 0, saved = 0, lost = 0;
  for (const Run<Int>& run : result.runs) {
    if (run.exponent % 2 == 0 && run.length > longest) longest = run.length, common = run.exponent;
  }
  for (const Run<Int>& run : result.runs) {
    if (run.exponent == common) saved += run.length;
    if (run.exponent == 0) lost += run.length;
  }
  if (saved > lost) {
    for (Run<Int>& run : result.runs) run.exponent -= common;
    result.negative ^= common % 4 != 0 && reflection_negative(half, factor);
  }
  std::erase_if(result.runs, [](const Run<Int>& run) { return run.exponent == 0; });
  return result;
}

/// A ratio as runs modulo an unfactored m: the largest bottom cancels against the top. The other bottoms' factorials
/// must turn out to be prime to m.
template <class Int, class Index>
Runs<Int> cancelled_runs(const Ratio<Index>& ratio, const Int& m) {
  const auto largest = std::max_element(ratio.bottoms.begin(), ratio.bottoms.end());
  const Index start = largest == ratio.bottoms.end() ? Index(0) : *largest;
  const Index modulus = convert<Index>(m);
  const auto capped = [&](const Index& length) { return convert<Int>(std::min(length, modulus)); };
  Runs<Int> result;
  // Any m consecutive integers hold a multiple of m, so one of them stands for so long a run.
  result.runs.push_back(ratio.top - start >= modulus
                            ? Run<Int>{m - 1, 1, 1}
                            : Run<Int>{convert<Int>(Index(start % modulus)), capped(ratio.top - start), 1});
  for (auto bottom = ratio.bottoms.begin(); bottom != ratio.bottoms.end(); ++bottom) {
    if (bottom != largest && *bottom > 1) result.runs.push_back({0, capped(*bottom), -1});
  }
  return result;
}

/// first (first + step) ..., of any length, on the task's threads.
template <class Ring, class Value>
Value long_progression(const Ring& ring, const Value& first, const Value& step, u64 count, const Task& task) {
  return product_of_slices(ring, count, task, [&](u64 begin, u64 length) {
    return progression_product(ring, begin == 0 ? first : ring.add(first, ring.mul(step, residue(ring, begin))), step,
                               length);
  });
}

/// The product of a run's units, factor by factor.
template <class Ring, class Int>
typename Ring::Value direct_product(const Ring& ring, const Factor<Int>& factor, const Run<Int>& run,
                                    const Task& task) {
  const u64 length = saturate(run.length);
  const auto one = ring.one();
  if (factor.e == 1) return long_progression(ring, ring.add(ring.from(run.start), one), one, length, task);
  const u64 p = saturate(factor.p);
  // How many units come before the first multiple of p.
  const u64 head = saturate(Int(factor.p - 1 - run.start % factor.p));
  const auto at = [&](u64 offset) { return ring.from(run.start + convert<Int>(offset) + 1); };
  auto product = one;
  if (p <= length / p) {  // One long progression for each residue class.
    for (u64 offset = 0; offset < p; ++offset) {
      if (offset == head) continue;
      const u64 count = (length - offset - 1) / p + 1;
      product = ring.mul(product, long_progression(ring, at(offset), ring.from(factor.p), count, task.part(1, p - 1)));
    }
    return product;
  }
  for (u64 offset = 0, count = head; offset < length; offset += count + 1, count = p - 1) {
    count = std::min(count, length - offset);
    product = ring.mul(product, long_progression(ring, at(offset), one, count, task.part(count, length)));
  }
  return product;
}

inline constexpr u64 short_binom_limit = 16;

/// C(n, k) modulo any m for k <= min(n, short_binom_limit), with neither factoring nor inverses: k! is divided out of
/// the k factors above it, a prime at a time.
inline u64 short_binom(const Barrett& ring, u64 n, u64 k) {
  std::array<u64, short_binom_limit> factors{};
  for (u64 i = 0; i < k; ++i) factors[i] = n - i;
  const auto cancel = [&]<u64 p>() {
    // Any k consecutive integers hold at least k / p^j multiples of p^j. Dividing the first so many of them by p, for
    // each j, takes out what k! has, and takes no more from a factor than it has.
    for (u64 step = p; step <= k; step *= p) {
      for (u64 i = step == p ? n % p : n % step, left = k / step; left > 0; --left, i += step) factors[i] /= p;
    }
  };
  [&]<u64... primes>(std::integer_sequence<u64, primes...>) { (cancel.template operator()<primes>(), ...); }
  (std::integer_sequence<u64, 2, 3, 5, 7, 11, 13>{});
  u64 product = ring.one();
  for (u64 i = 0; i < k; ++i) product = ring.mul(product, ring.from(factors[i]));
  return product;
}

}  // namespace modcomb::detail
