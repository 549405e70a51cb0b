// Both translation units include the whole library, so a definition that is not inline fails to link.
#pragma once

#include <modcomb/modcomb.hpp>
#ifdef BIG
#include <modcomb/big.hpp>
#endif

using Mint = modcomb::DynamicModInt<>;

void print_binomial(int n, int k);
