// The methods for Stirling and Bell numbers. Those that share a name enter the list as one CheapestWay.
#pragma once

#include "modcomb/detail/stirling/bell_touchard.hpp"
#include "modcomb/detail/stirling/cheapest_way.hpp"
#include "modcomb/detail/stirling/powers/stirling_powers.hpp"
#include "modcomb/detail/stirling/row/by_factorials.hpp"
#include "modcomb/detail/stirling/row/by_tree.hpp"
#include "modcomb/detail/stirling/stirling_diagonal.hpp"
#include "modcomb/detail/stirling/stirling_first_column.hpp"
#include "modcomb/detail/stirling/stirling_recurrence.hpp"
#include "modcomb/detail/stirling/stirling_second_column.hpp"
#include "modcomb/detail/stirling/stirling_table.hpp"

namespace modcomb::detail {

using StirlingPolynomial =
    CheapestWay<StirlingByFactorials, StirlingByTree, StirlingByDiagonals, StirlingSecondColumns>;

using StirlingMethods = MethodList<StirlingRecurrence, StirlingPowers, StirlingPolynomial, StirlingFirstColumns,
                                   BellTouchard, StirlingTableMethod>;

}  // namespace modcomb::detail
