// --signed: the answers of another backend, whose operands are n and k, times (-1)^(n-k).
#pragma once

#include <memory>

#include "backends/backend.hpp"

namespace modcomb::cli {

class SignedBackend final : public Backend {
 public:
  SignedBackend(const Request& request, std::unique_ptr<Backend> counts)
      : request_(request), counts_(std::move(counts)) {}

  Answer value(const Query& query) override;
  void residues(const Rows& rows, std::size_t begin, std::span<u64> out) override;
  void residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) override;
  router::Numbers wide_residues(const Rows&, std::size_t) override { return {}; }
  std::vector<Answer> large_values(const Rows&, std::size_t, std::size_t) override { return {}; }

 private:
  const Request& request_;
  std::unique_ptr<Backend> counts_;
};

}  // namespace modcomb::cli
