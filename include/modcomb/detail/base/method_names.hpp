// Methods and factors as messages name them.
#pragma once

#include "modcomb/detail/base/fail.hpp"

namespace modcomb {

enum class Method;

namespace detail {

/// In the order of the enum Method, in options.hpp.
inline constexpr const char* method_names[] = {"automatic", "direct",     "pascal", "table",  "lucas",
                                               "granville", "polynomial", "sqrt",   "sparse", "tree"};
inline constexpr std::size_t method_count = sizeof method_names / sizeof *method_names;

inline const char* name_of(Method method) {
  const auto index = static_cast<std::size_t>(method);
  if (index >= method_count) throw std::out_of_range("the method is not a Method");
  return method_names[index];
}

inline std::string power_text(const std::string& base, unsigned exponent) {
  return formatted(exponent == 1 ? "%s" : "%s^%u", base.c_str(), exponent);
}

}  // namespace detail
}  // namespace modcomb
