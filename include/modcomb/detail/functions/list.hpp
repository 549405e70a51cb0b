// The counting functions. Whatever takes a Function at run time goes through this list: `explain`, the command, its
// help and Python.
#pragma once

#include "modcomb/detail/functions/binom.hpp"
#include "modcomb/detail/functions/binom_extended.hpp"
#include "modcomb/detail/functions/binom_sum.hpp"
#include "modcomb/detail/functions/catalan.hpp"
#include "modcomb/detail/functions/double_factorial.hpp"
#include "modcomb/detail/functions/factorial.hpp"
#include "modcomb/detail/functions/multichoose.hpp"
#include "modcomb/detail/functions/multinomial.hpp"
#include "modcomb/detail/functions/perm.hpp"
#include "modcomb/detail/functions/qbinom.hpp"
#include "modcomb/detail/functions/rational_binom.hpp"
#include "modcomb/detail/functions/row.hpp"
#include "modcomb/detail/functions/stirling/derangements.hpp"
#include "modcomb/detail/functions/stirling/stirling_numbers.hpp"
#include "modcomb/detail/functions/stripped_factorial.hpp"
#include "modcomb/detail/functions/triangle.hpp"

namespace modcomb::detail {

template <class... All>
struct FunctionList {
  static constexpr Signature signatures[] = {All::signature...};

  /// Calls visit(F{}) for the function's type.
  template <class Visit>
  static void visit(Function function, const Visit& visit) {
    if (!(visit_if<All>(function, visit) || ...)) fail_domain("the function is not a Function");
  }

 private:
  template <class F, class Visit>
  static bool visit_if(Function function, const Visit& visit) {
    if (function != F::signature.function) return false;
    visit(F{});
    return true;
  }
};

/// In the order of the command's help.
using Functions =
    FunctionList<Binom, BinomExtended, RationalBinom, Factorial, StrippedFactorial, DoubleFactorial, Perm, Multinomial,
                 Catalan, Multichoose, QBinom, BinomSum, Stirling1, Stirling2, Bell, Derangements, Row, Triangle>;

/// The Count of a function that is a ratio of factorials.
template <class Index>
Count<Index> reduce_function(Function function, std::span<const Index> operands) {
  Count<Index> count;
  Functions::visit(function, [&]<class F>(F) {
    if constexpr (is_ratio<F>) count = F::reduce(operands);
  });
  return count;
}

template <class Whole>
Plan explain_function(Modulus<Whole>& modulus, Function function, Operands<Whole> operands, u64 queries) {
  Plan plan;
  Functions::visit(function, [&]<class F>(F) {
    F::signature.check(operands.size());
    plan = F::explain(modulus, operands, queries);
  });
  return plan;
}

}  // namespace modcomb::detail
