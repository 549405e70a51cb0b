// Decides the conditions of #if and its relatives, as far as what is known of macros allows.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "bundle/tokens.hpp"

namespace modcomb::cli {

enum class Truth { no, maybe, yes };

/// What is known of a macro.
struct Macro {
  Truth defined = Truth::maybe;
  std::optional<std::uint64_t> value{};  ///< What it stands for in a condition.

  bool operator==(const Macro&) const = default;
};

inline constexpr Macro undefined_macro{Truth::no, 0};

/// Takes a macro's name. It is also given the operand of a __has_include, with its quotes or angle brackets.
using MacroLookup = std::function<Macro(std::string_view)>;

/// The value of a decimal literal such as 201703L.
std::optional<std::uint64_t> decimal_value(const Token& token);

/// Whether the condition of a directive that starts a branch holds. That of an #else does.
Truth holds(const Directive& directive, const MacroLookup& lookup);

/// For each macro that is settled, whether it is defined, as 1.
using Settled = std::map<std::string_view, bool>;

/// The header less the branches that the settled macros rule out. No condition that is left names one of them.
std::string resolve_conditions(std::string_view header, const Settled& settled);

}  // namespace modcomb::cli
