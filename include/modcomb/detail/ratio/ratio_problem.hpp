// Ratios of factorials modulo one prime power, as the problem that most methods solve.
#pragma once

#include "modcomb/detail/base/lookup.hpp"
#include "modcomb/detail/plan/method.hpp"
#include "modcomb/detail/ratio/ratio_runs.hpp"

namespace modcomb::detail {

/// A tableless method returns the product of the runs. A tabled one builds a RatioTable, and also has ratios(factor,
/// table, columns, out) for batches of words. `ratios` is static and not virtual, so that only programs with a batch
/// compile its kernels.
template <class Int>
struct RatioProblem {
  const Factor<Int>& factor;
  const RingCosts& costs;
  bool below_p = true;              ///< Whether every top is below p.
  const Runs<Int>* runs = nullptr;  ///< The runs of the one ratio that a tableless method is asked about.
};

template <class Int>
struct RatioTable : KeptTable {
  FullTable full{};  ///< The view for inline look-ups. Its size is 0 unless this is a full 32-bit table.

  /// The ratio without its factors p.
  virtual Int unit(const Expansion<Int>& expansion, const Task& task) const = 0;

  /// The ratio modulo q, with its factors p, as a plain residue.
  virtual Int ratio(const WordRatio& one) const = 0;
};

template <class Int>
const char* unless_factored(const Factor<Int>& factor) {
  return factor.prime ? nullptr : "it needs the primes of the modulus";
}

template <class Int>
const char* unless_square_free(const Factor<Int>& factor) {
  return factor.e > 1 ? "it needs a square-free modulus" : unless_factored(factor);
}

}  // namespace modcomb::detail
