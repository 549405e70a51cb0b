// The counting functions on GMP integers, chosen at run time, as functions/word_calls.hpp has them on words.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <vector>

#include "modcomb/detail/functions/word_calls.hpp"

namespace modcomb::detail {

class LazyModulus;

using BigState = std::shared_ptr<LazyModulus>;
using Numbers = std::span<const mpz_class>;
using ExactValue = AnyValue<mpz_class, mpq_class>;

struct ExactCost {
  double seconds = 0;
  double bits = 0;
};

MODCOMB_INTERNAL Count<mpz_class> count_of(Function function, Numbers operands);

MODCOMB_INTERNAL ExactValue exact_value_of(Function function, Numbers operands, const Options& options);
/// The estimate for an exact value. Throws if the value is too large.
MODCOMB_INTERNAL ExactCost exact_cost(Function function, Numbers operands, Options options);

MODCOMB_INTERNAL BigState big_state(const mpz_class& m, const std::vector<mpz_class>& factors, const Options& options);
MODCOMB_INTERNAL AnyValue<mpz_class> big_value(const BigState& state, Function function, Numbers operands,
                                               const Share& share = {});
MODCOMB_INTERNAL void big_batch(const BigState& state, Function function, Numbers ns, Numbers ks, Numbers parameters,
                                std::span<mpz_class> out, const Share& share = {});
MODCOMB_INTERNAL void big_units(const BigState& state, Function function, Numbers ns, Numbers ks,
                                std::span<mpz_class> out, const Share& share);
MODCOMB_INTERNAL Plan big_plan(const BigState& state, Function function, Numbers operands, u64 queries);
/// The plan for `queries` units like that of these operands.
MODCOMB_INTERNAL Plan units_plan(const BigState& state, Function function, Numbers operands, u64 queries);
MODCOMB_INTERNAL u64 big_memory(const BigState& state);

/// The function's form for batches with a modulus for each query. Null if it has none for these parameters.
MODCOMB_INTERNAL std::unique_ptr<ManyForm> many_form(Function function, Numbers parameters);
MODCOMB_INTERNAL void answer_call(const ManyQueries<mpz_class>& queries, const Options& options,
                                  std::span<mpz_class> out, RowsCallback same_modulus, const PlanCallback* explain,
                                  const Share& share = {});
MODCOMB_INTERNAL Plan many_plan(const ManyQueries<mpz_class>& sample, const Options& options, double rows,
                                double batch_rows);

}  // namespace modcomb::detail
