// The methods for each kind of problem. The planner knows them only through these lists. Of two that cost the same, it
// takes the earlier.
#pragma once

#include "modcomb/detail/moduli/tree/tree.hpp"
#include "modcomb/detail/q/q_chirp.hpp"
#include "modcomb/detail/q/q_products.hpp"
#include "modcomb/detail/ratio/direct/direct.hpp"
#include "modcomb/detail/ratio/direct/direct_short.hpp"
#include "modcomb/detail/ratio/granville/granville.hpp"
#include "modcomb/detail/ratio/lucas.hpp"
#include "modcomb/detail/ratio/pascal.hpp"
#include "modcomb/detail/ratio/polynomial/polynomial.hpp"
#include "modcomb/detail/ratio/sparse.hpp"
#include "modcomb/detail/ratio/sqrt/sqrt.hpp"
#include "modcomb/detail/ratio/table/table.hpp"
#include "modcomb/detail/row/row_walk.hpp"
#include "modcomb/detail/sum/sum_below_p.hpp"
#include "modcomb/detail/sum/sum_digits.hpp"
#include "modcomb/detail/sum/sum_table.hpp"

namespace modcomb::detail {

/// Tried on a ratio of words before any planning.
using QuickMethod = ShortProduct;

/// Tried on the ratios of a batch with many moduli, against the others.
using JointMethod = Tree;

template <class... More>
using RatioMethodsWith = MethodList<Direct, Sqrt, Lucas, Factorials, Sparse, Granville, Polynomial, Tree, More...>;
template <class Int>
using RatioMethods =
    std::conditional_t<std::is_integral_v<Int>, RatioMethodsWith<>, RatioMethodsWith<BlockPolynomials>>;

using WholeMethods = MethodList<Pascal>;
using RowMethods = MethodList<RowWalk>;
using RowsMethods = MethodList<PascalRule>;
using RowPointMethods = MethodList<SumSteps, SumTable, SumBlocks>;
using SumMethods = MethodList<SumWalk, SumStrides, SumByDigits>;
using QMethods = MethodList<QDirect, QChirp, QFactorials>;

}  // namespace modcomb::detail
