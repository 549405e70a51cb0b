// Sets aside the program's macros, such as `#define int long long`, until restore_macros.hpp. Every public header
// stands between the two. They nest, and only the outermost pair acts.

#include "modcomb/detail/base/preamble/standard.hpp"

#pragma push_macro("MODCOMB_MACROS_HIDDEN")
#ifndef MODCOMB_MACROS_HIDDEN
#define MODCOMB_MACROS_HIDDEN
#include "modcomb/detail/generated/push_macros.hpp"
#endif
