// The methods for each kind of problem. The planner knows them only through these lists. Of two that cost the same, it
// takes the earlier.
#pragma once

#include "modcomb/methods/direct.hpp"
#include "modcomb/methods/granville.hpp"
#include "modcomb/methods/lucas.hpp"
#include "modcomb/methods/pascal.hpp"
#include "modcomb/methods/polynomial.hpp"
#include "modcomb/methods/q_chirp.hpp"
#include "modcomb/methods/q_products.hpp"
#include "modcomb/methods/row_sums.hpp"
#include "modcomb/methods/row_walk.hpp"
#include "modcomb/methods/short.hpp"
#include "modcomb/methods/sparse.hpp"
#include "modcomb/methods/sqrt.hpp"
#include "modcomb/methods/sum_digits.hpp"
#include "modcomb/methods/sum_table.hpp"
#include "modcomb/methods/table.hpp"
#include "modcomb/methods/tree.hpp"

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
