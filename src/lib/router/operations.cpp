#include "router/operations.hpp"

#include "modcomb/arith.hpp"
#include "modcomb/big.hpp"
#include "modcomb/detail/big/big_calls.hpp"

namespace modcomb::router {
namespace {

constexpr std::string_view by_inverse = "the modular inverse, which needs no factors of the modulus";

// clang-format off
constexpr Operation arithmetic[] = {
    {"pow_mod", "pow", {"a", "b"}, Modulus::required, "A to the power B", "2 10^18 --mod 1e9+7", 2,
     [](Operands x, const Number& m) { return big::pow_mod(x[0], x[1], m); },
     [](Word a, Word b, Word m) { return pow_mod(a, b, m); },
     "square and multiply"},
    {"inverse_mod", "inverse", {"a"}, Modulus::required, "1 / A", "3 --mod 2^64", 1,
     [](Operands x, const Number& m) { return big::inverse_mod(x[0], m); },
     [](Word a, Word, Word m) { return inverse_mod(a, m); },
     by_inverse},
    {"divide_mod", "divide", {"a", "b"}, Modulus::required, "A / B", "5 36 --mod 998244353", 2,
     [](Operands x, const Number& m) { return big::divide_mod(x[0], x[1], m); },
     [](Word a, Word b, Word m) { return divide_mod(a, b, m); },
     by_inverse},
    {"binom_valuation", "valuation", {"n", "k"}, Modulus::prime, "the exponent of P in C(N,K)", "10^100 10^50 --prime 5", 2,
     [](Operands x, const Number& p) { return big::binom_valuation(x[0], x[1], p); },
     [](Word n, Word k, Word p) { return binom_valuation(n, k, p); },
     "Kummer's theorem: the carries when k and n - k are added in base p"},
    {"nonzero_count", "nonzero", {"n"}, Modulus::prime, "how many C(N,k) P does not divide", "10^500 --prime 7", 0,
     [](Operands x, const Number& p) { return big::nonzero_count(x[0], p); },
     nullptr,
     "Lucas's theorem: the product of d + 1 over the base-p digits d of n"},
    {"factorial_valuation", "", {"n"}, Modulus::prime, "", "", 0,
     [](Operands x, const Number& p) { return big::factorial_valuation(x[0], p); }},
    {"is_prime", "", {"n"}, Modulus::none, "", "", 0,
     [](Operands x, const Number&) { return Number(big::is_prime(x[0]) ? 1 : 0); }},
};
// clang-format on

std::string_view text_or_empty(const char* text) { return text != nullptr ? text : ""; }

Operation counting(const detail::Signature& signature) {
  return {
      .name = signature.name,
      .command = signature.example != nullptr ? signature.name : "",
      .operands = {signature.operands[0], text_or_empty(signature.operands[1]), text_or_empty(signature.operands[2])},
      .modulus = Modulus::optional,
      .summary = signature.summary,
      .example = text_or_empty(signature.example),
      .columns = signature.columns,
      .function = signature.function,
      .quick = detail::quick_calls(signature.function),
      .zero_past_n = signature.zero_past_n,
      .variadic = signature.variadic,
      .shares_work = signature.shares_work,
      .yield = signature.yield};
}

}  // namespace

std::span<const Operation> operations() {
  // Never destroyed: a thread that a front end has abandoned may still read it at exit.
  static const std::vector<Operation>* const all = [] {
    auto* list = new std::vector<Operation>;
    for (const detail::Signature& signature : detail::all_signatures()) list->push_back(counting(signature));
    for (const Operation& operation : arithmetic) list->push_back(operation);
    return list;
  }();
  return *all;
}

Value inverses(const Number& n, const Number& m, const Options& options) {
  if (n < 0 || m < 1 || !fits_word(m)) return big::inverses(n, m, options);
  return modcomb::inverses(detail::saturate(n), to_word(m));
}

bool goes_together(const Operation& operation, Operands parameters) {
  return operation.function && detail::many_form(*operation.function, parameters) != nullptr;
}

const Operation* find_operation(std::string_view name) {
  for (const Operation& operation : operations()) {
    if (operation.name == name) return &operation;
  }
  return nullptr;
}

}  // namespace modcomb::router
