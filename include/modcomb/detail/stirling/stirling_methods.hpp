// The methods for Stirling and Bell numbers. No two may have the same name.
#pragma once

#include "modcomb/detail/stirling/stirling_recurrence.hpp"
#include "modcomb/detail/stirling/stirling_table.hpp"

namespace modcomb::detail {

using StirlingMethods = MethodList<  //
    StirlingRecurrence,              //
    StirlingTableMethod>;

}  // namespace modcomb::detail
