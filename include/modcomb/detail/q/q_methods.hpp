// The methods for products of the terms q^i - 1. The planner knows them only through this list.
#pragma once

#include "modcomb/detail/q/q_chirp.hpp"
#include "modcomb/detail/q/q_products.hpp"

namespace modcomb::detail {

using QMethods = MethodList<QDirect, QChirp, QFactorials>;

}  // namespace modcomb::detail
