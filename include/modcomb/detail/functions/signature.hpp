// All that the front ends know of a counting function.
#pragma once

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

enum class Yield { number, row, triangle };

struct Signature {
  Function function;
  const char* name;
  const char* operands[3];  ///< The operands' names, and null after the last.
  const char* summary;
  const char* example;       ///< Operands and options for the command's help. Null if the command has no such name.
  size_t columns = 0;        ///< How many operands vary within a batch; the rest are parameters. 0 for no batch.
  bool zero_past_n = false;  ///< Whether it is 0 for k > n, as it is for k < 0.
  bool variadic = false;     ///< Whether its one operand comes any number of times.
  bool shares_work = false;  ///< Whether a batch's queries share work, so that a longer batch costs less for each.
  Yield yield = Yield::number;

  constexpr size_t arity() const { return operands[2] ? 3 : operands[1] ? 2 : 1; }

  void check(size_t count) const {
    if (variadic || count == arity()) return;
    fail_domain("%s takes %llu operands, not %llu", name, Printed{arity()}, Printed{count});
  }
};

}  // namespace modcomb::detail
