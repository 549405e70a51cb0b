// One source for the compiled library and for the headers alone.
//
// A public header declares its functions with MODCOMB_API, and includes their inline definitions unless MODCOMB_LINKED
// is defined. The library compiles the same definitions, still inline, so a linker that meets both takes either.
// big.hpp goes by MODCOMB_BIG_LINKED, since a program may link libmodcomb and not libmodcomb_big.
#pragma once

#include <cstddef>

// A bundle is a whole program in one file, so it has one layout.
#ifndef MODCOMB_BUNDLED
#include "modcomb/detail/base/preamble/layout.hpp"
#endif

#if defined(_WIN32) || defined(__CYGWIN__)
#define MODCOMB_VISIBLE
#define MODCOMB_EXPORT __attribute__((dllexport))
#else
/// Marks a type whose identity must be the same in every module, so that one can catch what another throws.
#define MODCOMB_VISIBLE __attribute__((visibility("default")))
#define MODCOMB_EXPORT MODCOMB_VISIBLE
#endif

// Marks a function that the compiled library exports. Never put it on a constructor: of a constructor's two symbols,
// Clang would emit only one.
#ifdef MODCOMB_BUILDING
#define MODCOMB_API MODCOMB_EXPORT __attribute__((used))
#else
#define MODCOMB_API
#endif

// Marks a function that is compiled once, and not again into its callers. It is for the slow path beside a quick one,
// and for kernels and helpers with many callers, where the benchmarks show a gain in speed or in the time to compile.
#ifdef __clang__
#define MODCOMB_NOINLINE __attribute__((noinline))
#else
#define MODCOMB_NOINLINE __attribute__((noinline, noclone))
#endif

// Marks a few instructions that belong in the loop of whoever calls them.
#define MODCOMB_ALWAYS __attribute__((always_inline))

// Marks multi-word arithmetic that is compiled once, with all that it calls inlined. src/lib/big.cpp redefines it to
// add -O2.
#if defined(__OPTIMIZE__) && !defined(__clang__)
#define MODCOMB_FAST __attribute__((noinline, noclone, flatten))
#else
#define MODCOMB_FAST MODCOMB_NOINLINE
#endif
