// The methods for rows of Pascal's triangle. The planner knows them only through these lists.
#pragma once

#include "modcomb/detail/row/row_pascal_rule.hpp"
#include "modcomb/detail/row/row_walk.hpp"

namespace modcomb::detail {

/// For one row modulo one prime power.
using RowMethods = MethodList<RowWalk>;

/// For consecutive rows modulo all of m at once.
using RowsMethods = MethodList<PascalRule>;

}  // namespace modcomb::detail
