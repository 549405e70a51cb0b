// The counting functions on GMP integers, for the router, as calls.hpp has them on words. big.cpp defines them.
#pragma once

#include <gmpxx.h>

#include <memory>
#include <vector>

#include "calls.hpp"

namespace modcomb::detail {

using Numbers = std::span<const mpz_class>;
using ExactValue = AnyValue<mpz_class, mpq_class>;

std::shared_ptr<LazyModulus> big_state(const mpz_class& m, const std::vector<mpz_class>& factors,
                                       const Options& options);
AnyValue<mpz_class> big_value(const std::shared_ptr<LazyModulus>& state, Function function, Numbers operands);
ExactValue exact_value_of(Function function, Numbers operands, const Options& options);
void big_batch(const std::shared_ptr<LazyModulus>& state, Function function, Numbers ns, Numbers ks, Numbers parameters,
               std::span<mpz_class> out);
/// The function's form for batches with a modulus for each query. Null if it has none for these parameters.
std::unique_ptr<ManyForm> many_form(Function function, Numbers parameters);
void answer_call(const ManyQueries<mpz_class>& queries, const Options& options, std::span<mpz_class> out,
                 RowsCallback same_modulus, const PlanCallback* explain);
Plan many_plan(const ManyQueries<mpz_class>& sample, const Options& options, double rows, double batch_rows);
/// The estimated seconds for an exact value. Throws if the value is too large.
double exact_seconds(Function function, Numbers operands, Options options);
Plan big_plan(const std::shared_ptr<LazyModulus>& state, Function function, Numbers operands, u64 queries);
u64 big_memory(const std::shared_ptr<LazyModulus>& state);

}  // namespace modcomb::detail
