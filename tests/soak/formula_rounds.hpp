// The soak test's work on formulas: each way to take a series is held to the same sum taken term by term.
#pragma once

#include <cstdio>
#include <stdexcept>
#include <string>

#include "modcomb/big.hpp"
#include "support/random_summands.hpp"

namespace modcomb::test {

/// The residue, "error" where there is none, and nothing if the work is refused.
inline std::optional<std::string> soak_outcome(const std::string& text, const big::Formula::Variables& values,
                                               const Big& m, const Options& options) {
  try {
    return big::Formula(text, options).evaluate(values, m).get_str();
  } catch (const DomainError& error) {
    return std::string(error.what()).find("cannot apply") == std::string::npos ? std::optional("error") : std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

inline void soak_formulas(u64 seed, u64 rounds) {
  Random random(seed);
  const std::vector<Isa> isas = supported_isas();
  u64 compared = 0, nonzero = 0;
  for (u64 round = 0; round < rounds; ++round) {
    const long size = 50L << random.up_to(9);
    const std::string text = SummandWriter(random, size).loop(false).text;
    const long n = size / 2 + static_cast<long>(random.up_to(static_cast<u64>(size))),
               r = 1 + static_cast<long>(random.up_to(2));
    const big::Formula::Variables values{{"n", n}, {"r", r}};
    const Big m = big_power(prime_at_least(random.of_any_size(40)), random.pick(Words{1, 1, 2, 3, 5})) *
                  wide(random.pick(Words{1, 1, 1, 8, 45}));
    // No term with // in it is taken for a series.
    const auto expected =
        soak_outcome(text.substr(0, text.size() - 1) + "*(1+0*(k//1)))", values, m, {.max_seconds = 1});
    for (const Method method : {Method::automatic, Method::direct, Method::sqrt}) {
      detail::set_isa(random.pick(isas));
      const Options options{.threads = 1 + static_cast<unsigned>(random.up_to(2)), .max_seconds = 1, .method = method};
      const auto found = expected ? soak_outcome(text, values, m, options) : std::nullopt;
      if (found && found != expected) {
        throw std::runtime_error(text + " at n=" + std::to_string(n) + " r=" + std::to_string(r) + " mod " +
                                 m.get_str() + " is " + *expected + " term by term, and " + *found + " by " +
                                 std::string(to_string(method)));
      }
      compared += found ? 1U : 0U;
      nonzero += found && found != "0" && found != "error" ? 1U : 0U;
    }
  }
  if (rounds >= 50 && nonzero < compared / 5)
    throw std::runtime_error("most sums were 0 or errors, which tests little");
  std::printf("%s sums and products agree with their terms\n", std::to_string(compared).c_str());
}

}  // namespace modcomb::test
