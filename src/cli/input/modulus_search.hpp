// Tells from its cells whether a column such as "p" holds the modulus or a probability.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/layout.hpp"

namespace modcomb::cli {

/// Each undecided column of a layout is settled by the first of its cells that tells: a whole number above 1 makes it
/// the modulus, and a fraction makes it ignored. A 0, a 1, a word or an empty cell could be in either kind of column.
class ModulusSearch {
 public:
  /// No column is in question if the request or another column gives the modulus.
  ModulusSearch(Layout& layout, const Request& request);

  [[nodiscard]] bool done() const { return !layout_.has(Column::Role::undecided); }
  /// Throws if the row shows two columns to be the modulus.
  void examine(const Record& record);
  /// Ends the search. Gives a warning if a column stays ignored that may yet be meant as the modulus.
  std::optional<std::string> finish();

 private:
  void ignore_undecided();

  Layout& layout_;
  const Command& command_;
  std::vector<bool> only_doubtful_;  ///< For each column, whether every cell so far was 1, missing or mistyped.
};

/// Throws if a column that the search left undecided holds a modulus after all.
void check_undecided(const Record& record, const Layout& layout, const Command& command);

}  // namespace modcomb::cli
