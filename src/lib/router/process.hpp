// What the front ends share with the library: the process's threads, cores, memory and instruction set, and grouping.
#pragma once

#include "modcomb/detail/base/groups.hpp"
#include "modcomb/detail/base/system.hpp"
#include "modcomb/detail/base/threads/threads.hpp"
#include "modcomb/detail/simd/isa.hpp"

namespace modcomb::router {

using detail::Affinity;
using detail::Cores;
using detail::Groups;
using detail::Helpers;
using detail::memory_room;
using detail::Thread;
using detail::usable_cores;

/// Throws if MODCOMB_SIMD is set, but names no instruction set.
inline void check_instruction_set() { detail::active_isa(); }

}  // namespace modcomb::router
