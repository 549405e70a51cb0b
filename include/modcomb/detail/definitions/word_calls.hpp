// The definitions for functions/word_calls.hpp.
#pragma once

#include "modcomb/detail/functions/many_moduli.hpp"
#include "modcomb/detail/functions/word_calls.hpp"

namespace modcomb::detail {

inline std::span<const Signature> all_signatures() { return Functions::signatures; }

inline bool is_ratio_function(Function function) {
  bool found = false;
  Functions::visit(function, [&]<class F>(F) { found = is_ratio<F>; });
  return found;
}

inline Count<i128> count_of(Function function, WordOperands operands) { return reduce_function(function, operands); }

inline WordState word_state(Integer m, const Options& options) {
  return std::make_shared<WordModulus>(m.bits, factor_word(checked_modulus(m)), options);
}

inline AnyValue<u64> word_value(const WordState& state, Function function, WordOperands operands, const Share& share) {
  AnyValue<u64> value;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (has_word_ratios<F>) {
      if (!share.task) return void(value = F::single(word_modulus(state), operands.front(), operands.back()));
    }
    value = F::evaluate(word_modulus(state), operands, share);
  });
  return value;
}

inline void word_batch(const WordState& state, Function function, std::span<const u64> ns, std::span<const u64> ks,
                       WordOperands parameters, std::span<u64> out, const Share& share) {
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (F::signature.columns != 0) F::batch(word_modulus(state), ns, ks, parameters, out, share);
  });
}

inline void word_units(const WordState& state, Function function, std::span<const u64> ns, std::span<const u64> ks,
                       std::span<u64> out, const Share& share) {
  Component<u64>& component = word_modulus(state).component(0);
  const size_t largest = static_cast<size_t>(std::max_element(ns.begin(), ns.end()) - ns.begin());
  if (ns[largest] < component.factor.p) return word_batch(state, function, ns, ks, {}, out, share);
  const BatchForm* form = nullptr;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (has_word_ratios<F>) form = &F::batch_form();
  });
  const BatchQueries queries{form, ns.data(), ks.data(), out.size()};
  each_unit(component.context(), out.size(), largest, share, [&](size_t i, double expected, const Share& each) {
    out[i] = ratio_unit(component, queries.ratio(i), expected, each);
  });
}

inline Plan word_plan(const WordState& state, Function function, WordOperands operands, u64 queries) {
  return explain_function(word_modulus(state), function, operands, queries);
}

inline void word_expect(const WordState& state, u64 queries) { word_modulus(state).context.expect(queries); }

inline u64 word_memory(const WordState& state) { return word_modulus(state).context.held; }

inline void answer_call(const ManyQueries<u64>& queries, const Options& options, std::span<u64> out,
                        RowsCallback same_modulus, const PlanCallback* explain, const Share& share) {
  answer_many(queries, out, options, same_modulus, explain, share);
}

inline Plan many_plan(const ManyQueries<u64>& sample, const Options& options, double rows, double batch_rows) {
  return explain_many(sample, options, rows, batch_rows);
}

}  // namespace modcomb::detail
