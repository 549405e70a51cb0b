// The functions that a formula can name: its own, and each counting function that gives one value.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "modcomb/detail/base/suggestion.hpp"
#include "modcomb/detail/formula/syntax/syntax.hpp"
#include "modcomb/detail/functions/word_calls.hpp"

namespace modcomb::detail {

struct Callee {
  std::string_view name;
  Op op;
  size_t arity;  ///< 0 for any number of arguments.
  Function function = Function::binom;
};

inline std::vector<Callee> all_callees() {
  std::vector<Callee> all{{"C", Op::call, 2},   {"binomial", Op::binomial, 2},   {"floor", Op::floor, 1},
                          {"gcd", Op::gcd, 2},  {"kronecker", Op::kronecker, 2}, {"sum", Op::sum, 3},
                          {"prod", Op::prod, 3}};
  for (const Signature& signature : all_signatures()) {
    if (signature.yield != Yield::number) continue;
    all.push_back({signature.name, Op::call, signature.variadic ? 0 : signature.arity(), signature.function});
  }
  return all;
}

inline std::optional<Callee> find_callee(std::string_view name) {
  for (const Callee& callee : all_callees()) {
    if (callee.name == name) return callee;
  }
  return std::nullopt;
}

/// "; did you mean X?" for a name that is no function, or nothing.
inline std::string callee_suggestion(std::string_view typed) {
  // What other tools call our functions.
  constexpr std::string_view synonyms[][2] = {
      {"choose", "binom"},       {"comb", "binom"},       {"nCr", "binom"},
      {"nPr", "perm"},           {"ff", "perm"},          {"summation", "sum"},
      {"legendre", "kronecker"}, {"jacobi", "kronecker"}, {"factorial2", "double_factorial"}};
  for (const auto& [theirs, ours] : synonyms) {
    if (typed == theirs) typed = ours;
  }
  std::vector<std::string> names;
  for (const Callee& callee : all_callees()) names.emplace_back(callee.name);
  return suggestion(typed, names);
}

inline const Signature& signature_of(Function function) {
  const std::span<const Signature> all = all_signatures();
  return *std::find_if(all.begin(), all.end(), [&](const Signature& one) { return one.function == function; });
}

/// Whether the node is a call that comes to factorials, or a product of such calls. Where a binomial has a fraction on
/// top, that row is set aside.
inline bool is_factorials(const Node& node) {
  if (node.op != Op::call) return node.op == Op::binomial || node.op == Op::ratio;
  return node.function == Function::double_factorial || is_ratio_function(node.function);
}

}  // namespace modcomb::detail
