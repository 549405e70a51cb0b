// The methods for sums along a row. The planner knows them only through these lists.
#pragma once

#include "modcomb/detail/sum/sum_below_p.hpp"
#include "modcomb/detail/sum/sum_digits.hpp"
#include "modcomb/detail/sum/sum_table.hpp"
#include "modcomb/detail/sum/sum_walk.hpp"

namespace modcomb::detail {

/// For n below a prime modulus.
using RowPointMethods = MethodList<SumSteps, SumTable, SumBlocks>;

/// For any n, modulo a prime power.
using SumMethods = MethodList<SumWalk, SumShifted, SumByDigits>;

}  // namespace modcomb::detail
