// The queries of a sweep, singly or a batch of rows at a time.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "input/rows.hpp"
#include "sweep/selection.hpp"

namespace modcomb::cli {

Query query_at(const Request& request, const mpz_class& value);

class SweepRows {
 public:
  SweepRows(const Request& request, std::size_t capacity, std::size_t wide_bytes);

  Rows rows;
  std::optional<Failure> failure;  ///< Of the value after the last row.

  /// Makes the next batch, and gives false if none is left. Under --where a batch may be short or empty: the search for
  /// its values ends after about `seconds`.
  bool fill(double seconds);

  void value_of(std::size_t row, mpz_class& value) const {
    mpz_add_ui(value.get_mpz_t(), range_.first.get_mpz_t(), offsets_[row]);
  }

  /// The share of the range that is done once this batch is.
  [[nodiscard]] double share_done() const;

 private:
  bool push_words(std::span<const u64> offsets);
  /// Gives how many it has taken.
  std::size_t push_queries(std::span<const u64> offsets);

  const Request& request_;
  const Sweep& sweep_;
  const Range& range_;
  Selection selection_;
  std::vector<u64> selected_;
  std::span<const u64> waiting_;  ///< The end of selected_, which is in no batch yet.
  std::vector<u64> offsets_;      ///< Of the rows, and then of any failure.
};

}  // namespace modcomb::cli
