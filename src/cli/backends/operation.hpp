// Answers the commands that are the router's operations.
#pragma once

#include "backends/backend.hpp"
#include "router/router.hpp"

namespace modcomb::cli {

/// With the parameters, or with the denominator after the first.
router::Numbers all_operands(const Request& request, const Query& query);

class OperationBackend final : public Backend {
 public:
  /// Tables of engines that are not in use may take `idle_bytes`, beside the memory that `options` allow.
  OperationBackend(const Request& request, const Options& options, u64 idle_bytes, bool own_moduli, Explain explain);

  Answer value(const Query& query) override;
  void residues(const Rows& rows, std::size_t begin, std::span<u64> out) override;
  void residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) override;
  router::Numbers wide_residues(const Rows& rows, std::size_t count) override;
  std::vector<Answer> large_values(const Rows&, std::size_t, std::size_t) override { return {}; }

 private:
  template <class Residue>
  void batch(const Rows& rows, std::size_t begin, std::span<Residue> out);

  const Request& request_;
  const router::Operation& operation_;
  router::Numbers parameters_;
  router::Router router_;
};

}  // namespace modcomb::cli
