// Checks that need no test library, so that a bare compiler command builds these programs.
#pragma once

#include <cstdio>
#include <cstdlib>

#define CHECK(...) check((__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define CHECK_THROWS(Error, ...) CHECK(throws<Error>([&] { (void)(__VA_ARGS__); }))

inline void check(bool holds, const char* text, const char* file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, text);
  std::exit(1);
}

template <class Error, class Work>
bool throws(const Work& work) {
  try {
    work();
  } catch (const Error&) {
    return true;
  }
  return false;
}
