#include "bundle/bundler.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "bundle/conditions.hpp"
#include "bundle/layout.hpp"
#include "bundle/program.hpp"
#include "bundle/reach.hpp"
#include "bundle/shrink.hpp"
#include "failure.hpp"
#include "modcomb/version.hpp"
#include "suggestion.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

constexpr std::string_view notice = "// modcomb " MODCOMB_VERSION ", (c) the modcomb authors, MIT licence\n";

// A field may have lost its readers. With several statements to a line, compilers take an `if` for one that was meant
// to guard the next statement too.
constexpr std::string_view quiet_begin =
    "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wunused\"\n"
    "#pragma GCC diagnostic ignored \"-Wmisleading-indentation\"\n";
constexpr std::string_view quiet_end = "#pragma GCC diagnostic pop\n";

/// A directive that the bundler takes out: an #include of the library, or a #pragma once.
struct Site {
  std::size_t begin;
  std::size_t end;
  std::string_view path;  ///< Empty for the pragma.
  bool conditional;
  std::size_t first_token;
  std::size_t end_token;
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
    sites.push_back({offset(tokens[i].text), offset(argument) + argument.size(), path, conditions > 0, i,
                     i + directive.tokens().size()});
  }
  return sites;
}

/// The macros that a bundle settles for the library's code. It links no library.
Settled settled_macros() {
  return {
      {"MODCOMB_BUNDLED", true}, {"MODCOMB_LINKED", false}, {"MODCOMB_BIG_LINKED", false}, {"MODCOMB_BUILDING", false}};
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
    // One guard around the whole insertion takes the place of these.
    if (path == "modcomb/base/restore_macros.hpp") return;
    if (path == "modcomb/base/hide_macros.hpp") path = "modcomb/base/standard.hpp";
    const Header& header = find(path);
    if (!given_.insert(header.path).second) return;
    if (guarded_) {
      const std::string guard = "MODCOMB_HEADER_" + std::to_string(&header - headers_.data());
      out.append("#ifndef ").append(guard).append("\n#define ").append(guard).append("\n");
    }
    std::size_t done = 0;
    const std::string text = resolve_conditions(header.text, settled_);
    for (const Site& site : find_sites(text, tokenize(text))) {
      out += text.substr(done, site.begin - done);
      if (!site.path.empty()) append(site.path, out);
      done = site.end + (text.substr(site.end).starts_with('\n') ? 1 : 0);
    }
    out.append(text.substr(done)).append(guarded_ ? "\n#endif\n" : "\n");
  }

  std::span<const Header> headers_;
  bool guarded_;
  Settled settled_ = settled_macros();
  std::set<std::string_view> given_;
};

/// The names that code which the bundler cannot see may use: those of the public headers and of the modints' class.
Names public_names(std::span<const Header> headers) {
  Names names;
  for (const Header& header : headers) {
    const bool is_public = header.path.find('/') == header.path.rfind('/');
    if (is_public || header.path == "modcomb/ring/residue.hpp") names.merge(names_in(tokenize(header.text)));
  }
  return names;
}

/// Rewrites the insertions with only what the program can reach.
void trim(std::vector<std::string>& insertions, std::span<const Token> program, std::span<const Header> headers,
          Style style, bool guarded) {
  std::vector<Token> all;
  std::vector<std::size_t> ends;
  for (const std::string& text : insertions) {
    const std::vector<Token> tokens = tokenize(text);
    all.insert(all.end(), tokens.begin(), tokens.end());
    ends.push_back(all.size());
  }
  Uses used = names_used(program, names_in(all));
  if (includes_unknown_code(program)) {
    for (const std::string_view name : public_names(headers)) used.add(name);
  }

  const std::vector<bool> needed = reachable(all, used);
  std::vector<Token> kept;
  std::size_t next = 0;
  for (std::size_t& end : ends) {
    for (; next < end; ++next) {
      if (needed[next]) kept.push_back(all[next]);
    }
    end = kept.size();
  }

  ShortNames names = style == Style::smallest ? choose_short_names(kept, used.names()) : ShortNames{};
  for (std::size_t i = 0; i < names.spellings.size(); ++i) {
    if (!names.spellings[i].empty()) kept[i].text = names.spellings[i];
  }
  // Under guards the includes stay among the code, where GMP's would meet the abbreviations.
  if (guarded) names.abbreviations.clear();

  std::vector<std::string> trimmed(insertions.size());
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const std::size_t begin = i == 0 ? 0 : ends[i - 1];
    const std::span<const Token> part = std::span(kept).subspan(begin, ends[i] - begin);
    if (part.empty()) continue;
    const std::string text =
        style == Style::smallest ? shrink(part, names.abbreviations) : lay_out(insertions[i], part);
    trimmed[i].append(quiet_begin).append(text).append(quiet_end);
  }
  insertions = std::move(trimmed);
}

/// The macros that the headers set aside.
Names guarded_macros(std::span<const Header> headers) {
  Names names;
  for (const Header& header : headers) {
    if (header.path != "modcomb/base/macros/pop.hpp") continue;
    for (const Token& token : tokenize(header.text)) {
      if (token.kind == Token::Kind::literal) names.insert(token.text.substr(1, token.text.size() - 2));
    }
  }
  return names;
}

std::string with_macros_hidden(const std::string& text, const Names& macros) {
  std::string out;
  for (const std::string_view name : macros) {
    out.append("#pragma push_macro(\"").append(name).append("\")\n#undef ").append(name).append("\n");
  }
  out += text;
  for (auto name = macros.rbegin(); name != macros.rend(); ++name) {
    out.append("#pragma pop_macro(\"").append(*name).append("\")\n");
  }
  return out;
}

}  // namespace

std::string bundle(std::string_view source, const std::string& file, std::span<const Header> headers, Style style) {
  if (source.find('\0') != npos) throw bad_input(file + " is not C++ source in UTF-8; save it in that encoding");
  const std::vector<Token> tokens = tokenize(source);
  std::vector<Site> sites = find_sites(source, tokens);
  std::erase_if(sites, [](const Site& site) { return site.path.empty(); });
  if (sites.empty()) return std::string(source);

  const bool conditional = std::any_of(sites.begin(), sites.end(), [](const Site& site) { return site.conditional; });
  const bool guarded = conditional && sites.size() > 1;
  Expander expander(headers, guarded);
  std::vector<std::string> insertions(sites.size());
  std::size_t first_of_run = 0;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    // Includes in a row share one insertion, and so its guard and its abbreviations.
    if (i > 0 && sites[i - 1].end_token != sites[i].first_token) first_of_run = i;
    try {
      insertions[first_of_run] += expander.expand(sites[i]);
    } catch (const Failure& failure) {
      throw failure.at(file, 1 + static_cast<u64>(std::count(source.begin(), source.begin() + sites[i].begin, '\n')));
    }
  }
  if (style != Style::whole) trim(insertions, tokens, headers, style, guarded);

  const Names all_macros = guarded_macros(headers);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (insertions[i].empty()) continue;
    Names macros = style == Style::whole ? all_macros : macros_defined(std::span(tokens).first(sites[i].first_token));
    std::erase_if(macros, [&](std::string_view name) { return !all_macros.contains(name); });
    insertions[i] = with_macros_hidden(insertions[i], macros);
  }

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
