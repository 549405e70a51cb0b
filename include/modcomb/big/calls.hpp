// The counting functions on a GMP modulus, singly and in batches.
#pragma once

#include "modcomb/big/lazy_modulus.hpp"
#include "modcomb/functions/list.hpp"

namespace modcomb::detail {

using BigOperands = Operands<mpz_class>;

template <class F>
auto evaluate_big(LazyModulus& lazy, BigOperands operands) {
  decltype(F::evaluate(std::declval<BigModulus&>(), operands)) result;
  lazy.with([&](BigModulus& modulus) { result = F::evaluate(modulus, operands); });
  return result;
}

/// Calls answer(i, share) for each query of a batch, on the engine's threads.
inline void each_big_query(const Context& context, size_t count, Callback<void(size_t, const Share&)> answer) {
  constexpr size_t slice = 32;
  Monitor monitor(context.options);
  const Task whole{&monitor, 1, context.threads()};
  const bool few = count < 4 * slice;
  const Task each = (few ? whole : whole.alone()).part(1, count);
  for_slices((few ? whole.alone() : whole).part(0, 1), count, slice, [&](u64 begin, size_t length) {
    for (size_t i = begin; i < begin + length; ++i) answer(i, {&each, few ? 1 : 1.0 / whole.threads});
  });
}

/// A function of one column takes it as both. `out` may be an operand.
template <class F>
void evaluate_big_batch(LazyModulus& lazy, BigOperands ns, BigOperands ks, BigOperands parameters,
                        std::span<mpz_class> out) {
  check_batch(ns, ks, out);
  std::vector<mpz_class> answers(out.size());  // A second try needs the operands as they were.
  lazy.with([&](BigModulus& modulus) {
    if constexpr (F::signature.shares_work) {
      F::batch(modulus, ns, ks, parameters, std::span(answers));
    } else {
      each_big_query(modulus.context, out.size(), [&](size_t i, const Share& share) {
        mpz_class operands[3] = {ns[i], ks[i]};
        copy_array(parameters.data(), parameters.size(), operands + F::signature.columns);
        answers[i] = F::evaluate(modulus, operands, share);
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
