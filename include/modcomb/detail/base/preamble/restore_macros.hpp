// Undoes hide_macros.hpp.

#pragma pop_macro("MODCOMB_MACROS_HIDDEN")
#ifndef MODCOMB_MACROS_HIDDEN
#include "modcomb/detail/generated/pop_macros.hpp"
#endif
