// The queries of a stretch of input, in columns of words, as the library's batches take them.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "request.hpp"

namespace modcomb::cli {

/// Words that are not cleared first, so that pages which are never written cost nothing.
inline std::unique_ptr<u64[]> untouched_words(std::size_t count) { return std::unique_ptr<u64[]>(new u64[count]); }

class Rows {
 public:
  /// A query with a number that is negative, a fraction or past 64 bits, or with a parameter of its own. Its place in
  /// the columns holds ones, which every function accepts, so that it does not break up the batch. Its modulus is 0,
  /// which the router leaves out.
  struct Wide {
    std::size_t row;
    Query query;
  };

  /// The wide rows may take `wide_room` bytes, or by default as much as one column.
  Rows(const Request& request, bool own_moduli, std::size_t capacity, std::size_t wide_room = 0);

  void clear();
  void push(const Query& query);
  /// Counts `count` rows, of one line each, that were written straight into the columns.
  void grow(std::size_t count);
  /// Counts lines that hold no further row.
  void skip_lines(u64 count);
  /// About the line that comes next.
  void warn(std::string message) { warnings_.push_back({lines_, std::move(message)}); }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t room() const;
  [[nodiscard]] u64 lines() const { return lines_; }
  /// How many lines come before that of `row`.
  [[nodiscard]] u64 lines_before(std::size_t row) const;
  [[nodiscard]] bool own_moduli() const { return own_moduli_; }
  [[nodiscard]] u64* column(std::size_t index) const { return columns_[index].get(); }
  [[nodiscard]] u64* moduli() const { return moduli_.get(); }
  /// The operands of a multinomial's row.
  [[nodiscard]] std::span<const u64> parts(std::size_t row) const;
  [[nodiscard]] const std::vector<Wide>& wide() const { return wide_; }
  /// Those among the rows from `begin` to before `end`.
  [[nodiscard]] std::span<const Wide> wide(std::size_t begin, std::size_t end) const;
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }
  void get(std::size_t row, Query& query) const;

 private:
  struct Gap {
    std::size_t row;
    u64 lines_before;
  };

  const Request& request_;
  bool own_moduli_;
  std::size_t capacity_;
  std::size_t wide_room_;
  std::size_t size_ = 0;
  u64 lines_ = 0;
  std::vector<std::unique_ptr<u64[]>> columns_;  ///< One for each operand. A multinomial's holds where its parts end.
  std::unique_ptr<u64[]> moduli_;
  std::vector<u64> parts_;
  std::vector<Wide> wide_;
  std::size_t wide_bytes_ = 0;
  std::vector<Gap> gaps_;
  std::vector<Warning> warnings_;
};

}  // namespace modcomb::cli
