// The counting functions on words, chosen by the enum Function, for the router. They are compiled in words.cpp, beside
// the engine, so that the router compiles none of the mathematics again. A `state` is what an Engine holds.
#pragma once

#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "modcomb/detail/base/callback.hpp"
#include "modcomb/detail/base/lookup.hpp"
#include "modcomb/detail/functions/signature.hpp"
#include "modcomb/detail/moduli/many_form.hpp"

namespace modcomb::detail {

class LazyModulus;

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
  bool (*on_engine)(const std::shared_ptr<Lookup>& state, u64 n, u64 k, u64& answer) = nullptr;
  bool (*modulo)(u64 n, u64 k, u64 m, u64& answer) = nullptr;  ///< For m >= 1.
  bool (*exact)(u64 n, u64 k, SmallNumber& answer) = nullptr;
};

using RowsCallback = Callback<void(std::span<const size_t>)>;
using PlanCallback = Callback<void(const Plan&)>;

std::span<const Signature> all_signatures();

std::shared_ptr<Lookup> word_state(Integer m, const Options& options);
AnyValue<u64> word_value(const std::shared_ptr<Lookup>& state, Function function, WordOperands operands);
AnyValue<u64> word_value_once(Integer m, const Options& options, Function function, WordOperands operands);
void word_batch(const std::shared_ptr<Lookup>& state, Function function, std::span<const u64> ns,
                std::span<const u64> ks, WordOperands parameters, std::span<u64> out);
/// A batch with a modulus for each query, as functions/many_moduli.hpp answers it.
void answer_call(const ManyQueries<u64>& queries, const Options& options, std::span<u64> out, RowsCallback same_modulus,
                 const PlanCallback* explain);
/// The plan for `rows` queries like those of `sample`, in batches of at most `batch_rows`. The sample's ManyForm must
/// serve them all.
Plan many_plan(const ManyQueries<u64>& sample, const Options& options, double rows, double batch_rows);
/// The function's quick calls. All are null unless it is a ratio of factorials with columns.
QuickCalls quick_calls(Function function);
Plan word_plan(const std::shared_ptr<Lookup>& state, Function function, WordOperands operands, u64 queries);
void word_reserve(const std::shared_ptr<Lookup>& state, Integer max_n);
u64 word_memory(const std::shared_ptr<Lookup>& state);

}  // namespace modcomb::detail
