// What a variable of a formula may be given: one number, or a column of them.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <span>
#include <variant>

#include "modcomb/detail/base/integers.hpp"

namespace modcomb::detail {

class FormulaState;

using FormulaValues = std::variant<mpq_class, std::span<const mpz_class>, std::span<const mpq_class>,
                                   std::span<const u64>, std::span<const i64>>;

/// GMP leaves a fraction as it was made, and cannot compute with one that is not in lowest terms.
inline mpq_class lowest_terms(mpq_class x) {
  if (x.get_den() == 0) fail_domain("the denominator must not be 0");
  x.canonicalize();
  return x;
}

/// How many entries a column has. Nothing for one number.
inline std::optional<size_t> length_of(const FormulaValues& values) {
  const auto length = [](const auto& given) -> std::optional<size_t> {
    if constexpr (requires { given.size(); }) return given.size();
    return std::nullopt;
  };
  return std::visit(length, values);
}

}  // namespace modcomb::detail
