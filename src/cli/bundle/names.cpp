#include "bundle/names.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <vector>

namespace modcomb::cli {
namespace {

// Names that the library declares and that mean nothing outside it: no keyword, attribute, C function or system macro,
// and nothing that it calls on a user's type. A name that is missing here only makes bundles larger.
constexpr std::string_view internal_names = R"(
  Additive Avx2 Avx512 Barrett Body Buffer Exponent Fixed Integer Isa Kernel Lanes Mint Mod Modulus Montgomery Name
  Neon Next Pack Packs Pages Pair Pick Range Raw Residue Ring ScalarLanes Self Set Start Value Vec Wide Word active
  active_isa add at_ avx2 avx512 best bits body broadcast cap checked_modulus detail detect_isa done down early
  euclid_inverse even fill_progression for_packs from granule half has_vectors holds i128 in_triangle is_prime_word
  isa kernel kind_ lag lanes late lucas m_inverse magnitude make max_n minus_one most mul mul_low multiply narrow
  negative neon next_r next_x odd one out pairs power product quotient rest result ring ring_ run run_on scalar
  scratch set_isa settle size_ spent_ step sub sum supports sweep sweep_block sweep_pairs sync throw_no_inverse twos
  u128 u32 u64 unit unzip weave wide with_vectors word_inverse words work zip
)";

// The same, but a standard or public class has a member of that name, so they stay wherever the library uses one as a
// member.
constexpr std::string_view names_unless_members = R"(
  base bytes count exponent factor first length load message name rank seed store top width
)";

bool is_internal_macro(std::string_view name) { return name.starts_with("MODCOMB_") && name != "MODCOMB_VERSION"; }

std::set<std::string_view> names_in(std::span<const Token> tokens) {
  std::set<std::string_view> names;
  for (const Token& token : tokens) {
    if (token.kind == Token::Kind::name) names.insert(token.text);
  }
  return names;
}

/// Single letters, and then a capital with a small letter. "I" is a macro in <complex.h>.
std::vector<std::string> short_names() {
  constexpr std::string_view capitals = "ABCDEFGHJKLMNOPQRSTUVWXYZ";
  constexpr std::string_view small = "abcdefghijklmnopqrstuvwxyz";
  std::vector<std::string> names;
  for (const std::string_view letters : {capitals, small}) {
    for (const char letter : letters) names.emplace_back(1, letter);
  }
  for (const char capital : capitals) {
    for (const char letter : small) names.push_back({capital, letter});
  }
  return names;
}

/// The names that may change, the most used first.
std::vector<std::string_view> candidates(std::span<const Token> library, const std::set<std::string_view>& user) {
  const std::set<std::string_view> always = names_in(tokenize(internal_names));
  const std::set<std::string_view> unless_members = names_in(tokenize(names_unless_members));
  std::map<std::string_view, std::size_t> uses;
  std::set<std::string_view> kept = user;
  for (std::size_t i = 0; i < library.size(); ++i) {
    const std::string_view name = library[i].text;
    if (library[i].kind != Token::Kind::name) continue;
    if (!always.contains(name) && !unless_members.contains(name) && !is_internal_macro(name)) continue;
    ++uses[name];
    const auto before = [&](std::size_t back) { return back <= i ? library[i - back].text : ""; };
    const bool scoped = before(1) == ":" && before(2) == ":";
    const bool member = scoped || before(1) == "." || (before(1) == ">" && before(2) == "-");
    if ((scoped && before(3) == "std") || (member && unless_members.contains(name))) kept.insert(name);
  }
  std::vector<std::string_view> names;
  for (const auto& entry : uses) {
    if (!kept.contains(entry.first)) names.push_back(entry.first);
  }
  std::stable_sort(names.begin(), names.end(), [&](auto a, auto b) { return uses.at(a) > uses.at(b); });
  return names;
}

}  // namespace

Renaming choose_short_names(std::span<const Token> library, std::span<const Token> user) {
  std::set<std::string_view> taken = names_in(user);
  const std::vector<std::string_view> names = candidates(library, taken);
  taken.merge(names_in(library));

  const std::vector<std::string> pool = short_names();
  std::array<std::size_t, 2> next{};
  Renaming renaming;
  for (const std::string_view name : names) {
    // A macro outlives the library's code, so it gets a name that no later header is likely to use.
    const bool macro = is_internal_macro(name);
    const auto spelled = [&](std::size_t i) { return macro ? "Z" + pool[i] + "_" : pool[i]; };
    std::size_t& at = next[macro ? 1 : 0];
    while (at < pool.size() && taken.contains(spelled(at))) ++at;
    if (at < pool.size() && spelled(at).size() < name.size()) renaming[name] = spelled(at++);
  }
  return renaming;
}

}  // namespace modcomb::cli
