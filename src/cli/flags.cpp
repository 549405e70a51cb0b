#include "flags.hpp"

#include <algorithm>
#include <array>

namespace modcomb::cli {
namespace {

bool always(const Command&) { return true; }
bool computes(const Command& command) { return command.modulus != Modulus::none; }
bool bundles(const Command& command) { return command.bundles(); }
bool takes_q(const Command& command) { return command.takes_q(); }
bool has_methods(const Command& command) { return command.planned(); }
bool takes_prime(const Command& command) { return command.modulus == Modulus::prime; }
bool takes_mod(const Command& command) { return computes(command) && !takes_prime(command); }

template <Function Only>
bool only(const Command& command) {
  return command.is(Only);
}

constexpr auto flag_table = std::to_array<Flag>({
    {"--mod", "-m", "M", takes_mod, "the modulus: any integer from 1 up"},
    {"--prime", "", "P", takes_prime, "the prime"},
    {"--q", "", "Q", takes_q, "the q of qbinom"},
    {"--strip", "", "B", only<Function::factorial>, "divide N! by the highest power of B that divides it"},
    {"--extended", "", "", only<Function::binom>, "extend binom to negative N"},
    {"--signed", "", "", only<Function::stirling1>, "multiply stirling1 by (-1)^(N-K)"},
    {"--svg", "", "FILE", only<Function::triangle>, "draw the triangle, coloured by residue"},
    {"--readable", "", "", bundles, "bundle with the library's names and layout"},
    {"--portable", "", "", bundles, "bundle without AVX-512"},
    {"--input", "-i", "FILE", computes, "read queries from FILE, not standard input"},
    {"--judge", "", "", computes, "the input starts with \"T M\": T queries, modulus M;\nor with T alone"},
    {"--columns", "", "NAMES", computes, "name the columns of a file with no header, as n,k,m;\n_ skips one"},
    {"--let", "", "n=5,r=2", computes, "give values to names"},
    {"--for", "", "n=A..B", computes,
     "one query for each n from A to B, which the operands,\nthe modulus, --q and --strip may use"},
    {"--for-prime", "", "p=A..B", computes, "the same for each prime"},
    {"--where", "", "CONDITION", computes, "keep only the values for which it holds, as p%4==1"},
    {"--only", "", "KIND", computes,
     "zero or nonzero: print only the rows of a sweep or a\nfile with such an answer, each with its query"},
    {"--output", "-o", "FILE", always, "write to FILE, which is replaced only on success"},
    {"--format", "", "NAME", computes, "plain; or csv or json, with each query by its answer"},
    {"--explain", "", "", computes, "describe the method and its cost on standard error"},
    {"--method", "", "NAME", has_methods,
     "force direct, pascal, table, lucas, granville,\npolynomial, sqrt, sparse or tree"},
    {"--factors", "", "A,B,...", has_methods, "known divisors of a modulus that is hard to factor"},
    {"--threads", "", "N", computes, "use at most N threads (default: all that it has)"},
    {"--max-memory", "", "SIZE", computes, "stay within SIZE, such as 512M (default: 4G)"},
    {"--max-seconds", "", "S", computes, "refuse a query estimated to take longer (default: 600)"},
    {"--version", "", "", always, "print the version"},
    {"--help", "-h", "", always, "print this help, or that of one command"},
});

std::string two_columns(const std::string& left, std::size_t width, std::string_view right) {
  std::string line = "  " + left + std::string(width - std::min(width - 1, left.size()), ' ');
  for (const char c : right) line += c == '\n' ? "\n" + std::string(width + 2, ' ') : std::string(1, c);
  return line + "\n";
}

std::string options_text(const Command* command) {
  std::string text = "\nOptions:\n";
  for (const Flag& flag : flag_table) {
    if (command != nullptr && !flag.applies(*command)) continue;
    std::string usage = flag.brief.empty() ? "    " : std::string(flag.brief) + ", ";
    text += two_columns(usage.append(flag.name).append(" ").append(flag.value), 24, flag.help);
  }
  return text;
}

constexpr std::string_view queries_text = R"(
With no operands, queries are read one a line, as plain text or CSV, and answered
in order. Without --mod, one more column is that row's modulus.

Numbers are exact: 1e9+7  10^18  2**61-1  (1e9+7)^2  1_000_000  0xff  20!  -1  6/2
N of binom may be a fraction: -1/2, or (1/2) in a file.
)";

constexpr std::string_view formulas_text = R"(
A formula has + - * / ^ ! // %, products such as 2k, the counting functions, as in
C(n,k) or catalan(n), and binomial, floor, gcd, kronecker, sum(k=a..b, x) and
prod(k=a..b, x). Its value is that of exact fractions, reduced modulo M at the end.
Variables that no --let or --for gives are read from the columns of those names,
or with no header in the order of their first use.
)";

constexpr std::string_view examples_text = R"(
Examples:
  modcomb binom 100 50
  modcomb binom 10^18 123456789123456789 --mod 3^40
  modcomb binom --judge < queries.txt
  modcomb binom --mod 1e9+7 --input queries.csv --format csv
  modcomb factorial p-1 --mod p^2 --for-prime p=2..10^6
  modcomb eval '(p-1)!+1' --mod p^2 --for-prime p=2..10^6 --only zero

Exit status: 0 done, 1 I/O failure, 2 bad usage or input, 3 past a limit.
MODCOMB_SIMD=scalar|avx2|avx512|neon caps the instruction set. See man modcomb.
)";

}  // namespace

std::span<const Flag> flags() { return flag_table; }

std::string help_text(const Command* command) {
  if (command == nullptr) {
    std::string text = "Binomial coefficients and their relatives, modulo any integer or exactly.\n\n";
    text += "Usage: modcomb COMMAND [OPERANDS] [OPTIONS]\n\nCommands:\n";
    for (const Command& each : commands()) text += two_columns(each.synopsis(), 29, each.summary);
    return text.append(options_text(nullptr)).append(queries_text).append(formulas_text).append(examples_text);
  }
  std::string text = "Usage: modcomb " + command->synopsis() + " [OPTIONS]\n\nPrints ";
  text.append(command->summary).append(".");
  if (command->modulus == Modulus::optional) text += " Without --mod, the result is exact.";
  text += "\n" + options_text(command);
  if (computes(*command)) text += command->evaluates() ? formulas_text : queries_text;
  return text.append("\nExample:\n  modcomb ").append(command->name).append(" ").append(command->example) + "\n";
}

}  // namespace modcomb::cli
