// Turns the text after the preamble into rows.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "input/entries.hpp"
#include "input/layout.hpp"
#include "input/plain.hpp"
#include "input/rows.hpp"

namespace modcomb::cli {

/// Every line can go through parse_query. One that does, and holds plain digits, becomes the model for scan_plain,
/// so the fast path reads only shapes of line that the general path has accepted.
class Reader {
 public:
  enum class Path { fast, general };

  Reader(const Request& request, const Layout& layout, Path path = Path::fast)
      : request_(request), layout_(layout), path_(path) {}

  /// Whether a line's meaning depends on the one before, so that one reader must see the whole file.
  static bool is_sequential(const Layout& layout) { return layout.entries != Layout::Entries::none; }

  /// Moves lines from the front of `text`, which lies in a Block, to `rows` while there is room. Stops at a bad line,
  /// and returns what is wrong with it.
  std::optional<Failure> read(std::string_view& text, Rows& rows);

 private:
  static constexpr std::size_t dropped = ~std::size_t{0};
  static constexpr std::size_t modulus = dropped - 1;

  void read_general(std::string_view& text, Rows& rows);
  void read_plain(std::string_view& text, Rows& rows);
  void learn_shape();

  const Request& request_;
  const Layout& layout_;
  Path path_;
  Record record_;
  Query query_;
  EntryRun entry_run_;
  std::vector<Step> steps_;
  std::vector<std::size_t> targets_;  ///< For each step, its column in Rows, `modulus` or `dropped`.
};

}  // namespace modcomb::cli
