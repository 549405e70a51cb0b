// All of modcomb that needs only the standard library: everything but big.hpp.
#pragma once

#include "modcomb/detail/base/preamble/standard20.hpp"

#include "modcomb/detail/base/preamble/hide_macros.hpp"

#include "modcomb/arith.hpp"
#include "modcomb/compact.hpp"
#include "modcomb/dynamic_modint.hpp"
#include "modcomb/engine.hpp"
#include "modcomb/errors.hpp"
#include "modcomb/exact.hpp"
#include "modcomb/modint.hpp"
#include "modcomb/options.hpp"
#include "modcomb/prime.hpp"
#include "modcomb/table.hpp"
#include "modcomb/version.hpp"

#include "modcomb/detail/base/preamble/restore_macros.hpp"
