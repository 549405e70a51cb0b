// Stops a compiler in an older mode at one error. It would go on after an #error, but cannot after a missing file.
#pragma once

#if __cplusplus < 201703L
#include <C++17 is needed for modcomb: compile with -std=c++17>
#endif
