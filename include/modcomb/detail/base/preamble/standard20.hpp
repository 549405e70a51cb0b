// As standard.hpp, for the headers that need C++20. It comes first in them, so that the error names the right flag.
#pragma once

#if __cplusplus <= 201703L
#include <C++20 is needed for this part of modcomb: compile with -std=c++20>
#endif
