// What a caller can ask of an engine, and the plans that it reports back.
#pragma once

#include <array>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "modcomb/errors.hpp"

namespace modcomb {

enum class Method { automatic, direct, pascal, table, lucas, granville, polynomial, sqrt, sparse };

enum class Function {
  binom,
  binom_extended,
  factorial,
  perm,
  multinomial,
  catalan,
  multichoose,
  qbinom,
  binom_sum,
  row,
  triangle
};

struct Progress {
  double fraction = 0;  ///< An estimate in [0, 1].
  double seconds = 0;   ///< Since the call began.
};

struct Options {
  unsigned threads = 1;                               ///< The most that one call may use; 0 is all cores.
  std::uint64_t max_memory = std::uint64_t{4} << 30;  ///< Bytes for tables and work space.
  double max_seconds = 600;                           ///< A call estimated to take longer is refused.
  Method method = Method::automatic;
  std::uint64_t expected_queries = 0;               ///< How many queries the engine will see in all, if known.
  std::function<bool(const Progress&)> progress{};  ///< Called on the calling thread; false cancels.
};

struct Plan {
  /// How the factor base^exponent of the modulus is served.
  struct Step {
    std::string base;
    unsigned exponent = 1;
    Method method = Method::direct;
    Method digit_method = Method::direct;  ///< Differs from `method` only under Lucas's theorem.
    std::string reason;
    double seconds = 0;
    std::uint64_t bytes = 0;
  };

  std::string modulus;
  std::vector<Step> steps;
  double seconds = 0;
  std::uint64_t bytes = 0;
};

namespace detail {

inline constexpr std::array<std::string_view, 9> method_names = {"automatic", "direct",     "pascal", "table", "lucas",
                                                                 "granville", "polynomial", "sqrt",   "sparse"};

inline std::string three_digits(double value, const char* unit) {
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), value >= 999 && value < 1e6 ? "%.0f" : "%.3g", value);
  return std::string(text.data(), static_cast<std::size_t>(length)) + unit;
}

inline std::string seconds_text(double seconds) {
  if (seconds < 1e-3) return three_digits(seconds * 1e6, " us");
  return seconds < 1 ? three_digits(seconds * 1e3, " ms") : three_digits(seconds, " s");
}

inline std::string bytes_text(double bytes) {
  for (const char* unit : {" B", " KiB", " MiB"}) {
    if (bytes < 1024) return three_digits(bytes, unit);
    bytes /= 1024;
  }
  return three_digits(bytes, " GiB");
}

inline std::string power_text(const std::string& base, unsigned exponent) {
  return exponent == 1 ? base : base + "^" + std::to_string(exponent);
}

}  // namespace detail

inline std::string_view to_string(Method method) { return detail::method_names.at(static_cast<std::size_t>(method)); }

inline Method parse_method(std::string_view name) {
  std::string known;
  for (std::size_t i = 0; i < detail::method_names.size(); ++i) {
    if (name == detail::method_names[i]) return static_cast<Method>(i);
    known.append(i == 0 ? "" : ", ").append(detail::method_names[i]);
  }
  throw DomainError(std::string("unknown method \"").append(name).append("\": choose one of ").append(known));
}

inline std::string to_string(const Plan& plan) {
  const auto cost = [](double seconds, std::uint64_t bytes) {
    return "about " + detail::seconds_text(seconds) + " and " + detail::bytes_text(static_cast<double>(bytes)) + "\n";
  };
  std::string factors;
  std::string lines;
  for (const Plan::Step& step : plan.steps) {
    const std::string factor = detail::power_text(step.base, step.exponent);
    factors.append(factors.empty() ? " = " : " * ").append(factor);
    lines.append("  mod ").append(factor).append(": ").append(to_string(step.method));
    if (step.digit_method != step.method) lines.append(", digits by ").append(to_string(step.digit_method));
    lines.append(" (").append(step.reason).append("), ").append(cost(step.seconds, step.bytes));
  }
  if (factors == " = " + plan.modulus) factors.clear();
  return "modulus " + plan.modulus + factors + "\n" + lines + "in all: " + cost(plan.seconds, plan.bytes);
}

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream, const Plan& plan) {
  return stream << to_string(plan);
}

}  // namespace modcomb
