// A pass: one evaluation of a formula for some rows, in one arithmetic.
#pragma once

#include <vector>

#include "modcomb/detail/formula/exact/scope.hpp"
#include "modcomb/detail/formula/modular/engines.hpp"

namespace modcomb::detail {

/// What the forecast has found for each node, by its id.
struct NodeCosts {
  std::vector<double> ns;       ///< The time of all its evaluations, with those of its operands.
  std::vector<double> term_ns;  ///< For a loop, the time of the quickest term sampled.
};

/// A pass as the forecast sees it.
struct PassOutline {
  const Scope& scope;
  EnginePointer engine;                 ///< Null if each row has its own modulus.
  Callback<mpz_class(size_t)> modulus;  ///< That of a row.
  bool p_adic = false;
  double weight = 1;  ///< How many rows each of the scope's stands for.
};

}  // namespace modcomb::detail
