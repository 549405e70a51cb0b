// The methods for Stirling and Bell numbers. No two may have the same name.
#pragma once

#include "modcomb/detail/stirling/bell_touchard.hpp"
#include "modcomb/detail/stirling/cheapest_way.hpp"
#include "modcomb/detail/stirling/powers/stirling_powers.hpp"
#include "modcomb/detail/stirling/row/by_factorials.hpp"
#include "modcomb/detail/stirling/row/by_tree.hpp"
#include "modcomb/detail/stirling/stirling_first_column.hpp"
#include "modcomb/detail/stirling/stirling_polynomial.hpp"
#include "modcomb/detail/stirling/stirling_recurrence.hpp"
#include "modcomb/detail/stirling/stirling_table.hpp"

namespace modcomb::detail {

using StirlingMethods = MethodList<                                         //
    StirlingRecurrence,                                                     //
    StirlingPowers,                                                         //
    CheapestWay<StirlingByFactorials, StirlingByTree, StirlingPolynomial>,  //
    StirlingFirstColumns,                                                   //
    BellTouchard,                                                           //
    StirlingTableMethod>;

}  // namespace modcomb::detail
