// The counting functions on words, chosen at run time by the enum Function, for formulas and the router. Only
// definitions/word_calls.hpp needs the mathematics, so a caller compiles none of it again. A `state` is what an Engine
// holds.
#pragma once

#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "modcomb/detail/base/lookup.hpp"
#include "modcomb/detail/functions/signature.hpp"
#include "modcomb/detail/moduli/many_form.hpp"
#include "modcomb/detail/plan/share.hpp"

// Marks an inline function that one file of the compiled library defines for its other files.
#ifdef MODCOMB_BUILDING
#define MODCOMB_INTERNAL __attribute__((used))
#else
#define MODCOMB_INTERNAL
#endif

namespace modcomb::detail {

template <class Index>
struct Count;

template <class Whole, class... More>
using AnyValue = std::variant<Whole, std::vector<Whole>, std::vector<std::vector<Whole>>, More...>;

using WordState = std::shared_ptr<Lookup>;
using WordOperands = std::span<const i128>;
using RowsCallback = Callback<void(std::span<const size_t>)>;
using PlanCallback = Callback<void(const Plan&)>;

MODCOMB_INTERNAL std::span<const Signature> all_signatures();
/// Whether the function is plus or minus a ratio of factorials. Only such a function has a count, and units.
MODCOMB_INTERNAL bool is_ratio_function(Function function);
MODCOMB_INTERNAL Count<i128> count_of(Function function, WordOperands operands);

MODCOMB_INTERNAL WordState word_state(Integer m, const Options& options);
MODCOMB_INTERNAL AnyValue<u64> word_value(const WordState& state, Function function, WordOperands operands,
                                          const Share& share = {});
MODCOMB_INTERNAL void word_batch(const WordState& state, Function function, std::span<const u64> ns,
                                 std::span<const u64> ks, WordOperands parameters, std::span<u64> out,
                                 const Share& share = {});
/// A batch of ratios without their factors p, where the modulus is a power of the prime p. None of them may be 0.
MODCOMB_INTERNAL void word_units(const WordState& state, Function function, std::span<const u64> ns,
                                 std::span<const u64> ks, std::span<u64> out, const Share& share);
MODCOMB_INTERNAL Plan word_plan(const WordState& state, Function function, WordOperands operands, u64 queries);
/// Says that at least so many more queries are to come.
MODCOMB_INTERNAL void word_expect(const WordState& state, u64 queries);
MODCOMB_INTERNAL u64 word_memory(const WordState& state);

/// A batch with a modulus for each query, as functions/many_moduli.hpp answers it.
MODCOMB_INTERNAL void answer_call(const ManyQueries<u64>& queries, const Options& options, std::span<u64> out,
                                  RowsCallback same_modulus, const PlanCallback* explain, const Share& share = {});
/// The plan for `rows` queries like those of `sample`, in batches of at most `batch_rows`. The sample's ManyForm must
/// serve them all.
MODCOMB_INTERNAL Plan many_plan(const ManyQueries<u64>& sample, const Options& options, double rows, double batch_rows);

}  // namespace modcomb::detail
