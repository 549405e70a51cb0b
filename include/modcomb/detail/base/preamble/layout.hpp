// Keeps apart the files of one program whose standard libraries lay out strings, vectors and functions differently.
//
// A linker keeps one copy of each inline function, and tells them apart by name alone. So under any layout but the
// platform's usual one, the whole library has a namespace of that layout's own. Only the exceptions and the run-time
// moduli are shared.
#pragma once

#include <cstddef>

#if defined(_LIBCPP_VERSION)
#define MODCOMB_LAYOUT 3
#define MODCOMB_LAYOUT_NAME modcomb_layout_libcxx
#elif defined(_GLIBCXX_DEBUG) && _GLIBCXX_USE_CXX11_ABI
#define MODCOMB_LAYOUT 4
#define MODCOMB_LAYOUT_NAME modcomb_layout_debug
#elif defined(_GLIBCXX_DEBUG)
#define MODCOMB_LAYOUT 6
#define MODCOMB_LAYOUT_NAME modcomb_layout_debug_old_strings
#elif _GLIBCXX_USE_CXX11_ABI
#define MODCOMB_LAYOUT 2
#define MODCOMB_LAYOUT_NAME modcomb_layout_libstdcxx
#else
#define MODCOMB_LAYOUT 5
#define MODCOMB_LAYOUT_NAME modcomb_layout_old_strings
#endif

#if defined(__APPLE__) || defined(__FreeBSD__) || defined(__OpenBSD__) || defined(__ANDROID__)
#define MODCOMB_USUAL_LAYOUT 3
#else
#define MODCOMB_USUAL_LAYOUT 2
#endif

// The build defines MODCOMB_LINKED as the library's layout, and a file with another one compiles the headers.
#if defined(MODCOMB_LINKED) && MODCOMB_LINKED > 1 && MODCOMB_LINKED != MODCOMB_LAYOUT
#undef MODCOMB_LINKED
#undef MODCOMB_BIG_LINKED
#endif

// The namespace is renamed by a macro. An inline namespace declared once would not do: Clang leaves it out of the
// symbols of a namespace that is reopened through it.
#if MODCOMB_LAYOUT != MODCOMB_USUAL_LAYOUT
#define MODCOMB_RENAMED
#define modcomb MODCOMB_LAYOUT_NAME
#endif
