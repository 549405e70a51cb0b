#include "bundle/bundler.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "bundle/shrink.hpp"
#include "failure.hpp"
#include "modcomb/version.hpp"
#include "suggestion.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr std::string_view notice = "// modcomb " MODCOMB_VERSION ", (c) the modcomb authors, MIT licence\n";

// With several statements to a line, compilers take an `if` for one that was meant to guard the next statement too.
constexpr std::string_view quiet_begin =
    "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wmisleading-indentation\"\n";
constexpr std::string_view quiet_end = "#pragma GCC diagnostic pop\n";

/// A directive that the bundler takes out: an #include of the library, or a #pragma once.
struct Site {
  std::size_t begin;
  std::size_t end;
  std::string_view path;  ///< Empty for the pragma.
  bool conditional;
};

/// The header that the argument of an #include names, or nothing if it is not the library's.
std::string_view library_path(std::string_view argument) {
  if (argument.size() < 2 || (argument.back() != '>' && argument.back() != '"')) return {};
  const std::string_view path = argument.substr(1, argument.size() - 2);
  if (path == "modcomb.hpp") return "modcomb/modcomb.hpp";  // the single-file form
  return path.starts_with("modcomb/") ? path : std::string_view();
}

std::vector<Site> find_sites(std::string_view source, std::span<const Token> tokens) {
  const auto offset = [&](std::string_view part) { return static_cast<std::size_t>(part.data() - source.data()); };
  std::vector<Site> sites;
  int conditions = 0;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].kind != Token::Kind::directive) continue;
    const Directive directive(tokens.subspan(i));
    if (directive.opens_condition()) ++conditions;
    if (directive.closes_condition()) --conditions;
    const std::string_view argument = directive.argument();
    const std::string_view path = directive.name() == "include" ? library_path(argument) : std::string_view();
    if (path.empty() && !(directive.name() == "pragma" && argument == "once")) continue;
    sites.push_back({offset(tokens[i].text), offset(argument) + argument.size(), path, conditions > 0});
  }
  return sites;
}

/// A bundle links no library, so a header's include of its definitions loses its condition.
std::string unlinked(std::string_view header) {
  constexpr std::string_view condition = "#ifndef MODCOMB_LINKED\n";
  constexpr std::string_view end = "#endif\n";
  std::string text(header);
  if (const std::size_t at = text.find(condition); at != npos) {
    text.erase(at, condition.size());
    text.erase(text.find(end, at), end.size());
  }
  return text;
}

class Expander {
 public:
  /// With `guarded`, the preprocessor decides which copy of a header counts.
  Expander(std::span<const Header> headers, bool guarded) : headers_(headers), guarded_(guarded) {}

  /// The header, and before or within it those it includes, less the ones that have been given already.
  std::string expand(const Site& site) {
    const std::set<std::string_view> before = given_;
    std::string text;
    append(site.path, text);
    if (site.conditional) given_ = before;
    return text;
  }

 private:
  [[nodiscard]] const Header& find(std::string_view path) const {
    const auto found = std::find_if(headers_.begin(), headers_.end(), [&](const Header& h) { return h.path == path; });
    if (found != headers_.end()) return *found;
    const std::size_t folder = std::string_view("modcomb/").size();
    std::vector<std::string> names;
    for (const Header& header : headers_) names.emplace_back(header.path.substr(folder));
    throw bad_input("there is no header " + cite(path) + suggestion(path.substr(folder), names));
  }

  void append(std::string_view path, std::string& out) {
    if (path.ends_with("_macros.hpp")) return append("modcomb/base/standard.hpp", out);
    const Header& header = find(path);
    if (!given_.insert(header.path).second) return;
    if (guarded_) {
      const std::string guard = "MODCOMB_HEADER_" + std::to_string(&header - headers_.data());
      out.append("#ifndef ").append(guard).append("\n#define ").append(guard).append("\n");
    }
    std::size_t done = 0;
    const std::string text = unlinked(header.text);
    for (const Site& site : find_sites(text, tokenize(text))) {
      out += text.substr(done, site.begin - done);
      if (!site.path.empty()) append(site.path, out);
      done = site.end + (text.substr(site.end).starts_with('\n') ? 1 : 0);
    }
    out.append(text.substr(done)).append(guarded_ ? "\n#endif\n" : "\n");
  }

  std::span<const Header> headers_;
  bool guarded_;
  std::set<std::string_view> given_;
};

void shrink_all(std::vector<std::string>& insertions, std::span<const Token> user) {
  std::string all;
  for (const std::string& text : insertions) all += text;
  const Renaming renaming = choose_short_names(tokenize(all), user);
  for (std::string& text : insertions) {
    if (!text.empty()) text = std::string(quiet_begin).append(shrink(tokenize(text), renaming)).append(quiet_end);
  }
}

}  // namespace

std::string bundle(std::string_view source, const std::string& file, std::span<const Header> headers, Style style) {
  if (source.find('\0') != npos) throw bad_input(file + " is not C++ source in UTF-8; save it in that encoding");
  const std::vector<Token> tokens = tokenize(source);
  std::vector<Site> sites = find_sites(source, tokens);
  std::erase_if(sites, [](const Site& site) { return site.path.empty(); });
  if (sites.empty()) return std::string(source);

  const bool conditional = std::any_of(sites.begin(), sites.end(), [](const Site& site) { return site.conditional; });
  Expander expander(headers, conditional && sites.size() > 1);
  std::vector<std::string> insertions;
  for (const Site& site : sites) {
    try {
      insertions.push_back(expander.expand(site));
    } catch (const Failure& failure) {
      throw failure.at(file, 1 + static_cast<u64>(std::count(source.begin(), source.begin() + site.begin, '\n')));
    }
  }
  if (style == Style::smallest) shrink_all(insertions, tokens);

  std::string out;
  std::size_t done = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    out.append(source.substr(done, sites[i].begin - done)).append(i == 0 ? notice : "").append(insertions[i]);
    // The line end of the #include is still to come.
    if (!insertions[i].empty()) out.pop_back();
    done = sites[i].end;
  }
  return out.append(source.substr(done));
}

}  // namespace modcomb::cli
