// The definitions for big/big_calls.hpp.
#pragma once

#include "modcomb/detail/big/big_calls.hpp"
#include "modcomb/detail/big/exact_derangements.hpp"
#include "modcomb/detail/big/exact_products.hpp"
#include "modcomb/detail/big/exact_stirling.hpp"
#include "modcomb/detail/functions/many_moduli.hpp"

namespace modcomb::detail {

inline Count<mpz_class> count_of(Function function, Numbers operands) { return reduce_function(function, operands); }

inline ExactValue exact_value_of(Function function, Numbers operands, const Options& options) {
  ExactValue value;
  Functions::visit(function,
                   [&](auto tag) { value = guarding_memory([&] { return exact_value(tag, operands, options); }); });
  return value;
}

inline ExactCost exact_cost(Function function, Numbers operands, Options options) {
  options.max_seconds = 0;
  try {
    exact_value_of(function, operands, options);
  } catch (const SlowExactValue& refusal) {
    return {refusal.seconds, refusal.bits};
  }
  return {};
}

inline BigState big_state(const mpz_class& m, const std::vector<mpz_class>& factors, const Options& options) {
  checked_modulus(sgn(m));
  return std::make_shared<LazyModulus>(m, factors, options);
}

inline AnyValue<mpz_class> big_value(const BigState& state, Function function, Numbers operands, const Share& share) {
  AnyValue<mpz_class> value;
  Functions::visit(function, [&]<class F>(F) { value = evaluate_big<F>(*state, operands, share); });
  return value;
}

inline void big_batch(const BigState& state, Function function, Numbers ns, Numbers ks, Numbers parameters,
                      std::span<mpz_class> out, const Share& share) {
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (F::signature.columns != 0) evaluate_big_batch<F>(*state, ns, ks, parameters, out, share);
  });
}

inline void big_units(const BigState& state, Function function, Numbers ns, Numbers ks, std::span<mpz_class> out,
                      const Share& share) {
  const size_t largest = static_cast<size_t>(std::max_element(ns.begin(), ns.end()) - ns.begin());
  state->with([&](BigModulus& modulus) {
    each_unit(modulus.context, out.size(), largest, share, [&](size_t i, double expected, const Share& each) {
      const mpz_class operands[] = {ns[i], ks[i]};
      const Ratio<mpz_class> ratio = count_of(function, operands).ratio;
      modulus.each_component(
          [&](auto& component, size_t) { out[i] = convert<mpz_class>(ratio_unit(component, ratio, expected, each)); });
    });
  });
}

inline Plan big_plan(const BigState& state, Function function, Numbers operands, u64 queries) {
  return explain_big(*state, function, operands, queries);
}

inline Plan units_plan(const BigState& state, Function function, Numbers operands, u64 queries) {
  const Ratio<mpz_class> ratio = count_of(function, operands).ratio;
  Plan plan;
  state->with([&](BigModulus& modulus) {
    LocalJob<ScaledRatio, mpz_class> job(modulus);
    job.locals.each([&](auto& local, auto& component, size_t) { local.take(component, ratio, true, 1, queries); });
    plan = explain_job(modulus, std::move(job));
  });
  return plan;
}

inline u64 big_memory(const BigState& state) { return state->memory_used(); }

inline std::unique_ptr<ManyForm> many_form(Function function, Numbers parameters) {
  std::unique_ptr<ManyForm> form;
  Functions::visit(function, [&]<class F>(F) { form = many_form_of<F>(parameters); });
  return form;
}

inline void answer_call(const ManyQueries<mpz_class>& queries, const Options& options, std::span<mpz_class> out,
                        RowsCallback same_modulus, const PlanCallback* explain, const Share& share) {
  answer_many(queries, out, options, same_modulus, explain, share);
}

inline Plan many_plan(const ManyQueries<mpz_class>& sample, const Options& options, double rows, double batch_rows) {
  return explain_many(sample, options, rows, batch_rows);
}

}  // namespace modcomb::detail
