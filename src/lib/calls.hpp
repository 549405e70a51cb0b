// The counting functions by their Function, for the router. Each is compiled beside the engine that it calls, so that
// the router compiles none of the mathematics again. A state is what an engine holds.
#pragma once

#include <span>
#include <variant>
#include <vector>

#include "modcomb/base/shared.hpp"
#include "modcomb/functions/signature.hpp"

namespace modcomb::detail {

template <class Whole, class... More>
using AnyValue = std::variant<Whole, std::vector<Whole>, std::vector<std::vector<Whole>>, More...>;

using WordOperands = std::span<const i128>;

/// Whether the answer could be had with no planning. It never blocks.
using WordLookup = bool (*)(const Shared& state, u64 n, u64 k, u64& answer);

std::span<const Signature> all_signatures();

Shared word_state(Integer m, const Options& options);
AnyValue<u64> word_value(const Shared& state, Function function, WordOperands operands);
AnyValue<u64> word_value_once(Integer m, const Options& options, Function function, WordOperands operands);
void word_batch(const Shared& state, Function function, std::span<const u64> ns, std::span<const u64> ks,
                WordOperands parameters, std::span<u64> out);
/// Null if the function has none.
WordLookup word_lookup(Function function);
Plan word_plan(const Shared& state, Function function, WordOperands operands, u64 queries);
void word_reserve(const Shared& state, Integer max_n);
u64 word_memory(const Shared& state);

}  // namespace modcomb::detail
