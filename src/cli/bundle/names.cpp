#include "bundle/names.hpp"

#include <algorithm>

#include "bundle/outline.hpp"
#include "bundle/reach.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

// These lists describe the language, the standard library and GMP, and do not grow with modcomb.
constexpr std::string_view type_keywords = " auto bool char double float int long short signed unsigned void ";
constexpr std::string_view other_keywords =
    " alignas alignof break case catch class concept const const_cast consteval constexpr constinit continue decltype "
    "default delete do dynamic_cast else enum explicit extern false final for friend goto if inline mutable namespace "
    "new noexcept nullptr operator override private protected public reinterpret_cast requires return sizeof static "
    "static_assert static_cast std struct switch template this thread_local throw true try typedef typeid typename "
    "union using virtual volatile while ";
// Members, and functions that are called with no "std::".
constexpr std::string_view foreign_names =
    " abs append assign at back bad base c_str capacity cbegin ceil cend clear close cmp code compare contains copy "
    "count den detach emplace emplace_back ends_with eof epsilon erase exchange exp extent extract fail fetch_add "
    "fetch_sub fill find first floor flush format free front gcd good has_value id ignore infinity insert join "
    "joinable last lcm length load log lower_bound lowest max merge message min name native next notify_all "
    "notify_one now npos num open parse peek period pop pop_back popcount pow precision push put rdbuf read release "
    "remove rep replace reserve reset resize rfind second sentry setstate sgn shrink_to_fit size_bytes splice sqrt "
    "starts_with store str subspan substr target test time top upper_bound use_count value value_or wait wait_for "
    "wait_until width write ";

bool is_reserved(std::string_view name) {
  return name.starts_with('_') || is_among(name, type_keywords) || is_among(name, other_keywords);
}

/// CamelCase and private_, which neither the standard library, the system nor GMP uses.
bool has_own_spelling(std::string_view name) {
  const bool camel = to_lower(name[0]) != name[0] && (name.size() == 1 || (name[1] >= 'a' && name[1] <= 'z'));
  return camel || name.back() == '_';
}

/// Whether the name at i is being declared. In doubt it is not.
bool is_declarator(const Code& code, std::size_t i) {
  if (!code.is_spaced(i) || (!is_among(code[i + 1], " = ; , ) ( { [ > ") && !code.is_lone_colon(i + 1))) return false;
  std::size_t type = i - 1;
  if (is_among(code[type], " class typename struct using ")) return has_own_spelling(code[i]);
  if (code[type] == "const") --type;
  if (code.is_name(type))
    return type == i - 1 && !is_among(code[type], other_keywords) && !is_library_macro(code[type]);
  const std::size_t last_mark = type;
  for (; is_among(code[type], " * & > . "); --type) {
    if (code.is_spaced(type)) return false;
  }
  return type != last_mark && code[type] != "-" && code[type] != "=";
}

/// Single letters, and then those with more letters of the other case.
class ShortNamePool {
 public:
  ShortNamePool(bool capital, const Names& taken) : capital_(capital), taken_(taken) {}

  std::string operator[](std::size_t index) {
    while (names_.size() <= index) {
      std::string name(1, letter(tried_ % 26, capital_));
      for (std::size_t rest = tried_ / 26; rest > 0; rest = (rest - 1) / 26) name += letter((rest - 1) % 26, !capital_);
      ++tried_;
      // <complex.h> defines I.
      if (name != "I" && !taken_.contains(name)) names_.push_back(name);
    }
    return names_[index];
  }

 private:
  static char letter(std::size_t index, bool capital) { return static_cast<char>((capital ? 'A' : 'a') + index); }

  bool capital_;
  const Names& taken_;
  std::vector<std::string> names_;
  std::size_t tried_ = 0;
};

/// What all the occurrences of one name show.
struct Sightings {
  std::size_t uses = 0;   ///< Outside directives, which are not abbreviated.
  bool declared = false;  ///< In a namespace, a class or a macro, where other declarations can see it.
  bool shared = false;    ///< It is not always a parameter or a local of the declaration where it stands.
  bool pinned = false;    ///< It may somewhere mean what is not the library's.
};

class Namer {
 public:
  Namer(std::span<const Token> library, const Names& used)
      : code_(library), outline_(outline_of(code_)), used_(used), locals_(outline_.declarations.size()) {}

  ShortNames run() {
    find_declared();
    weigh_uses();
    pin_attributes();
    Names taken = used_;
    for (const auto& [name, sightings] : sightings_) {
      if (!is_local(name) && !is_renamable(name)) taken.insert(name);
    }
    ShortNames result;
    result.spellings.resize(code_.size());
    name_locals(taken, result);
    name_shared(taken, result);
    return result;
  }

 private:
  using Locals = std::map<std::string_view, std::size_t>;

  [[nodiscard]] const Declaration& owner(std::size_t i) const { return outline_.declarations[outline_.owners[i]]; }

  [[nodiscard]] bool is_local(std::string_view name) const {
    const Sightings& sightings = sightings_.at(name);
    return !sightings.declared && !sightings.shared && !sightings.pinned;
  }

  [[nodiscard]] bool is_renamable(std::string_view name) const {
    const Sightings& sightings = sightings_.at(name);
    if (sightings.pinned || used_.contains(name) || name.size() <= 2 || is_local(name)) return false;
    return (sightings.declared || has_own_spelling(name)) && !is_standard_hook(name) && !is_among(name, foreign_names);
  }

  /// The declaration of which the name at i is a local, or the class of which it is a parameter; or 0.
  [[nodiscard]] std::size_t home_of(std::size_t i) const {
    std::size_t found = 0;
    for (std::size_t at = outline_.owners[i]; at != 0; at = outline_.declarations[at].enclosing_class) {
      if (locals_[at].contains(code_[i])) found = at;
    }
    return found;
  }

  void find_declared() {
    for (const Declaration& declaration : outline_.declarations) {
      if (declaration.name.empty() || code_[declaration.begin + 1] == "undef") continue;
      // The library's outermost name is what keeps it apart from the program's.
      if (declaration.name != "modcomb") sightings_[declaration.name].declared = true;
    }
    for (std::size_t i = 0; i < code_.size(); ++i) {
      if (!code_.is_name(i) || !is_declarator(code_, i)) continue;
      if (owner(i).is_directive) {
        sightings_[code_[i]].declared = true;
      } else {
        locals_[outline_.owners[i]].insert({code_[i], 0});
      }
    }
  }

  void weigh_uses() {
    std::string_view directive;
    for (std::size_t i = 0; i < code_.size(); ++i) {
      if (code_.is(i, Token::Kind::directive)) directive = code_[i + 1];
      if (code_.is(i, Token::Kind::directive_end)) directive = {};
      if (!code_.is_name(i)) continue;
      const std::string_view name = code_[i];
      Sightings& sightings = sightings_[name];
      if (sightings.uses == 0 && is_reserved(name)) sightings.pinned = true;
      if (directive.empty()) ++sightings.uses;
      const bool for_preprocessor =
          code_.is(i - 1, Token::Kind::directive) || (!directive.empty() && directive != "define");
      if (code_.is_foreign(i) || (for_preprocessor && !is_library_macro(name))) sightings.pinned = true;
      if (code_.after_access(i) || code_.after_scope(i) || home_of(i) == 0) sightings.shared = true;
    }
  }

  void pin_attributes() {
    for (std::size_t i = 0; i < code_.size(); ++i) {
      const bool gnu = code_[i] == "__attribute__";
      if (!gnu && (code_[i] != "[" || code_[i + 1] != "[")) continue;
      const std::size_t open = i + (gnu ? 2 : 1);
      const std::size_t end = code_.after_group(open);
      for (std::size_t at = open + 1; at < end; at = code_[at] == "(" ? code_.after_group(at) : at + 1) {
        if (code_.is_name(at)) sightings_[code_[at]].pinned = true;
      }
    }
  }

  /// Each declaration starts the alphabet again, after the parameters of the classes around it.
  void name_locals(const Names& taken, ShortNames& result) {
    std::vector<std::size_t> counts(locals_.size());
    for (std::size_t at = 1; at < locals_.size(); ++at) {
      counts[at] = counts[outline_.declarations[at].enclosing_class];
      for (auto& [name, number] : locals_[at]) {
        if (is_local(name)) number = counts[at]++;
      }
    }
    ShortNamePool pool(false, taken);
    for (std::size_t i = 0; i < code_.size(); ++i) {
      if (code_.is_name(i) && is_local(code_[i])) result.spellings[i] = pool[locals_[home_of(i)].at(code_[i])];
    }
  }

  void name_shared(const Names& taken, ShortNames& result) const {
    std::vector<std::pair<std::size_t, std::string_view>> ranked;
    for (const auto& [name, sightings] : sightings_) {
      if (!is_local(name)) ranked.emplace_back(code_.size() - sightings.uses, name);
    }
    std::sort(ranked.begin(), ranked.end());
    ShortNamePool pool(true, taken);
    std::size_t given = 0;
    std::size_t macros = 0;
    Abbreviations renamed;
    for (const auto& [rank, name] : ranked) {
      if (!is_renamable(name)) {
        if (abbreviation_pays(name, pool[given], sightings_.at(name).uses)) result.abbreviations[name] = pool[given++];
      } else if (is_library_macro(name)) {
        // A macro outlives the library's code, so it gets a name that no later header is likely to use.
        while (renamed[name].empty() || taken.contains(renamed[name])) renamed[name] = "Z" + pool[macros++] + "_";
      } else {
        renamed[name] = pool[given++];
      }
    }
    for (std::size_t i = 0; i < code_.size(); ++i) {
      const auto found = code_.is_name(i) ? renamed.find(code_[i]) : renamed.end();
      if (found != renamed.end()) result.spellings[i] = found->second;
    }
  }

  const Code code_;
  const Outline outline_;
  const Names& used_;
  std::map<std::string_view, Sightings> sightings_;
  std::vector<Locals> locals_;  ///< For each declaration, the names declared within it, and their places in the pool.
};

}  // namespace

bool abbreviation_pays(std::string_view word, std::string_view brief, std::size_t uses) {
  const std::size_t directives = std::string_view("#define  \n#undef \n").size() + word.size() + 2 * brief.size();
  return uses * word.size() > uses * brief.size() + directives;
}

ShortNames choose_short_names(std::span<const Token> library, const Names& used) { return Namer(library, used).run(); }

}  // namespace modcomb::cli
