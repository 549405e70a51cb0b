// Ranges of a loop as series. A series is found modulo each prime power by itself, relative to its first term, which is
// evaluated as any other formula is.
#pragma once

#include <span>
#include <vector>

#include "modcomb/detail/formula/modular/p_adics.hpp"
#include "modcomb/detail/formula/modular/place.hpp"
#include "modcomb/detail/formula/series/loop_parts.hpp"
#include "modcomb/detail/formula/series/series_batch.hpp"
#include "modcomb/detail/ring/crt.hpp"

namespace modcomb::detail {

/// The prime powers of each modulus of the first `rows` rows, and then any cofactor.
template <class Int>
std::vector<Factors<mpz_class>> row_factors(const PAdics<Int>& arithmetic, size_t) {
  std::vector<Factors<mpz_class>> all;
  for (const PAdicRing<Int>& ring : arithmetic.rings)
    all.push_back({{convert<mpz_class>(ring.p), ring.width, convert<mpz_class>(ring.units.modulus()), true}});
  return all;
}

template <class Int>
std::vector<Factors<mpz_class>> row_factors(const Residues<Int>& arithmetic, size_t rows) {
  if (FormulaEngine* engine = arithmetic.moduli.engine()) return {engine->factors()};
  const ManyFactors sieve(rows, max_u64);
  std::vector<Factors<mpz_class>> all;
  for (size_t row = 0; row < rows; ++row)
    all.push_back(
        Rings<mpz_class>::factor_among_many(convert<mpz_class>(arithmetic.moduli.ring(row).modulus()), sieve));
  return all;
}

/// A series in the arithmetic of its row, from its value for each prime.
template <class Int>
PAdic<Int> from_primes(const PAdics<Int>& arithmetic, size_t row, std::span<const SeriesBatch::Item> items) {
  return arithmetic.ring(row).of_other(items[0].value);
}

/// It is lost if some prime divides its denominator, or has too few digits.
template <class Int>
Int from_primes(const Residues<Int>& arithmetic, size_t row, std::span<const SeriesBatch::Item> items) {
  const PlainRing<Int>& ring = arithmetic.moduli.ring(row);
  Int sum = 0;
  for (const SeriesBatch::Item& item : items) {
    const PAdic<mpz_class>& x = item.value;
    if (x.known == Known::zero || (x.known != Known::nothing && x.v >= item.factor->e)) continue;
    if (x.known != Known::valuation || x.v < 0 || x.v + x.digits < item.factor->e) return arithmetic.lost();
    const Int residue = ring.mul(to_ring(ring, x.unit), integer_power(convert<Int>(item.factor->p), saturate(x.v)));
    sum = ring.add(sum, ring.mul(residue, crt_weight(ring, convert<Int>(item.factor->q))));
  }
  return sum;
}

/// The leading parts of a term, at the first k of each range. For a product they are the same at every k, and are taken
/// once for each.
template <class Arithmetic>
auto leading_values(const Node& loop, const Place<Arithmetic>& place, const HypergeometricTerm& term,
                    std::span<const SeriesRange> ranges, const Task& task) {
  std::vector<size_t> rows;
  std::vector<AnyInteger> firsts;
  for (const SeriesRange& range : ranges) {
    rows.push_back(range.row);
    firsts.push_back(range.first);
  }
  if (std::count(firsts.begin(), firsts.end(), firsts[0]) == std::ssize(firsts)) firsts.resize(1);
  Scope scope = place.scope.at(rows, loop);
  scope.columns[loop.index] = exacts_of(firsts);
  const Arithmetic arithmetic = place.arithmetic.at(rows);
  auto values = Walk<Arithmetic>::product(loop.body(), leading_parts(loop, term),
                                          {place.pass, arithmetic, scope, place.memory}, task);
  for (size_t i = 0; i < values.size(); ++i) {
    if (term.negative) values[i] = arithmetic.negate(i, values[i]);
    if (loop.op == Op::prod) values[i] = arithmetic.power(i, values[i], ranges[i].count.big());
  }
  return values;
}

/// The memory for some series. Only long ones can need enough for the system's own limit to matter.
inline double series_budget(const Options& options, std::span<const SeriesRange> ranges) {
  constexpr u64 long_series = u64{1} << 16;
  const bool large = std::any_of(ranges.begin(), ranges.end(),
                                 [](const SeriesRange& range) { return range.count.saturated() > long_series; });
  return large ? std::min(real(options.max_memory), usable_memory().bytes) : real(options.max_memory);
}

/// Joins the series of one term to their rows of `out`. `factors` is as row_factors gives it.
template <class Arithmetic>
void join_series(const Node& loop, const Place<Arithmetic>& place, const HypergeometricTerm& term,
                 std::span<const SeriesRange> ranges, std::span<const Factors<mpz_class>> factors,
                 std::span<typename Arithmetic::Value> out, const Task& task) {
  if (ranges.empty()) return;
  const Arithmetic& arithmetic = place.arithmetic;
  const Options& options = place.pass.options;
  const auto leading = leading_values(loop, place, term, ranges, task.part(0, 1));
  SeriesBatch batch(options, series_budget(options, ranges) * place.memory, task.threads);
  std::vector<size_t> starts;
  batch.items.reserve(ranges.size() * factors[0].size());
  for (size_t i = 0; i < ranges.size(); ++i) {
    starts.push_back(batch.items.size());
    if (!ranges[i].series || Arithmetic::is_lost(leading[i]) || Arithmetic::is_lost(out[ranges[i].row])) continue;
    for (const Factor<mpz_class>& factor : factors[arithmetic.moduli.index(ranges[i].row)])
      batch.items.push_back({ranges[i].series.get(), ranges[i].count, &factor});
  }
  starts.push_back(batch.items.size());
  batch.plan(!arithmetic.moduli.engine(), 1);
  // The forecast's sample may have missed a long row.
  if (batch.cost().ns > std::min(options.max_seconds * 1e9, impossible_ns / 2))
    refuse_time("this", batch.cost().ns / 1e9, options);
  batch.run(task);
  for (size_t i = 0; i < ranges.size(); ++i) {
    const size_t row = ranges[i].row;
    const auto items = std::span(batch.items).subspan(starts[i], starts[i + 1] - starts[i]);
    const auto series = items.empty() ? arithmetic.of(row, 0) : from_primes(arithmetic, row, items);
    out[row] = joined_term(loop, arithmetic, row, out[row], arithmetic.mul(row, leading[i], series));
  }
}

}  // namespace modcomb::detail
