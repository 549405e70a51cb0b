#pragma once

#ifdef CHECKED
#define _GLIBCXX_DEBUG
#endif

#include <modcomb/dynamic_modint.hpp>

// With the whole library in both translation units, a definition that is not inline fails to link.
#ifdef WHOLE
#include <modcomb/big.hpp>
#include <modcomb/modcomb.hpp>
#endif

using Mint = modcomb::DynamicModInt<>;

/// Prints the version, how the library is reached, and some values.
void report();
