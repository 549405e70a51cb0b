// What the forest of series is asked for.
#pragma once

#include "modcomb/detail/big/integer.hpp"
#include "modcomb/detail/series/recurrence.hpp"

namespace modcomb::detail {

/// The stretch of steps 0 .. steps - 1 of a recurrence, modulo a power of an odd prime.
struct SeriesPoint {
  u64 steps;
  mpz_class modulus;
  /// Residues in [0, modulus), up to one common factor that is a unit.
  SeriesStretch<mpz_class> value{};
};

}  // namespace modcomb::detail
