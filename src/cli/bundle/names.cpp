#include "bundle/names.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <vector>

#include "unicode.hpp"

namespace modcomb::cli {
namespace {

// Names that the library declares and that mean nothing outside it: no keyword, attribute, C function or system macro,
// and nothing that it calls on a user's type. A name that is missing here only makes bundles larger.
constexpr std::string_view internal_names = R"(
  active active_isa add all_equal array_product avx2 avx512 best bit_length bits body bottom bottoms broadcast
  cached_entries cap carries chains check_batch checked_modulus checkpoint columns cuts detail detect_isa digit_count
  digits_by_bits digits_of divisor done down early entries euclid_inverse even expansion factor_word fill_progression
  for_packs from gather granule guess half has_vectors height high holds i128 in_triangle indices_for integer_power
  is_prime_word isa kernel lag lanes late limb load_longs lucas m_inverse magnitude make mask max_count max_entries
  max_limbs max_n max_u64 method_names minus_one monitor most mul mul_low multiple multiply multiply_arrays narrow
  negative neon next_r next_x odd odd_carry one out pairs parallel_for partial power prime_factor product products
  products_and_inverses quotient reciprocal rest result rho_divisor ring run run_on runner saturate scalar scratch
  select_less set_isa settle shape slice_product sloped squares step steps_per_gcd sub sum supports sweep sweep_block
  sweep_pairs sync take_ends take_factor take_small_primes task terms three_digits throw_no_inverse top_limb try_start
  twos u128 u32 u64 unit unzip valuation weave wide wide_reciprocal wilson_negative window with_vectors word_inverse
  words work write_digits zip
)";

// The same, but a standard or public class has a member of that name, so they stay wherever the library uses one as a
// member.
constexpr std::string_view names_unless_members = R"(
  base bytes convert count digits exponent factor factors first group length load message name period rank rows scale
  seed shift slice store top values width word
)";

constexpr std::string_view public_types = R"(
  Cancelled CompactEngine Congruence DomainError DynamicModInt Engine Function Kind LimitError Method ModInt Options
  OverflowError Plan PrimePower Progress Step Table
)";

/// CamelCase and private_, which neither the standard library, the system nor GMP uses.
bool has_own_spelling(std::string_view name) {
  const bool camel = name.size() > 1 && to_lower(name[0]) != name[0] && name[1] >= 'a' && name[1] <= 'z';
  return camel || (name.front() != '_' && name.back() == '_');
}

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
  kept.merge(names_in(tokenize(public_types)));
  for (std::size_t i = 0; i < library.size(); ++i) {
    const std::string_view name = library[i].text;
    if (library[i].kind != Token::Kind::name) continue;
    const bool listed = always.contains(name) || unless_members.contains(name);
    if (!listed && !has_own_spelling(name) && !is_internal_macro(name)) continue;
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
