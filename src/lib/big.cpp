// The GMP part of the library.
#include "modcomb/detail/base/preamble/linkage.hpp"

// This file is built with -O1, but its multi-word arithmetic needs -O2. The attribute stands here and in no header,
// since headers go into bundles and the GCC of the online judge Luogu rejects it.
#if defined(__OPTIMIZE__) && !defined(__clang__)
#undef MODCOMB_FAST
#define MODCOMB_FAST __attribute__((noinline, noclone, flatten, optimize("O2", "no-tree-vectorize")))
#endif

#include "modcomb/detail/big/rings.hpp"

#define MODCOMB_INSTANCE extern template
#include "instances.hpp"

#include "modcomb/detail/definitions/big.hpp"
#include "modcomb/detail/definitions/big_calls.hpp"
