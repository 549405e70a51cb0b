// Stops a compiler in a mode before C++17 at one error, by including a missing file: after an #error it would go on.
#pragma once

#if __cplusplus < 201703L
#include <C++17 is needed for modcomb: compile with -std=c++17>
#endif
