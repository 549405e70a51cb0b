// The word-size library.
#include "calls.hpp"
#include "modcomb/detail/definitions/arith.hpp"
#include "modcomb/detail/definitions/compact.hpp"
#include "modcomb/detail/definitions/engine.hpp"
#include "modcomb/detail/definitions/options.hpp"
#include "modcomb/detail/definitions/prime.hpp"
#include "modcomb/detail/definitions/table.hpp"

#define MODCOMB_INSTANCE template
#include "instances.hpp"

namespace modcomb::detail {

template struct TableState<u32>;
template struct TableState<u64>;

namespace {

template <class F>
constexpr bool is_ratio = std::is_base_of_v<AnyRatioFunction, F>;

template <class F>
bool look_up(const std::shared_ptr<Lookup>& state, u64 n, u64 k, u64& answer) {
  return F::quick(word_modulus(state), n, k, answer);
}

template <class F>
bool small_value(u64 n, u64 k, SmallNumber& answer) {
  WordRatio ratio{};
  const WordFit fit = F::word_ratio(n, k, ratio);
  answer.words[0] = fit == WordFit::ratio ? 1 : 0;
  answer.size = 1;
  if (fit != WordFit::ratio) return fit == WordFit::zero;
  size_t size = 1;
  const auto multiply = [&](u64 factor) {
    const u64 carry = scale_words(answer.words, size, factor);
    if (carry != 0 && size < SmallNumber::max_words) answer.words[size++] = carry;
  };
  const bool found = QuickMethod::factors(ratio, multiply);
  answer.size = size;
  return found && size < SmallNumber::max_words;
}

}  // namespace

std::span<const Signature> all_signatures() { return Functions::signatures; }

std::shared_ptr<Lookup> word_state(Integer m, const Options& options) {
  return std::make_shared<WordModulus>(m.bits, factor_word(checked_modulus(m)), options);
}

AnyValue<u64> word_value(const std::shared_ptr<Lookup>& state, Function function, WordOperands operands) {
  AnyValue<u64> value;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (is_ratio<F> && F::signature.columns != 0) {
      value = F::single(word_modulus(state), operands.front(), operands.back());
    } else {
      value = F::evaluate(word_modulus(state), operands);
    }
  });
  return value;
}

AnyValue<u64> word_value_once(Integer m, const Options& options, Function function, WordOperands operands) {
  AnyValue<u64> value;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (is_ratio<F>) {
      value = F::once(operands, m, options);
    } else {
      value = word_value(word_state(m, options), function, operands);
    }
  });
  return value;
}

void word_batch(const std::shared_ptr<Lookup>& state, Function function, std::span<const u64> ns,
                std::span<const u64> ks, WordOperands parameters, std::span<u64> out) {
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (F::signature.columns != 0) F::batch(word_modulus(state), ns, ks, parameters, out);
  });
}

void answer_call(const ManyQueries<u64>& queries, const Options& options, std::span<u64> out, RowsCallback same_modulus,
                 const PlanCallback* explain) {
  answer_many(queries, out, options, same_modulus, explain);
}

Plan many_plan(const ManyQueries<u64>& sample, const Options& options, double rows, double batch_rows) {
  return explain_many(sample, options, rows, batch_rows);
}

QuickCalls quick_calls(Function function) {
  QuickCalls calls;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (is_ratio<F> && F::signature.columns != 0) calls = {&look_up<F>, &F::quick_once, &small_value<F>};
  });
  return calls;
}

Plan word_plan(const std::shared_ptr<Lookup>& state, Function function, WordOperands operands, u64 queries) {
  return explain_function(word_modulus(state), function, operands, queries);
}

void word_reserve(const std::shared_ptr<Lookup>& state, Integer max_n) { reserve_tables(word_modulus(state), max_n); }

u64 word_memory(const std::shared_ptr<Lookup>& state) { return word_modulus(state).context.held; }

}  // namespace modcomb::detail
