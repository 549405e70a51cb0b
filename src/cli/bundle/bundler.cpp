#include "bundle/bundler.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "bundle/conditions.hpp"
#include "bundle/edits.hpp"
#include "bundle/gather.hpp"
#include "bundle/layout.hpp"
#include "bundle/program.hpp"
#include "bundle/reach.hpp"
#include "bundle/shrink.hpp"
#include "modcomb/version.hpp"

namespace modcomb::cli {
namespace {

// A field may have lost its readers. With several statements to a line, compilers take an `if` for one that was meant
// to guard the next statement too.
constexpr std::string_view quiet_begin =
    "#pragma GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wunused\"\n"
    "#pragma GCC diagnostic ignored \"-Wmisleading-indentation\"\n";
constexpr std::string_view quiet_end = "#pragma GCC diagnostic pop\n";

/// The macros that a bundle settles for the library's code. It links no library.
Settled settled_macros(bool portable) {
  Settled settled{{"MODCOMB_BUNDLED", true},
                  {"MODCOMB_BUNDLED_PORTABLE", portable},
                  {"MODCOMB_LINKED", false},
                  {"MODCOMB_BIG_LINKED", false},
                  {"MODCOMB_BUILDING", false}};
  if (portable) settled["MODCOMB_NO_AVX512"] = true;
  return settled;
}

class Expander {
 public:
  /// With `guarded`, the preprocessor decides which copy of a header counts.
  Expander(std::span<const Header> headers, bool guarded, Settled settled)
      : headers_(headers), guarded_(guarded), settled_(std::move(settled)) {}

  /// The header, and before or within it those it includes, less the ones that have been given already.
  std::string expand(const LibraryInclude& include) {
    const std::set<std::string_view> before = given_;
    std::string text = text_of(include.path);
    if (include.conditional) given_ = before;
    return text;
  }

 private:
  std::string text_of(std::string_view path) {
    // One guard around the whole insertion takes the place of these.
    if (path == "modcomb/detail/base/preamble/restore_macros.hpp") return {};
    if (path == "modcomb/detail/base/preamble/hide_macros.hpp") path = "modcomb/detail/base/preamble/standard.hpp";
    const Header& header = find_header(headers_, path);
    if (!given_.insert(header.path).second) return {};
    const std::string text = resolve_conditions(header.text, settled_);
    const std::vector<Token> tokens = tokenize(text);
    Edits edits(text);
    for (const Directive& directive : directives_in(tokens)) {
      const std::string_view included = directive.name() == "include" ? library_path(directive.argument()) : "";
      if (!included.empty()) edits.replace_line(directive, text_of(included));
      if (directive.name() == "pragma" && directive.argument() == "once") edits.replace_line(directive, "");
    }
    if (!guarded_) return edits.finish() + "\n";
    const std::string guard = "MODCOMB_HEADER_" + std::to_string(&header - headers_.data());
    return "#ifndef " + guard + "\n#define " + guard + "\n" + edits.finish() + "\n#endif\n";
  }

  std::span<const Header> headers_;
  bool guarded_;
  Settled settled_;
  std::set<std::string_view> given_;
};

/// The names that code which the bundler cannot see may use: those of the public headers and of the modints' class.
Names public_names(std::span<const Header> headers) {
  Names names;
  for (const Header& header : headers) {
    const bool is_public = header.path.find('/') == header.path.rfind('/');
    if (is_public || header.path == "modcomb/detail/ring/residue.hpp") names.merge(names_in(tokenize(header.text)));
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
    if (header.path != "modcomb/detail/generated/pop_macros.hpp") continue;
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

std::string bundle(std::string_view source, const std::string& file, std::span<const Header> headers, Style style,
                   const BundleOptions& options) {
  const Gathered program = gather(source, file, headers, options);
  const std::vector<LibraryInclude>& includes = program.includes;
  if (includes.empty()) return program.text;
  const std::string_view text = program.text;
  const std::vector<Token> tokens = program.tokens();

  const auto is_conditional = [](const LibraryInclude& include) { return include.conditional; };
  const bool guarded = includes.size() > 1 && std::any_of(includes.begin(), includes.end(), is_conditional);
  Expander expander(headers, guarded, settled_macros(options.portable || program.portable));
  std::vector<std::string> insertions(includes.size());
  std::size_t first_of_run = 0;
  for (std::size_t i = 0; i < includes.size(); ++i) {
    // Includes in a row share one insertion, and so its guard and its abbreviations.
    const std::size_t gap = i == 0 ? 0 : includes[i - 1].extent.end;
    if (!tokenize(text.substr(gap, includes[i].extent.begin - gap)).empty()) first_of_run = i;
    insertions[first_of_run] += expander.expand(includes[i]);
  }
  if (style != Style::whole) trim(insertions, tokens, headers, style, guarded);

  const Names all_macros = guarded_macros(headers);
  Edits edits(text);
  for (std::size_t i = 0; i < includes.size(); ++i) {
    const std::string_view line = text.substr(0, includes[i].extent.end).substr(includes[i].extent.begin);
    std::string insertion = i == 0 ? "// modcomb " MODCOMB_VERSION + std::string(bundle_notice_end) : "";
    if (!insertions[i].empty()) {
      const auto is_before = [&](const Token& token) { return token.text.data() < line.data(); };
      const std::span<const Token> before(tokens.begin(),
                                          std::partition_point(tokens.begin(), tokens.end(), is_before));
      Names macros = style == Style::whole ? all_macros : macros_defined(before);
      std::erase_if(macros, [&](std::string_view name) { return !all_macros.contains(name); });
      insertion += with_macros_hidden(insertions[i], macros);
      insertion.pop_back();  // The line end of the #include is still to come.
    }
    edits.replace(line, insertion);
  }
  return edits.finish();
}

}  // namespace modcomb::cli
