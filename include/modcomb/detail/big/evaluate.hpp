// The counting functions on a GMP modulus, singly and in batches.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/big/lazy_modulus.hpp"
#include "modcomb/detail/functions/list.hpp"

namespace modcomb::detail {

using BigOperands = Operands<mpz_class>;

/// Sets `ratio` and returns true if n and k fit words, and F makes a WordRatio of them.
template <class F>
bool fits_words(const mpz_class& n, const mpz_class& k, WordRatio& ratio) {
  if (n < 0 || k < 0 || saturate(n) == max_u64 || saturate(k) == max_u64) return false;
  return F::word_ratio(saturate(n), saturate(k), ratio) == WordFit::ratio;
}

/// Sets `answer` and returns true if the query needs no planning.
template <class F>
bool look_up_big(BigModulus& modulus, const mpz_class& n, const mpz_class& k, mpz_class& answer) {
  WordRatio ratio{};
  return fits_words<F>(n, k, ratio) && quick_answer(modulus, ratio, answer);
}

template <class F>
auto evaluate_big(LazyModulus& lazy, BigOperands operands, const Share& share = {}) {
  decltype(F::evaluate(std::declval<BigModulus&>(), operands)) result;
  lazy.with([&](BigModulus& modulus) {
    if constexpr (has_word_ratios<F>) {
      if (look_up_big<F>(modulus, operands.front(), operands.back(), result)) return;
    }
    result = F::evaluate(modulus, operands, share);
  });
  return result;
}

/// Lets the planner build a batch's table once, at its full size: runs the largest ratio first, with the number of
/// ratios near its size as the expected queries.
inline void prepare_tables(BigModulus& modulus, size_t count, const Share& share,
                           Callback<bool(size_t, WordRatio&)> ratio_of) {
  WordRatio largest{};
  double by_bits[65] = {};
  for (size_t i = 0; i < count; ++i) {
    WordRatio ratio{};
    if (!ratio_of(i, ratio)) continue;
    by_bits[bit_length(ratio.top)] += 1;
    if (ratio.top > largest.top) largest = ratio;
  }
  const unsigned bits = bit_length(largest.top);
  if (bits < 4 || by_bits[bits] + by_bits[bits - 1] < 64) return;
  const Ratio<mpz_class> ratio(largest);
  RatioJob<mpz_class> job(modulus, ratio);
  job.expected = by_bits[bits] + by_bits[bits - 1];
  const Task unmeasured = share.task ? share.task->part(0, 1) : Task{};
  modulus.context.run(job, {share.task ? &unmeasured : nullptr, share.memory});
}

/// A batch of F. A function of one column passes it as both `ns` and `ks`. `out` may be an operand.
template <class F>
void evaluate_big_batch(LazyModulus& lazy, BigOperands ns, BigOperands ks, BigOperands parameters,
                        std::span<mpz_class> out, const Share& whole = {}) {
  check_batch(ns, ks, out);
  std::vector<mpz_class> answers(out.size());  // A retry after more factoring needs the operands intact.
  lazy.with([&](BigModulus& modulus) {
    if constexpr (has_word_ratios<F>) {
      prepare_tables(modulus, out.size(), whole,
                     [&](size_t i, WordRatio& ratio) { return fits_words<F>(ns[i], ks[i], ratio); });
    }
    if constexpr (F::signature.shares_work) {
      F::batch(modulus, ns, ks, parameters, std::span(answers), whole);
    } else {
      each_query(modulus.context, out.size(), whole, [&](size_t i, const Share& share) {
        if constexpr (has_word_ratios<F>) {
          if (look_up_big<F>(modulus, ns[i], ks[i], answers[i])) {
            if (i % 64 == 0) share.task->advance(64, 1);
            return;
          }
        }
        mpz_class operands[3] = {ns[i], ks[i]};
        std::copy_n(parameters.data(), parameters.size(), operands + F::signature.columns);
        answers[i] = F::evaluate(modulus, BigOperands(operands, F::signature.arity()), share);
      });
    }
  });
  for (size_t i = 0; i < out.size(); ++i) out[i] = std::move(answers[i]);
}

inline Plan explain_big(LazyModulus& lazy, Function function, BigOperands operands, u64 queries) {
  Plan plan;
  lazy.with([&](BigModulus& modulus) { plan = explain_function(modulus, function, operands, queries); });
  return plan;
}

}  // namespace modcomb::detail
