// The word-size library.
#include "modcomb/detail/definitions/arith.hpp"
#include "modcomb/detail/definitions/compact.hpp"
#include "modcomb/detail/definitions/engine.hpp"
#include "modcomb/detail/definitions/options.hpp"
#include "modcomb/detail/definitions/prime.hpp"
#include "modcomb/detail/definitions/table.hpp"
#include "modcomb/detail/definitions/word_calls.hpp"
#include "router_calls.hpp"

#define MODCOMB_INSTANCE template
#include "instances.hpp"

namespace modcomb::detail {

template struct TableState<u32>;
template struct TableState<u64>;

namespace {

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

QuickCalls quick_calls(Function function) {
  QuickCalls calls;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (has_word_ratios<F>) calls = {&look_up<F>, &F::quick_once, &small_value<F>};
  });
  return calls;
}

void word_reserve(const std::shared_ptr<Lookup>& state, Integer max_n) { reserve_tables(word_modulus(state), max_n); }

}  // namespace modcomb::detail
