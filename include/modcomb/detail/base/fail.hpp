// Throwing the library's errors. A message is a printf pattern, since joining strings at each throw is slow to compile.
#pragma once

#include "modcomb/errors.hpp"

#include <cstdarg>
#include <cstdio>

#define MODCOMB_PRINTF(pattern_index) \
  __attribute__((cold, noinline, format(MODCOMB_PRINTF_STYLE, pattern_index, pattern_index + 1)))
#ifdef __MINGW_PRINTF_FORMAT
#define MODCOMB_PRINTF_STYLE __MINGW_PRINTF_FORMAT
#else
#define MODCOMB_PRINTF_STYLE printf
#endif

namespace modcomb::detail {

/// The type that %llu prints.
using Printed = unsigned long long;

MODCOMB_NOINLINE inline std::string formatted_list(const char* pattern, std::va_list arguments) {
  std::va_list again;
  va_copy(again, arguments);
  std::string text(static_cast<std::size_t>(std::vsnprintf(nullptr, 0, pattern, again)), ' ');
  va_end(again);
  std::vsnprintf(text.data(), text.size() + 1, pattern, arguments);
  return text;
}

MODCOMB_PRINTF(1) inline std::string formatted(const char* pattern, ...) {
  std::va_list arguments;
  va_start(arguments, pattern);
  std::string text = formatted_list(pattern, arguments);
  va_end(arguments);
  return text;
}

[[noreturn]] MODCOMB_PRINTF(1) inline void fail_domain(const char* pattern, ...) {
  std::va_list arguments;
  va_start(arguments, pattern);
  const std::string text = formatted_list(pattern, arguments);
  va_end(arguments);
  throw DomainError(text);
}

[[noreturn]] MODCOMB_PRINTF(2) inline void fail_limit(LimitError::Kind kind, const char* pattern, ...) {
  std::va_list arguments;
  va_start(arguments, pattern);
  const std::string text = formatted_list(pattern, arguments);
  va_end(arguments);
  throw LimitError(kind, text);
}

[[noreturn]] MODCOMB_NOINLINE inline void fail_overflow(const char* text) { throw OverflowError(text); }

}  // namespace modcomb::detail
