// Runs the command's reader on text in memory, for the unit tests and the fuzzers.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "input/preamble.hpp"
#include "input/reader.hpp"

namespace modcomb::cli::testing {

/// Gives its bytes `piece` at a time, as a pipe might.
class MemoryInput final : public Input {
 public:
  MemoryInput(std::string_view bytes, std::size_t piece) : bytes_(bytes), piece_(piece) {}

  std::size_t read(std::span<char> into) override {
    const std::size_t size = bytes_.copy(into.data(), std::min(into.size(), piece_));
    bytes_.remove_prefix(size);
    return size;
  }
  bool ready(int) override { return true; }
  [[nodiscard]] bool is_terminal() const override { return false; }
  [[nodiscard]] std::string name() const override { return "file"; }

 private:
  std::string_view bytes_;
  std::size_t piece_;
};

struct Reading {
  Reader::Path path = Reader::Path::fast;
  std::size_t piece = 1U << 20U;
  std::size_t block_bytes = 1U << 16U;
  std::size_t block_rows = 1U << 12U;
  bool line_numbers = false;
};

inline Request request_for(std::string_view command, std::optional<mpz_class> modulus = std::nullopt) {
  Request request;
  request.command = &find_command(command);
  request.modulus = std::move(modulus);
  return request;
}

inline std::string describe(const Query& query) {
  std::string text;
  for (std::size_t i = 0; i < query.operands.size(); ++i) text.append(i == 0 ? "" : " ").append(query.at(i).get_str());
  if (query.modulus) text.append(" mod ").append(query.modulus->get_str());
  return text;
}

/// The queries, as "5 2 mod 7|6 3 mod 7|", then any failure, as "!2 file:3: message" with its exit status, and then
/// the warnings, as the command shows them.
inline std::string read_all(std::string_view bytes, Request request, const Reading& how = {}) {
  MemoryInput input(bytes, how.piece);
  Blocks blocks(input);
  std::string seen;
  std::string warnings;
  std::optional<u64> lines;
  try {
    const Preamble preamble = read_preamble(blocks, request);
    lines = preamble.lines;
    for (const Warning& warning : preamble.warnings) warnings += warning.text("file", 1);
    Reader reader(request, preamble.layout, how.path);
    Rows rows(request, !request.modulus && preamble.layout.has(Column::Role::modulus), how.block_rows);
    Query query;
    for (Block block; blocks.next(block, how.block_bytes, preamble.layout.dialect);) {
      for (std::string_view text = block.text(); !text.empty();) {
        const std::optional<Failure> failure = reader.read(text, rows);
        for (std::size_t row = 0; row < rows.size(); ++row) {
          rows.get(row, query);
          if (how.line_numbers) seen.append(std::to_string(*lines + rows.lines_before(row) + 1)).append(":");
          seen.append(describe(query)).append("|");
        }
        for (const Warning& warning : rows.warnings()) warnings += warning.text("file", *lines + 1);
        *lines += rows.lines();
        if (failure) throw Failure(*failure);
      }
    }
  } catch (const Failure& failure) {
    seen.append("!").append(std::to_string(static_cast<int>(failure.status()))).append(" ");
    seen += (lines ? failure.at("file", *lines + 1) : failure).what();
  }
  return seen + warnings;
}

}  // namespace modcomb::cli::testing
