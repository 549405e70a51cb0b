// Pascal's triangle as a picture, coloured by residue.
#pragma once

#include <cstddef>
#include <string>

#include "answer.hpp"

namespace modcomb::cli {

inline constexpr std::size_t max_svg_rows = 2048;

/// `triangle` holds rows, from row 0 on.
std::string draw_svg(const Answer& triangle, const mpz_class& modulus);

}  // namespace modcomb::cli
