// The counting functions as ratios of factorials, with their conventions outside the triangle.
#pragma once

#include <span>

#include "modcomb/methods/ratio.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

/// 0, or plus or minus a ratio.
template <class Index>
struct Count {
  int sign = 0;
  Ratio<Index> ratio{};
};

template <class Index>
Count<Index> binom_count(const Index& n, const Index& k, bool negate = false) {
  if (k < 0 || k > n) return {};
  return {negate ? -1 : 1, {n, {k, n - k}}};
}

inline void check_operands(Function function, size_t count) {
  size_t needed = 2;
  if (function == Function::multinomial) return;
  if (function == Function::qbinom) needed = 3;
  for (const Function unary : {Function::factorial, Function::catalan, Function::row, Function::triangle})
    needed -= function == unary;
  if (count != needed)
    throw DomainError("this function takes " + std::to_string(needed) + " operands, not " + std::to_string(count));
}

/// For the functions that are ratios. Index is signed, and wide enough for any sum of the operands.
template <class Index>
Count<Index> count_of(Function function, std::span<const Index> operands) {
  if (function == Function::multinomial) {
    Count<Index> count{1, {0, {}}};
    for (const Index& k : operands) {
      if (k < 0) return {};
      count.ratio.top += k;
      if (k > 1 || operands.size() == 2) count.ratio.bottoms.push_back(k);
    }
    return count;
  }
  const Index &n = operands.front(), &k = operands.back();
  switch (function) {
    case Function::factorial:
      if (n < 0) throw DomainError("n! is not defined for negative n");
      return {1, {n, {}}};
    case Function::perm:
      return k < 0 || k > n ? Count<Index>{} : Count<Index>{1, {n, {n - k}}};
    case Function::catalan:
      return n <= 0 ? binom_count(n, n) : Count<Index>{1, {2 * n, {n, n + 1}}};
    case Function::multichoose:
      return n == 0 && k == 0 ? binom_count(n, k) : binom_count(Index(n + k - 1), k);
    case Function::binom_extended:
      if (n < 0 && k >= 0) return binom_count(Index(k - n - 1), k, k % 2 != 0);
      if (n < 0) return binom_count(Index(-k - 1), Index(n - k), (n - k) % 2 != 0);
      return binom_count(n, k);
    default:
      return binom_count(n, k);
  }
}

/// The last row of a triangle, or the one row, that is asked for.
template <class Index>
void check_row(const Index& n) {
  if (n < 0) throw DomainError("Pascal's triangle has no negative row");
}

}  // namespace modcomb::detail
