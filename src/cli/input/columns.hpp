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
    constant,  ///< A variable of a formula that --let gives too.
    ignored,
    undecided,  ///< Named as a modulus often is, but so is a probability. It is ignored unless its cells show more.
    unnamed,    ///< After the last name. It may hold notes, but a number there has spilled out of its own column.
  };

  Role role = Role::ignored;
  std::string name;
  std::size_t operand = 0;  ///< Its place among the query's operands, or among the command's constants.
  bool m_for_k = false;

  /// Whether it must have the same value in every row.
  [[nodiscard]] bool is_fixed() const { return role == Role::q || role == Role::constant; }
  [[nodiscard]] bool used() const { return role == Role::operand || role == Role::modulus || is_fixed(); }
  [[nodiscard]] bool means_the_same(const Column& other) const {
    return role == other.role && operand == other.operand;
  }
};

/// The column that a cell of a header names, after `operands_so_far` columns of operands.
Column column_named(std::string_view cell, const Command& command, std::size_t operands_so_far);

/// A formula may have both n and N, so column_named gives a variable only the column that is spelt as it is. This gives
/// each variable that has none a column whose name differs in letter case.
void match_other_case(std::vector<Column>& columns, const Command& command);

/// As in "n and k".
std::string operand_names(const Command& command);

/// Many tasks write C(n, m) mod p. So the one column named m becomes k, if the command has a k, no column is named for
/// it, and another column may give the modulus or `modulus_given` says that something else does.
void take_m_as_k(std::vector<Column>& columns, const Command& command, bool modulus_given);

/// The columns that --columns lists. Throws unless they are the command's, with every operand and none twice.
std::vector<Column> listed_columns(std::string_view list, const Command& command, bool modulus_given);

}  // namespace modcomb::cli
