// Reads back what `row` and `triangle` write as CSV: a record for each entry, where a query is a whole row.
#pragma once

#include <optional>

#include "input/layout.hpp"

namespace modcomb::cli {

/// The entry with k = 0 stands for its row, and the entries that follow it in order ask for nothing more.
class EntryRun {
 public:
  /// Whether `record`, parsed as `query`, is the next entry of the row under way. Takes every record in turn.
  bool continues(const Record& record, const Query& query, const Layout& layout);

 private:
  Query row_;
  std::optional<mpz_class> next_k_;  ///< None between rows.
};

}  // namespace modcomb::cli
