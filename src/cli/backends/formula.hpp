// Answers `eval`. The operands of a query are the variables that --let does not give.
#pragma once

#include <atomic>

#include "backends/backend.hpp"
#include "modcomb/big.hpp"

namespace modcomb::cli {

class FormulaBackend final : public Backend {
 public:
  /// `explain` is told the plan for the first rows only.
  FormulaBackend(const Request& request, const Options& options, bool own_moduli, Explain explain = {});

  Answer value(const Query& query) override;
  void residues(const Rows& rows, std::size_t begin, std::span<u64> out) override;
  void residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) override;
  router::Numbers wide_residues(const Rows& rows, std::size_t count) override;
  std::vector<Answer> large_values(const Rows& rows, std::size_t begin, std::size_t end) override;

  /// For these queries, or for Options::expected_queries like them if that is more.
  [[nodiscard]] Plan plan(std::span<const Query> queries) const;

 private:
  struct Columns;

  template <class Entry>
  [[nodiscard]] big::Formula::Variables variables(const std::vector<std::span<const Entry>>& columns) const;
  [[nodiscard]] Plan plan(const big::Formula::Variables& values, router::Operands moduli) const;
  void explain_once(const big::Formula::Variables& values, router::Operands moduli);
  std::vector<Answer> values(const big::Formula::Variables& all, router::Operands moduli, std::size_t rows);
  std::vector<Answer> values(const Columns& columns);
  template <class Residue>
  void batch(const Rows& rows, std::size_t begin, std::span<Residue> out);

  const Request& request_;
  const Command& command_;
  big::Formula formula_;
  bool own_moduli_;
  Explain explain_;
  std::atomic<bool> explained_ = !explain_;
};

}  // namespace modcomb::cli
