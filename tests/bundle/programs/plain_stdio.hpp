// Makes the code that follows take the C library for one other than glibc.
#pragma once

#include <cstdio>

#undef _IO_EOF_SEEN
