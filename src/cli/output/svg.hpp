// Pascal's triangle as a picture, coloured by residue.
#pragma once

#include <cstddef>

#include "output/printer.hpp"

namespace modcomb::cli {

inline constexpr std::size_t max_svg_rows = 2048;

/// `triangle` holds rows, from row 0 on.
void draw_svg(const Answer& triangle, const mpz_class& modulus, const Printer::Sink& sink);

}  // namespace modcomb::cli
