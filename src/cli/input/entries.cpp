#include "input/entries.hpp"

#include "input/parse.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

/// `row` has no operand k, so its column may hold anything.
std::optional<mpz_class> k_of(const Record& record, const Layout& layout) {
  if (record.cells.size() <= layout.entry_k_column) return std::nullopt;
  try {
    return read_cell(record.cells[layout.entry_k_column], layout, "in column k");
  } catch (const Failure&) {
    return std::nullopt;
  }
}

}  // namespace

bool EntryRun::continues(const Record& record, const Query& query, const Layout& layout) {
  const std::optional<mpz_class> k = k_of(record, layout);
  const bool same_row = query.operands == row_.operands && query.modulus == row_.modulus;
  const bool is_next = next_k_ && k == next_k_ && same_row;
  const bool is_first = k == 0;
  if (!is_next && !is_first && layout.entries == Layout::Entries::of_triangles) {
    throw bad_input(cite(trimmed(record.text)) +
                    " is out of order for an entry of a triangle; to ask for triangles, name their column rows");
  }
  if (is_first) row_ = query;
  next_k_.reset();
  if ((is_next || is_first) && *k < query.operands[0]) next_k_ = *k + 1;
  return is_next;
}

}  // namespace modcomb::cli
