// The Stirling numbers of both kinds, which are 0 unless 0 <= k <= n, and the Bell numbers, which are 0 for negative n.
// See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>

#include "modcomb/detail/functions/binom.hpp"
#include "modcomb/detail/stirling/row/dense_row_job.hpp"
#include "modcomb/detail/stirling/stirling_by_rows.hpp"
#include "modcomb/detail/stirling/stirling_job.hpp"

namespace modcomb::detail {

/// What the three functions share.
template <StirlingKind Kind>
struct StirlingFunction {
  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> x, const Share& share = {}) {
    check_method(modulus.context);
    if (x.front() < 0 || x.back() < 0) return 0;
    const Whole n = convert<Whole>(x.front());
    const Whole k = convert<Whole>(x.back());
    return guarding_memory([&] {
      if (Whole kept; k <= n && look_up_stirling(modulus, Kind, saturate(n), saturate(k), kept)) return kept;
      StirlingJob<Whole, Binom> job(modulus, Kind, {&n, 1}, {&k, 1});
      modulus.context.run(job, share);
      if (!share.task) modulus.context.count_queries(1);
      return job.residues[0];
    });
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> x, u64 queries) {
    check_method(modulus.context);
    if (x.front() < 0 || x.back() < 0) return explain_job(modulus, NoJob<Whole>(modulus));
    const Whole n = convert<Whole>(x.front());
    const Whole k = convert<Whole>(x.back());
    const double weight = real(std::max<u64>(queries, 1));
    return explain_job(modulus, StirlingJob<Whole, Binom>(modulus, Kind, {&n, 1}, {&k, 1}, weight));
  }

  /// The queries share their work, on GMP integers too. `out` may be an operand.
  template <class Whole>
  static void batch(Modulus<Whole>& modulus, std::span<const Whole> ns, std::span<const Whole> ks, Operands<Whole>,
                    std::span<Whole> out, const Share& whole = {}) {
    check_batch(ns, ks, out);
    check_method(modulus.context);
    if constexpr (std::is_integral_v<Whole>) {
      if (DenseRowJob::try_batch(modulus, Kind, ns, ks, out, whole)) return;
      if (StirlingByRows<Binom>::try_batch(modulus, Kind, ns, ks, out, whole)) return;
    }
    const auto slice = [&](size_t begin, size_t count, const Share& share) {
      StirlingJob<Whole, Binom> job(modulus, Kind, ns.subspan(begin, count), ks.subspan(begin, count));
      modulus.context.run(job, share);
      std::move(job.residues.begin(), job.residues.end(), &out[begin]);
      modulus.context.count_queries(count);
    };
    // Each component has its own list of the queries, and one at a time has their parts and residues.
    const double bytes_each = (16 + 6 * real(modulus.size())) * Rings<Whole>::plain_bytes(modulus.whole.q);
    modulus.context.run_sliced(out.size(), bytes_each, whole, slice);
  }

 private:
  static void check_method(const Context& context) {
    constexpr const char* names[] = {"stirling1", "stirling2", "bell"};
    StirlingPlanner::check_listed(context, names[static_cast<size_t>(Kind)]);
  }
};

struct Stirling1 : StirlingFunction<StirlingKind::first> {
  static constexpr Signature signature{.function = Function::stirling1,
                                       .name = "stirling1",
                                       .operands = {"n", "k"},
                                       .summary = "permutations of N with K cycles",
                                       .example = "1000 500 --mod 1e9+7",
                                       .columns = 2,
                                       .zero_past_n = true,
                                       .shares_work = true};
};

struct Stirling2 : StirlingFunction<StirlingKind::second> {
  static constexpr Signature signature{.function = Function::stirling2,
                                       .name = "stirling2",
                                       .operands = {"n", "k"},
                                       .summary = "partitions of N things into K sets",
                                       .example = "1000 500 --mod 1e9+7",
                                       .columns = 2,
                                       .zero_past_n = true,
                                       .shares_work = true};
};

struct Bell : StirlingFunction<StirlingKind::bell> {
  static constexpr Signature signature{.function = Function::bell,
                                       .name = "bell",
                                       .operands = {"n"},
                                       .summary = "partitions of N things into sets",
                                       .example = "1000 --mod 1e9+7",
                                       .columns = 1,
                                       .shares_work = true};
};

}  // namespace modcomb::detail
