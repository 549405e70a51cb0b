// Exact integer expressions: 1e9+7, 2**61-1, (1e9+7)^2, 1_000_000, 0xff, 20!.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <string_view>

namespace modcomb::cli {

inline constexpr std::size_t max_number_bits = std::size_t{1} << 22U;
inline constexpr std::size_t max_nesting = 100;

/// Evaluates ASCII text. A Failure's message is a predicate, such as "is not a whole number", for the caller to put
/// the text and its place in front of.
mpz_class evaluate(std::string_view text);

}  // namespace modcomb::cli
