// What computes the answers: the router for a counting function or arithmetic, or a big::Formula for `eval`.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "input/rows.hpp"

namespace modcomb::cli {

/// Its errors are the library's. Any number of threads may share it.
class Backend {
 public:
  /// Is told the plans, under --explain.
  using Explain = std::function<void(const std::string&)>;

  Backend() = default;
  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;
  virtual ~Backend() = default;

  virtual Answer value(const Query& query) = 0;

  // The residues of the rows from `begin` on, as many as `out` has room for. Those of wide rows mean nothing.
  virtual void residues(const Rows& rows, std::size_t begin, std::span<u64> out) = 0;
  virtual void residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) = 0;

  /// The residues of the wide rows among the first `count`, or none if those are better taken one by one.
  virtual router::Numbers wide_residues(const Rows& rows, std::size_t count) = 0;

  /// The answers of a few rows from `begin` to before `end`, wide or not, where answers may be of any size. None, if
  /// rows gain nothing by going together.
  virtual std::vector<Answer> large_values(const Rows& rows, std::size_t begin, std::size_t end) = 0;
};

}  // namespace modcomb::cli
