#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

/// libFuzzer saves the input of a run that aborts.
inline void require_same(const std::string& a, const std::string& b, const char* what) {
  if (a == b) return;
  std::fprintf(stderr, "%s:\n  %.2000s\n  %.2000s\n", what, a.c_str(), b.c_str());
  std::abort();
}
