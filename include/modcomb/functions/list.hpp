// The counting functions. Whatever takes a Function at run time goes through this list: `explain`, the command, its
// help and Python.
#pragma once

#include "modcomb/functions/binom.hpp"
#include "modcomb/functions/binom_extended.hpp"
#include "modcomb/functions/binom_sum.hpp"
#include "modcomb/functions/catalan.hpp"
#include "modcomb/functions/double_factorial.hpp"
#include "modcomb/functions/factorial.hpp"
#include "modcomb/functions/multichoose.hpp"
#include "modcomb/functions/multinomial.hpp"
#include "modcomb/functions/perm.hpp"
#include "modcomb/functions/qbinom.hpp"
#include "modcomb/functions/rational_binom.hpp"
#include "modcomb/functions/row.hpp"
#include "modcomb/functions/stripped_factorial.hpp"
#include "modcomb/functions/triangle.hpp"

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
using Functions = FunctionList<Binom, BinomExtended, RationalBinom, Factorial, StrippedFactorial, DoubleFactorial, Perm,
                               Multinomial, Catalan, Multichoose, QBinom, BinomSum, Row, Triangle>;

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
