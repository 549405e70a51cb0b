// The GMP part of the library.
#include "modcomb/detail/base/preamble/linkage.hpp"

// This file is built with -O1, but its multi-word arithmetic needs -O2. The attribute stands here and in no header,
// since headers go into bundles and the GCC of the online judge Luogu rejects it.
#if defined(__OPTIMIZE__) && !defined(__clang__)
#undef MODCOMB_FAST
#define MODCOMB_FAST __attribute__((noinline, noclone, flatten, optimize("O2", "no-tree-vectorize")))
#endif

#include "modcomb/detail/big/rings.hpp"

#define MODCOMB_INSTANCE extern template
#include "instances.hpp"

#include "big_calls.hpp"
#include "modcomb/detail/definitions/big.hpp"

namespace modcomb::detail {

std::shared_ptr<LazyModulus> big_state(const mpz_class& m, const std::vector<mpz_class>& factors,
                                       const Options& options) {
  return std::make_shared<LazyModulus>(checked_big_modulus(m), factors, options);
}

AnyValue<mpz_class> big_value(const std::shared_ptr<LazyModulus>& state, Function function, Numbers operands) {
  AnyValue<mpz_class> value;
  Functions::visit(function, [&]<class F>(F) { value = evaluate_big<F>(*state, operands); });
  return value;
}

ExactValue exact_value_of(Function function, Numbers operands, const Options& options) {
  ExactValue value;
  Functions::visit(function,
                   [&](auto tag) { value = guarding_memory([&] { return exact_value(tag, operands, options); }); });
  return value;
}

void big_batch(const std::shared_ptr<LazyModulus>& state, Function function, Numbers ns, Numbers ks, Numbers parameters,
               std::span<mpz_class> out) {
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (F::signature.columns != 0) evaluate_big_batch<F>(*state, ns, ks, parameters, out);
  });
}

std::unique_ptr<ManyForm> many_form(Function function, Numbers parameters) {
  std::unique_ptr<ManyForm> form;
  Functions::visit(function, [&]<class F>(F) { form = many_form_of<F>(parameters); });
  return form;
}

void answer_call(const ManyQueries<mpz_class>& queries, const Options& options, std::span<mpz_class> out,
                 RowsCallback same_modulus, const PlanCallback* explain) {
  answer_many(queries, out, options, same_modulus, explain);
}

Plan many_plan(const ManyQueries<mpz_class>& sample, const Options& options, double rows, double batch_rows) {
  return explain_many(sample, options, rows, batch_rows);
}

double exact_seconds(Function function, Numbers operands, Options options) {
  options.max_seconds = 0;
  try {
    exact_value_of(function, operands, options);
  } catch (const SlowExactValue& refusal) {
    return refusal.seconds;
  }
  return 0;
}

Plan big_plan(const std::shared_ptr<LazyModulus>& state, Function function, Numbers operands, u64 queries) {
  return explain_big(*state, function, operands, queries);
}

u64 big_memory(const std::shared_ptr<LazyModulus>& state) { return state->memory_used(); }

}  // namespace modcomb::detail
