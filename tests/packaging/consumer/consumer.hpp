#pragma once

#include <modcomb/dynamic_modint.hpp>
#include <modcomb/table.hpp>
#include <modcomb/version.hpp>

// With the whole library in both translation units, a definition that is not inline fails to link.
#ifdef WHOLE
#include <modcomb/big.hpp>
#include <modcomb/modcomb.hpp>
#endif

using Mint = modcomb::DynamicModInt<>;

void print_binomial(int n, int k);
