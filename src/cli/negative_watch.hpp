// binom of a fraction is the polynomial x (x-1) ... (x-k+1) / k!, but binom of a negative whole number is 0 unless
// --extended is given. Someone who asks for both kinds of N expects one rule, and is warned.
#pragma once

#include <cstddef>
#include <optional>

#include "input/rows.hpp"

namespace modcomb::cli {

/// Sees the queries of one run, in order, and picks at most one to warn at.
class NegativeWatch {
 public:
  static constexpr const char* message =
      "binom gives 0 where N is a negative whole number; --extended gives N (N-1) ... (N-K+1) / K! there, as for a "
      "fraction";

  explicit NegativeWatch(const Request& request)
      : watching_(request.command->is(Function::binom) && !request.extended), seen_quotient_(request.query.quotient) {}

  bool warns_at(const Query& query) {
    if (!watching_) return false;
    seen_quotient_ = seen_quotient_ || query.quotient || query.has_fraction();
    seen_zero_ = seen_zero_ || (!query.has_fraction() && query.operands[0] < 0 && query.operands[1] >= 0);
    watching_ = !(seen_quotient_ && seen_zero_);
    return !watching_;
  }

  /// The row to warn at among the first `count`, if there is one. Fractions and negative numbers are in wide rows.
  std::optional<std::size_t> warns_at(const Rows& rows, std::size_t count) {
    for (const auto& [row, query] : rows.wide()) {
      if (!watching_ || row >= count) break;
      if (warns_at(query)) return row;
    }
    return std::nullopt;
  }

 private:
  bool watching_;
  bool seen_quotient_;
  bool seen_zero_ = false;
};

}  // namespace modcomb::cli
