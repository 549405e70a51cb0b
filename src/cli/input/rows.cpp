#include "input/rows.hpp"

#include <algorithm>

namespace modcomb::cli {
namespace {

// A warning takes far more memory than its line, so no more than these wait to be shown.
constexpr std::size_t max_warnings = 256;

}  // namespace

Rows::Rows(const Request& request, bool own_moduli, std::size_t capacity, std::size_t wide_room)
    : request_(request),
      own_moduli_(own_moduli),
      capacity_(capacity),
      wide_room_(std::max(wide_room, capacity * sizeof(u64))),
      columns_(request.command->arity()),
      moduli_(untouched_words(capacity)) {
  for (auto& column : columns_) column = untouched_words(capacity);
}

void Rows::clear() {
  size_ = 0;
  lines_ = 0;
  wide_bytes_ = 0;
  parts_.clear();
  wide_.clear();
  gaps_.clear();
  warnings_.clear();
}

std::size_t Rows::room() const {
  if (warnings_.size() >= max_warnings) return 0;
  // A short expression can stand for a huge number, so the size of the text does not bound these.
  return wide_bytes_ > wide_room_ ? 0 : capacity_ - size_;
}

void Rows::push(const Query& query) {
  const bool wide = query.has_fraction() || query.parameter ||
                    !std::all_of(query.operands.begin(), query.operands.end(), is_word) ||
                    (own_moduli_ && !is_word(*query.modulus));
  if (wide) {
    wide_.push_back({size_, query});
    constexpr std::size_t bytes_beside_limbs = 64;
    const auto count = [&](const mpz_class& x) { wide_bytes_ += bytes_beside_limbs + 8 * mpz_size(x.get_mpz_t()); };
    std::for_each(query.operands.begin(), query.operands.end(), count);
    if (query.modulus) count(*query.modulus);
    if (query.parameter) count(*query.parameter);
    std::for_each(query.denominators.begin(), query.denominators.end(), count);
  }
  const auto word = [&](const mpz_class& value) -> u64 { return wide ? 1 : value.get_ui(); };
  if (request_.command->variadic()) {
    for (std::size_t i = 0; i < query.operands.size() && !wide; ++i) parts_.push_back(word(query.operands[i]));
    columns_[0][size_] = parts_.size();
  } else {
    for (std::size_t i = 0; i < query.operands.size(); ++i) columns_[i][size_] = word(query.operands[i]);
  }
  if (own_moduli_) moduli_[size_] = wide ? 0 : word(*query.modulus);
  grow(1);
}

void Rows::grow(std::size_t count) {
  size_ += count;
  lines_ += count;
}

void Rows::skip_lines(u64 count) {
  if (count == 0) return;
  lines_ += count;
  if (!gaps_.empty() && gaps_.back().row == size_) gaps_.pop_back();
  gaps_.push_back({size_, lines_});
}

u64 Rows::lines_before(std::size_t row) const {
  const auto after = std::partition_point(gaps_.begin(), gaps_.end(), [&](const Gap& gap) { return gap.row <= row; });
  return after == gaps_.begin() ? row : after[-1].lines_before + (row - after[-1].row);
}

std::span<const u64> Rows::parts(std::size_t row) const {
  const u64 begin = row == 0 ? 0 : columns_[0][row - 1];
  return std::span(parts_).subspan(begin, columns_[0][row] - begin);
}

std::span<const Rows::Wide> Rows::wide(std::size_t begin, std::size_t end) const {
  const auto first_from = [&](std::size_t row) {
    return std::partition_point(wide_.begin(), wide_.end(), [&](const Wide& w) { return w.row < row; });
  };
  return {first_from(begin), first_from(end)};
}

void Rows::get(std::size_t row, Query& query) const {
  const auto wide = std::partition_point(wide_.begin(), wide_.end(), [&](const Wide& w) { return w.row < row; });
  if (wide != wide_.end() && wide->row == row) {
    query = wide->query;
    return;
  }
  const bool variadic = request_.command->variadic();
  query.denominators.clear();
  query.parameter.reset();
  query.operands.resize(variadic ? parts(row).size() : request_.command->arity());
  for (std::size_t i = 0; i < query.operands.size(); ++i) {
    query.operands[i] = static_cast<unsigned long>(variadic ? parts(row)[i] : columns_[i][row]);
  }
  if (own_moduli_) {
    query.modulus = to_mpz(moduli_[row]);
  } else {
    query.modulus = request_.modulus;
  }
}

}  // namespace modcomb::cli
