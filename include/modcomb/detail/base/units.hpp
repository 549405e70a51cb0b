// Times and sizes as people say them.
#pragma once

#include "modcomb/detail/base/fail.hpp"

namespace modcomb::detail {

/// A number to three digits, and its unit. The text is an array, so that code that quotes it has no std::string to
/// destroy.
struct Quantity {
  char text[40];

  Quantity(double value, const char* unit) {
    std::snprintf(text, sizeof text, value >= 999 && value < 1e6 ? "%.0f %s" : "%.3g %s", value, unit);
  }
};

struct Unit {
  double least;  ///< The least quantity that is given in this unit.
  double size;
  const char* name;
};

/// The value in the first unit whose `least` it reaches. The units must descend, and the last must have a `least` of 0.
inline Quantity in_units(double value, const Unit* unit) {
  while (value < unit->least && unit->least > 0) ++unit;
  return {value / unit->size, unit->name};
}

inline constexpr double day_seconds = 86400;

inline Quantity as_time(double seconds) {
  constexpr double year = 365.25 * day_seconds;
  static constexpr Unit units[] = {{1e9 * year, 1e9 * year, "billion years"},
                                   {1e6 * year, 1e6 * year, "million years"},
                                   {2 * year, year, "years"},
                                   {2 * day_seconds, day_seconds, "days"},
                                   {7200, 3600, "hours"},
                                   {120, 60, "minutes"},
                                   {1, 1, "s"},
                                   {1e-3, 1e-3, "ms"},
                                   {0, 1e-6, "us"}};
  return in_units(seconds, units);
}

inline Quantity as_size(double bytes) {
  static constexpr Unit units[] = {{0x1p50, 0x1p50, "PiB"}, {0x1p40, 0x1p40, "TiB"}, {0x1p30, 0x1p30, "GiB"},
                                   {0x1p20, 0x1p20, "MiB"}, {0x1p10, 0x1p10, "KiB"}, {0, 1, "B"}};
  return in_units(bytes, units);
}

}  // namespace modcomb::detail
