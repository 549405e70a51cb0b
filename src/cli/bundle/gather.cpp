#include "bundle/gather.hpp"

#include <algorithm>
#include <map>

#include "bundle/branches.hpp"
#include "bundle/edits.hpp"
#include "bundle/own_header.hpp"
#include "bundle/program.hpp"
#include "failure.hpp"
#include "modcomb/detail/base/suggestion.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr std::size_t deepest_include = 200;  // As in GCC.

/// With its last slash. A source on standard input or in a pipe counts as being in the current folder.
std::string include_folder(const std::string& file) {
  const bool piped = file == "/dev/stdin" || file.starts_with("/dev/fd/") || file.starts_with("/proc/self/fd/");
  return piped ? "" : file.substr(0, file.rfind('/') + 1);
}

void check_encoding(std::string_view text, const std::string& file) {
  if (text.find('\0') != npos) throw bad_input(file + " is not C++ source in UTF-8; save it in that encoding");
}

class Gatherer {
 public:
  Gatherer(std::span<const Header> headers, const BundleOptions& options) : headers_(headers), options_(options) {}

  Gathered run(std::string_view source, const std::string& file) {
    check_encoding(source, file);
    source_folder_ = include_folder(file);
    const std::optional<SourceFile> itself = options_.find_file(file);
    if (itself) {
      Seen& seen = record_of(*itself);
      seen.open = 1;
      anywhere_.set(seen.macro, {Truth::yes});
    }
    copy(source, file);
    return std::move(result_);
  }

 private:
  /// One of the user's files.
  struct Seen {
    std::string macro;  ///< It counts as defined where the file has been put in.
    int open = 0;       ///< How many copies are being written.
    Extent last{0, 0};
    bool last_at_top = false;
  };

  /// Where a directive is, for messages.
  struct Place {
    const std::string& file;
    std::string_view text_before;

    [[nodiscard]] u64 line() const {
      return 1 + static_cast<u64>(std::count(text_before.begin(), text_before.end(), '\n'));
    }
  };

  std::string& out() { return result_.text; }

  /// Between two declarations at file scope.
  [[nodiscard]] bool at_top() const { return brackets_ == 0 && after_declaration_; }

  void copy(std::string_view text, const std::string& file) {
    const auto offset = [&](std::string_view part) { return static_cast<std::size_t>(part.data() - text.data()); };
    const std::vector<Token> tokens = tokenize(text);
    std::size_t done = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      if (tokens[i].kind != Token::Kind::directive) {
        note_code(tokens[i].text);
        continue;
      }
      const Directive directive = Code(tokens).directive(i);
      const std::size_t begin = offset(tokens[i].text);
      out() += text.substr(done, begin - done);
      i += directive.tokens().size() - 1;
      // A comment after the directive stays.
      done = offset(tokens[i - 1].text) + tokens[i - 1].text.size();
      const std::string_view line = text.substr(begin, done - begin);
      const Place place{file, text.substr(0, begin)};
      if (directive.name() != "include" || anywhere_.compiled() == Truth::no) {
        write_directive(with_known_files(line, directive, place));
      } else if (!take_include(directive.argument(), place)) {
        out() += line;
      }
    }
    out() += text.substr(done);
  }

  void note_code(std::string_view token) {
    if (anywhere_.compiled() == Truth::no) return;
    brackets_ += is_among(token, " ( [ { ") ? 1 : is_among(token, " ) ] } ") ? -1 : 0;
    after_declaration_ = token == ";" || token == "}";
  }

  void write_directive(const std::string& line) {
    const std::vector<Token> tokens = tokenize(line);
    const bool was_skipped = anywhere_.compiled() == Truth::no;
    anywhere_.follow(Directive(tokens));
    at_a_judge_.follow(Directive(tokens));
    const bool skipped = anywhere_.compiled() == Truth::no;
    if (was_skipped && !skipped) result_.skipped.back().end = out().size();
    out() += line;
    if (skipped && !was_skipped) result_.skipped.push_back({out().size(), npos});
  }

  std::string with_known_files(std::string_view line, const Directive& directive, const Place& place) {
    const Code code(directive.tokens());
    Edits edits(line);
    for (std::size_t i = 0; i < code.size(); ++i) {
      if (code[i] != "__has_include" || code[i + 1] != "(" || code[i + 3] != ")") continue;
      if (const std::string_view path = library_path(code[i + 2]); !path.empty()) {
        const auto is_it = [&](const Header& header) { return header.path == path; };
        edits.replace(code[i], code[i + 3], std::any_of(headers_.begin(), headers_.end(), is_it) ? "1" : "0");
      } else if (const std::optional<SourceFile> file = find(code[i + 2], place)) {
        if (is_given(record_of(*file)) || !copy_of_library(*file).empty()) edits.replace(code[i], code[i + 3], "1");
      }
    }
    return edits.finish();
  }

  /// Looks beside the including file, as compilers do, and then beside the source.
  [[nodiscard]] std::optional<SourceFile> find(std::string_view operand, const Place& place) const {
    if (operand.size() < 3 || operand.front() != '"' || operand.back() != '"') return {};
    const std::string path(operand.substr(1, operand.size() - 2));
    if (path.front() == '/') return options_.find_file(path);
    std::optional<SourceFile> file = options_.find_file(include_folder(place.file) + path);
    return file ? file : options_.find_file(source_folder_ + path);
  }

  /// The library's header that a file is a copy of, or nothing.
  [[nodiscard]] std::string_view copy_of_library(const SourceFile& file) const {
    const std::string path = "/" + file.path;
    if (path.ends_with("/modcomb.hpp") && file.text.find(bundle_notice_end) != npos) return "modcomb/modcomb.hpp";
    for (const Header& header : headers_) {
      if (path.ends_with("/" + std::string(header.path))) return header.path;
    }
    return {};
  }

  Seen& record_of(const SourceFile& file) {
    const auto [entry, is_new] = seen_.try_emplace(file.identity);
    if (is_new) {
      entry->second.macro = "MODCOMB_FILE_" + std::to_string(seen_.size());
      anywhere_.presume_undefined(entry->second.macro);
    }
    return entry->second;
  }

  [[nodiscard]] bool is_given(const Seen& seen) const { return anywhere_.macro(seen.macro).defined == Truth::yes; }

  /// Writes what takes the place of an #include, or returns false if that stays.
  bool take_include(std::string_view operand, const Place& place) {
    if (const std::string_view path = library_path(operand); !path.empty()) return note_library(path, place);
    const bool wanted = at_a_judge_.compiled() != Truth::no;
    const std::optional<SourceFile> file = find(operand, place);
    if (!file) {
      if (wanted && operand.starts_with('"') && !is_known_header(operand)) {
        const std::string message = std::string(operand) + " is not found, so the bundle still includes it";
        options_.warn(Warning{0, message}.text(place.file, place.line()));
      }
      return false;
    }
    if (const std::string_view path = copy_of_library(*file); !path.empty()) return wanted && note_library(path, place);
    Seen& seen = record_of(*file);
    const OwnHeader header = prepare_header(file->text, level_ + 1);
    if (is_given(seen) && !matters_again(header, seen)) return true;
    if (!wanted) return false;
    check_encoding(file->text, file->path);
    if (level_ == deepest_include) {
      throw bad_input(std::string(operand) + " includes itself without end; give it a #pragma once")
          .at(place.file, place.line());
    }
    put_in(header, file->path, seen);
    if (out().size() > max_source_bytes) throw past_limit("with " + file->path + ", the source is larger than 16 MiB");
    return true;
  }

  bool note_library(std::string_view path, const Place& place) {
    try {
      path = find_header(headers_, path).path;
    } catch (const Failure& failure) {
      throw failure.at(place.file, place.line());
    }
    if (result_.includes.empty() && anywhere_.compiled() == Truth::yes) {
      result_.portable = anywhere_.macro("MODCOMB_NO_AVX512").defined == Truth::yes;
    }
    const std::size_t begin = out().size();
    out().append("#include <").append(path).append(">");
    result_.includes.push_back({{begin, out().size()}, path, anywhere_.compiled() != Truth::yes});
    return true;
  }

  bool matters_again(const OwnHeader& header, const Seen& seen) {
    if (header.once) return false;
    if (!header.guard.empty()) return anywhere_.macro(header.guard).defined != Truth::yes;
    // Only a condition can end a cycle of files that have no guards.
    if (seen.open > 0) return anywhere_.in_condition();
    if (!seen.last_at_top || !at_top()) return true;
    const std::string_view text = out();
    return could_differ(text.substr(seen.last.begin, seen.last.end - seen.last.begin), text.substr(seen.last.end));
  }

  void put_in(const OwnHeader& header, const std::string& file, Seen& seen) {
    // Where it is not known which copy comes first, a guard does the work of the #pragma once.
    const bool certain = anywhere_.compiled() == Truth::yes && anywhere_.macro(seen.macro).defined == Truth::no;
    const bool needs_guard = header.once && !certain;
    if (needs_guard) copy("#ifndef " + seen.macro + "\n#define " + seen.macro + "\n", file);
    if (!header.guard.empty()) {
      anywhere_.presume_undefined(header.guard);
      at_a_judge_.presume_undefined(header.guard);
    }
    anywhere_.set(seen.macro, {Truth::yes});
    const std::size_t begin = out().size();
    const bool began_at_top = at_top();
    ++seen.open;
    ++level_;
    copy(header.text, file);
    --level_;
    --seen.open;
    seen.last = {begin, out().size()};
    seen.last_at_top = began_at_top;
    if (needs_guard) copy("#endif\n", file);
    // Whether or not this copy was the first, there has now been one.
    anywhere_.set(seen.macro, {Truth::yes});
    if (!header.guard.empty()) anywhere_.set(header.guard, {Truth::yes});
  }

  std::span<const Header> headers_;
  const BundleOptions& options_;
  std::string source_folder_;
  Branches anywhere_{Branches::Setting::anywhere};
  Branches at_a_judge_{Branches::Setting::at_a_judge};
  std::map<std::string, Seen> seen_;  ///< By identity.
  std::size_t level_ = 0;
  int brackets_ = 0;
  bool after_declaration_ = true;
  Gathered result_;
};

}  // namespace

std::vector<Token> Gathered::tokens() const {
  std::vector<Token> kept;
  auto next = skipped.begin();
  bool in_directive = false;
  for (const Token& token : tokenize(text)) {
    const auto at = static_cast<std::size_t>(token.text.data() - text.data());
    while (next != skipped.end() && next->end <= at) ++next;
    const bool is_end = token.kind == Token::Kind::directive_end;
    if (!in_directive && (is_end || (next != skipped.end() && at >= next->begin))) continue;
    in_directive = token.kind == Token::Kind::directive || (in_directive && !is_end);
    kept.push_back(token);
  }
  return kept;
}

std::string_view library_path(std::string_view operand) {
  if (operand.size() < 2 || (operand.back() != '>' && operand.back() != '"')) return {};
  const std::string_view path = operand.substr(1, operand.size() - 2);
  if (path == "modcomb.hpp") return "modcomb/modcomb.hpp";  // the single-file form
  return path.starts_with("modcomb/") ? path : std::string_view();
}

const Header& find_header(std::span<const Header> headers, std::string_view path) {
  const auto found = std::find_if(headers.begin(), headers.end(), [&](const Header& h) { return h.path == path; });
  if (found != headers.end()) return *found;
  const std::size_t folder = std::string_view("modcomb/").size();
  std::vector<std::string> names;
  names.reserve(headers.size());
  for (const Header& header : headers) names.emplace_back(header.path.substr(folder));
  throw bad_input("there is no header " + cite(path) + detail::suggestion(path.substr(folder), names));
}

Gathered gather(std::string_view source, const std::string& file, std::span<const Header> headers,
                const BundleOptions& options) {
  return Gatherer(headers, options).run(source, file);
}

}  // namespace modcomb::cli
