// Stops a compiler in a mode before C++20 at one error, as standard.hpp does for C++17. A header that needs C++20
// includes this first, so that the error names the right flag.
#pragma once

#if __cplusplus <= 201703L
#include <C++20 is needed for this part of modcomb: compile with -std=c++20>
#endif
