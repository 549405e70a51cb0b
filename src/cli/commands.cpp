#include "commands.hpp"

#include <algorithm>
#include <vector>

#include "failure.hpp"
#include "unicode.hpp"

namespace modcomb::cli {
namespace {

// clang-format off
constexpr std::array<Command, 16> table{{
    {Function::binom, "binom", {"n", "k"}, Modulus::optional, "the binomial coefficient C(N,K)", "10^18 10^9 --mod 1e9+7"},
    {Function::factorial, "factorial", {"n"}, Modulus::optional, "N!", "499122176 --mod 998244353"},
    {Function::perm, "perm", {"n", "k"}, Modulus::optional, "N! / (N-K)!", "52 5"},
    {Function::multinomial, "multinomial", {"k"}, Modulus::optional, "(K1+K2+...)! / (K1! K2! ...)", "1 4 4 2"},
    {Function::catalan, "catalan", {"n"}, Modulus::optional, "C(2N,N) / (N+1)", "10^6 --mod 10^9+7"},
    {Function::multichoose, "multichoose", {"n", "k"}, Modulus::optional, "C(N+K-1,K): stars and bars", "10 3"},
    {Function::qbinom, "qbinom", {"n", "k"}, Modulus::required, "the Gaussian binomial, M prime", "10 4 --q 2 --mod 998244353"},
    {Function::binom_sum, "binom-sum", {"n", "k"}, Modulus::optional, "C(N,0) + ... + C(N,K)", "10^9 10^8 --mod 1e9+7"},
    {Function::row, "row", {"n"}, Modulus::optional, "C(N,0) ... C(N,N)", "10 --mod 4"},
    {Function::triangle, "triangle", {"rows"}, Modulus::optional, "rows 0 to ROWS-1 of Pascal's triangle", "81 --mod 3 --svg triangle.svg"},
    {Action::pow, "pow", {"a", "b"}, Modulus::required, "A to the power B", "2 10^18 --mod 1e9+7"},
    {Action::inverse, "inverse", {"a"}, Modulus::required, "1 / A", "3 --mod 2^64"},
    {Action::divide, "divide", {"a", "b"}, Modulus::required, "A / B", "5 36 --mod 998244353"},
    {Action::valuation, "valuation", {"n", "k"}, Modulus::prime, "the exponent of P in C(N,K)", "10^100 10^50 --prime 5"},
    {Action::nonzero, "nonzero", {"n"}, Modulus::prime, "how many C(N,k) P does not divide", "10^500 --prime 7"},
    {Action::bundle, "bundle", {"file"}, Modulus::none, "one source file to submit to a judge", "solution.cpp > submit.cpp"},
}};
// clang-format on

/// What other tools call our commands.
constexpr std::array<std::array<std::string_view, 2>, 8> synonyms{{
    {"choose", "binom"},
    {"comb", "binom"},
    {"combinations", "binom"},
    {"ncr", "binom"},
    {"npr", "perm"},
    {"pascal", "triangle"},
    {"modpow", "pow"},
    {"modinv", "inverse"},
}};

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& best = cost[i][j];
      best = std::max(i, j);
      if (i == 0 || j == 0) continue;
      best = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) best = std::min(best, cost[i - 2][j - 2] + 1);
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string Command::synopsis() const {
  std::string text(name);
  for (std::size_t i = 0; i < arity(); ++i) {
    text += ' ';
    for (const char letter : operands[i]) text += static_cast<char>(letter - 'a' + 'A');
  }
  if (variadic()) text += "...";
  if (is(Function::qbinom)) text += " --q Q";
  constexpr std::array<std::string_view, 4> flags{" [--mod M]", " --mod M", " --prime P", ".cpp"};
  return text + std::string(flags[static_cast<std::size_t>(modulus)]);
}

std::span<const Command> commands() { return table; }

std::string suggestion(std::string_view typed, std::span<const std::string> names) {
  const std::string word = lowered(typed.substr(0, 40));
  // Scores are doubled distances, so that a shortened or lengthened name ranks between one slip and two.
  std::size_t best = word.size() < 5 ? 4 : 5;
  std::string hint;
  for (const std::string& name : names) {
    std::size_t score = 2 * edit_distance(word, name);
    const bool same_start = name.starts_with(word) || word.starts_with(name);
    if (same_start && word.size() > 2) score = std::min<std::size_t>(score, 3);
    if (score < best) {
      best = score;
      hint = "; did you mean " + name + "?";
    }
  }
  return hint;
}

const Command& find_command(std::string_view name) {
  for (const Command& command : table) {
    if (command.name == name) return command;
  }
  std::vector<std::string> names;
  names.reserve(table.size());
  std::string meant = lowered(name);
  for (const Command& command : table) names.emplace_back(command.name);
  for (const auto& [theirs, ours] : synonyms) {
    if (meant == theirs) meant = ours;
  }
  const std::string hint = suggestion(meant, names);
  throw bad_input("unknown command " + cite(name) + (hint.empty() ? "; modcomb --help lists them" : hint));
}

}  // namespace modcomb::cli
