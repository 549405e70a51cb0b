// The job for a batch of ratios of words, each with a modulus of its own. It factors the moduli, has
// moduli/many_residues.hpp answer each prime power, and joins the residues. No engine is made for any modulus.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "modcomb/detail/moduli/many_form.hpp"
#include "modcomb/detail/moduli/many_residues.hpp"
#include "modcomb/detail/ring/many_factors.hpp"

namespace modcomb::detail {

template <class Whole>
class ManyJob final : public Job {
 public:
  /// The memory that a row takes while the job lasts, if its modulus has a few primes.
  static constexpr double row_bytes = std::is_integral_v<Whole> ? 320 : 640;

  /// The rows that the job cannot answer: they are no ratio of words, or their modulus resists factoring.
  std::vector<size_t> left_over;
  /// For an estimate from a sample: each row stands for `weight` similar ones, which come in `batches` batches.
  double weight = 1;
  double batches = 1;

  /// The job for the given `rows` of the queries. The form must serve their moduli.
  ManyJob(const Context& context, const ManyQueries<Whole>& queries, std::span<const size_t> rows, Whole* out,
          const Task& task)
      : queries_(queries), rows_(rows), out_(out), slices_((rows.size() + slice_rows - 1) / slice_rows) {
    u64 largest = 0;
    for (const size_t row : rows) largest = std::max(largest, saturate(queries.ms[row]));
    const ManyFactors factors(rows.size(), largest);
    const Task unmeasured = task.part(0, 1);
    parallel_for(unmeasured, slices_.size(), [&](u64 slice) { take_slice(slice, factors, unmeasured); });
    gather(words_, &Slice::words, &Slice::first_word);
    words_.survey(context, unmeasured);
    if constexpr (!words) {
      gather(wide_, &Slice::wide, &Slice::first_wide);
      wide_.survey(context, unmeasured);
    }
    for (const Slice& slice : slices_) {
      for (const size_t row : slice.left_over) left_over.push_back(row);
    }
  }

  void plan(Steps& steps) override {
    const double count = real(rows_.size()) * weight;
    steps.add("each modulus", overhead(count * (words ? 400 : 2500), "its factors, and the carries"));
    words_.plan(steps, weight, batches);
    if constexpr (!words) wide_.plan(steps, weight, batches);
    ns_ = steps.total().ns;
  }

  /// Writes the answers to `out`, which may be an operand, or the moduli.
  void run(const Task& task) override {
    words_.run(task.part(words_.ns(), ns_));
    if constexpr (!words) wide_.run(task.part(wide_.ns(), ns_));
    parallel_for(task, slices_.size(), [&](u64 slice) { join_slice(slice); });
  }

 private:
  static constexpr bool words = std::is_integral_v<Whole>;
  static constexpr size_t slice_rows = 4096;

  struct Slice {
    std::vector<LocalQuery<u64>> words;
    std::vector<LocalQuery<Whole>> wide;
    std::vector<size_t> left_over;
    size_t first_word = 0;
    size_t first_wide = 0;
  };

  std::span<const size_t> rows_of(size_t slice) const {
    return rows_.subspan(slice * slice_rows, std::min(slice_rows, rows_.size() - slice * slice_rows));
  }

  WordFit fit(size_t row, WordRatio& ratio) const {
    const Whole& n = queries_.ns[row];
    const Whole& k = queries_.ks[row];
    if constexpr (!words) {
      if (n < 0 || k < 0 || saturate(n) == max_u64 || saturate(k) == max_u64) return WordFit::too_wide;
    }
    return queries_.form->ratio(saturate(n), saturate(k), ratio);
  }

  template <class Int>
  void take(std::vector<LocalQuery<Int>>& queries, size_t row, const WordRatio& ratio,
            const Factor<Int>& factor) const {
    const bool uncounted = queries_.form->fraction || queries_.form->unit_only;
    const unsigned valuation =
        uncounted ? 0 : static_cast<unsigned>(word_valuation(ratio, saturate(factor.p), factor.e));
    if (valuation < factor.e) queries.push_back({row, ratio, factor, valuation, 0});
  }

  void take_slice(size_t index, const ManyFactors& sieve, const Task& task) {
    Slice& slice = slices_[index];
    Factors<u64> factors;
    for (const size_t row : rows_of(index)) {
      WordRatio ratio{};
      const WordFit found = fit(row, ratio);
      if (found == WordFit::too_wide) slice.left_over.push_back(row);
      if (found != WordFit::ratio) continue;
      const Whole& m = queries_.ms[row];
      if (words || saturate(m) != max_u64) {
        factors.clear();
        sieve.add(saturate(m), factors);
        for (const Factor<u64>& factor : factors) take(slice.words, row, ratio, factor);
      } else if constexpr (!words) {
        take_wide(slice, row, ratio, Rings<Whole>::factor_among_many(m, sieve));
      }
      if (row % 256 == 0) task.advance(0, 1);
    }
  }

  void take_wide(Slice& slice, size_t row, const WordRatio& ratio, const Factors<Whole>& factors) const {
    if (!factors.back().prime) return slice.left_over.push_back(row);
    for (const Factor<Whole>& factor : factors) {
      if (saturate(factor.q) == max_u64) {
        take(slice.wide, row, ratio, factor);
      } else {
        take(slice.words, row, ratio, Factor<u64>{saturate(factor.p), factor.e, saturate(factor.q), true});
      }
    }
  }

  template <class Int>
  void gather(ManyResidues<Int>& all, std::vector<LocalQuery<Int>> Slice::*some, size_t Slice::*first) {
    size_t count = 0;
    for (const Slice& slice : slices_) count += (slice.*some).size();
    all.fraction = queries_.form->fraction;
    all.unit_only = queries_.form->unit_only;
    all.queries.reserve(count);
    for (Slice& slice : slices_) {
      slice.*first = all.queries.size();
      for (LocalQuery<Int>& query : slice.*some) all.queries.push_back(std::move(query));
      slice.*some = {};
    }
  }

  /// Adds a row's residues, from all.queries[next] on, by the Chinese remainder theorem. A prime power for which the
  /// carries make the residue 0 has no query, and adds nothing.
  template <class Int>
  void add_residues(Whole& sum, size_t row, const ManyResidues<Int>& all, size_t& next) const {
    for (; next < all.queries.size() && all.queries[next].row == row; ++next) {
      const LocalQuery<Int>& query = all.queries[next];
      const Whole q = convert<Whole>(query.factor.q);
      if (q == queries_.ms[row]) {
        sum = convert<Whole>(query.residue);
      } else {
        const typename Rings<Whole>::Plain ring(queries_.ms[row]);
        sum = ring.add(sum, ring.mul(convert<Whole>(query.residue), crt_weight(ring, q)));
      }
    }
  }

  /// Multiplies a row's residue by its power of the form's base.
  void scale(Whole& sum, size_t row) const {
    const i128 exponent = queries_.form->exponent(saturate(queries_.ns[row]));
    if (exponent == 0 || sum == 0) return;
    const typename Rings<Whole>::Plain ring(queries_.ms[row]);
    const Whole base = residue(ring, queries_.form->base);
    const auto times = static_cast<u64>(exponent < 0 ? -exponent : exponent);
    sum = ring.mul(sum, power(ring, exponent < 0 ? ring.inverse(base) : base, times));
  }

  void join_slice(size_t index) const {
    const Slice& slice = slices_[index];
    size_t next_word = slice.first_word;
    [[maybe_unused]] size_t next_wide = slice.first_wide;
    size_t next_left = 0;
    for (const size_t row : rows_of(index)) {
      if (next_left < slice.left_over.size() && slice.left_over[next_left] == row) {
        ++next_left;
        continue;
      }
      Whole sum = 0;
      add_residues(sum, row, words_, next_word);
      if constexpr (!words) add_residues(sum, row, wide_, next_wide);
      if (queries_.form->base != 1) scale(sum, row);
      out_[row] = std::move(sum);
    }
  }

  const ManyQueries<Whole>& queries_;
  std::span<const size_t> rows_;
  Whole* out_;
  std::vector<Slice> slices_;
  ManyResidues<u64> words_;
  ManyResidues<Whole> wide_;
  double ns_ = 0;
};

}  // namespace modcomb::detail
