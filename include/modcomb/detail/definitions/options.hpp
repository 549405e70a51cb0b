// The definitions for options.hpp.
#pragma once

#include "modcomb/detail/base/method_names.hpp"
#include "modcomb/detail/base/units.hpp"
#include "modcomb/options.hpp"

namespace modcomb {
namespace detail {

inline std::string cost_text(double seconds, std::uint64_t bytes) {
  return formatted("about %s and %s\n", as_time(seconds).text, as_size(static_cast<double>(bytes)).text);
}

}  // namespace detail

inline std::string_view to_string(Method method) { return detail::name_of(method); }

inline Method parse_method(std::string_view name) {
  std::string known;
  for (std::size_t i = 0; i < detail::method_count; ++i) {
    if (name == detail::method_names[i]) return static_cast<Method>(i);
    known.append(i == 0 ? "" : ", ").append(detail::method_names[i]);
  }
  detail::fail_domain("unknown method \"%.*s\": choose one of %s", static_cast<int>(name.size()), name.data(),
                      known.c_str());
}

inline std::string to_string(const Plan& plan) {
  std::string factors;
  std::string lines;
  for (const Plan::Step& step : plan.steps) {
    const std::string factor = detail::power_text(step.base, step.exponent);
    const bool phrase = factor.find(' ') != std::string::npos;
    if (!phrase) factors.append(factors.empty() ? "" : " * ").append(factor);
    lines.append(factor.empty() ? "  " : detail::formatted("  mod %s: ", factor.c_str()))
        .append(to_string(step.method));
    if (step.digit_method != step.method) lines.append(", digits by ").append(to_string(step.digit_method));
    lines.append(" (").append(step.reason).append("), ").append(detail::cost_text(step.seconds, step.bytes));
  }
  std::string text = plan.modulus.empty() ? "no modulus" : "modulus ";
  text.append(plan.modulus);
  if (!factors.empty() && factors != plan.modulus) text.append(" = ").append(factors);
  return text.append("\n").append(lines).append("in all: ").append(detail::cost_text(plan.seconds, plan.bytes));
}

}  // namespace modcomb
