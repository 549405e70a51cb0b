// The methods for a ratio of factorials. The planner knows them only through these lists.
#pragma once

#include "modcomb/detail/ratio/direct/direct.hpp"
#include "modcomb/detail/ratio/direct/direct_short.hpp"
#include "modcomb/detail/ratio/granville/granville.hpp"
#include "modcomb/detail/ratio/lucas.hpp"
#include "modcomb/detail/ratio/pascal.hpp"
#include "modcomb/detail/ratio/polynomial/polynomial.hpp"
#include "modcomb/detail/ratio/polynomial/polynomial_blocks.hpp"
#include "modcomb/detail/ratio/sparse.hpp"
#include "modcomb/detail/ratio/sqrt/sqrt.hpp"
#include "modcomb/detail/ratio/table/table.hpp"

namespace modcomb::detail {

/// A placeholder for the remainder tree, which needs many moduli and is in moduli/tree/. It is listed here so that a
/// user who forces it is told why it does not apply.
struct TreeByName : AnyMethod {
  static constexpr Method name = Method::tree;

  template <class Problem>
  static const char* obstacle(const Problem&) {
    return "it serves batches of ratios with a modulus for each query";
  }
};

/// Tried on a ratio of words before any planning.
using QuickMethod = ShortProduct;

template <class... More>
using RatioMethodsWith =
    MethodList<Direct, Sqrt, Lucas, Factorials, Sparse, Granville, Polynomial, TreeByName, More...>;

/// The methods modulo one prime power. BlockPolynomials serves only those past a word.
template <class Int>
using RatioMethods =
    std::conditional_t<std::is_integral_v<Int>, RatioMethodsWith<>, RatioMethodsWith<BlockPolynomials>>;

/// For binomials modulo all of m at once.
using WholeMethods = MethodList<Pascal>;

}  // namespace modcomb::detail
