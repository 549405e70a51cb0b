// The counting functions by their Function, for the router. Each is compiled beside the engine that it calls, so that
// the router compiles none of the mathematics again. A state is what an engine holds.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "modcomb/base/callback.hpp"
#include "modcomb/base/shared.hpp"
#include "modcomb/functions/signature.hpp"

namespace modcomb::detail {

template <class Whole, class... More>
using AnyValue = std::variant<Whole, std::vector<Whole>, std::vector<std::vector<Whole>>, More...>;

using WordOperands = std::span<const i128>;

/// An exact value of a few words, lowest first.
struct SmallNumber {
  static constexpr size_t max_words = 64;

  u64 words[max_words];
  size_t size;
};

/// The ways to answer a query with no planning. Each says whether it could, and takes a microsecond or so at most.
struct QuickCalls {
  bool (*on_engine)(const Shared& state, u64 n, u64 k, u64& answer) = nullptr;
  bool (*modulo)(u64 n, u64 k, u64 m, u64& answer) = nullptr;  ///< For m >= 1.
  bool (*exact)(u64 n, u64 k, SmallNumber& answer) = nullptr;
};

/// A batch with a modulus for each query, as functions/many_moduli.hpp answers it.
template <class Whole>
struct ManyCall {
  Function function;
  std::span<const Whole> ns;
  std::span<const Whole> ks;
  std::span<const Whole> ms;
  const Options& options;
};

using RowsCallback = Callback<void(std::span<const size_t>)>;
using PlanCallback = Callback<void(const Plan&)>;

std::span<const Signature> all_signatures();

Shared word_state(Integer m, const Options& options);
AnyValue<u64> word_value(const Shared& state, Function function, WordOperands operands);
AnyValue<u64> word_value_once(Integer m, const Options& options, Function function, WordOperands operands);
void word_batch(const Shared& state, Function function, std::span<const u64> ns, std::span<const u64> ks,
                WordOperands parameters, std::span<u64> out);
void answer_call(const ManyCall<u64>& call, std::span<u64> out, RowsCallback same_modulus, const PlanCallback* explain);
/// For a ratio: the plan for `rows` of which the call's are a sample, in batches of at most `batch_rows`.
Plan many_plan(const ManyCall<u64>& sample, double rows, double batch_rows);
/// All null if the function has none.
QuickCalls quick_calls(Function function);
Plan word_plan(const Shared& state, Function function, WordOperands operands, u64 queries);
void word_reserve(const Shared& state, Integer max_n);
u64 word_memory(const Shared& state);

}  // namespace modcomb::detail
