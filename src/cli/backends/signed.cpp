#include "backends/signed.hpp"

namespace modcomb::cli {
namespace {

bool has_odd_difference(const Rows& rows, std::size_t row) {
  return (rows.column(0)[row] - rows.column(1)[row]) % 2 != 0;
}

}  // namespace

Answer SignedBackend::value(const Query& query) {
  Answer answer = counts_->value(query);
  mpz_class& count = std::get<mpz_class>(answer);
  if (count != 0 && (query.operands[0] - query.operands[1]) % 2 != 0) count = query.modulus.value_or(0) - count;
  return answer;
}

void SignedBackend::residues(const Rows& rows, std::size_t begin, std::span<u64> out) {
  counts_->residues(rows, begin, out);
  const u64 shared_modulus = rows.own_moduli() ? 0 : router::to_word(*request_.modulus);
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (out[i] != 0 && has_odd_difference(rows, begin + i))
      out[i] = (rows.own_moduli() ? rows.moduli()[begin + i] : shared_modulus) - out[i];
  }
}

void SignedBackend::residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) {
  counts_->residues(rows, begin, out);
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (out[i] != 0 && has_odd_difference(rows, begin + i)) out[i] = *request_.modulus - out[i];
  }
}

}  // namespace modcomb::cli
