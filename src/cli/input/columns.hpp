// What a column of a file may hold, and the names that say so.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "commands.hpp"

namespace modcomb::cli {

struct Column {
  enum class Role {
    operand,
    modulus,
    q,
    ignored,
    undecided,  ///< Named as a modulus often is, but so is a probability. It is ignored unless its cells show more.
    unnamed,    ///< After the last name. It may hold notes, but a number there has spilled out of its own column.
  };

  Role role = Role::ignored;
  std::string name;
  std::size_t operand = 0;  ///< Its place among the query's operands.

  [[nodiscard]] bool used() const { return role == Role::operand || role == Role::modulus || role == Role::q; }
};

/// The column that a cell of a header names, after `operands_so_far` columns of operands.
Column column_named(std::string_view cell, const Command& command, std::size_t operands_so_far);

/// The columns that --columns lists. Throws unless they are the command's, with every operand and none twice.
std::vector<Column> listed_columns(std::string_view list, const Command& command);

}  // namespace modcomb::cli
