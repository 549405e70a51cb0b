// Single queries on words, which skip the planner when the tables are there.
#pragma once

#include "modcomb/plan/solver.hpp"

namespace modcomb::detail {

using WordSolver = Solver<u64>;

enum class WordFit : unsigned char { ratio, zero, too_wide };

/// count_of for the functions that have a batch form, where the top fits a word. `ratio` is 0! otherwise.
template <Function F>
WordFit word_ratio(u64 n, u64 k, WordRatio& ratio) {
  constexpr size_t height = F == Function::factorial ? 1 : F == Function::perm ? 2 : 3;
  const auto fit = [&](bool fits, u64 top, u64 first, u64 second, WordFit otherwise) {
    ratio = {{fits ? top : 0, fits ? first : 0, fits ? second : 0}, height};
    return fits ? WordFit::ratio : otherwise;
  };
  if constexpr (F == Function::factorial) return fit(true, n, 0, 0, WordFit::zero);
  if constexpr (F == Function::perm) return fit(k <= n, n, n - k, 0, WordFit::zero);
  if constexpr (F == Function::catalan) return fit(n >> 63 == 0, 2 * n, n, n + (n != 0), WordFit::too_wide);
  if constexpr (F == Function::multichoose) {
    if (n == 0) return fit(k == 0, 0, 0, 0, WordFit::zero);
    return fit(n - 1 + k >= k, n - 1 + k, k, n - 1, WordFit::too_wide);
  }
  return fit(k <= n, n, k, n - k, WordFit::zero);
}

/// The answer, if it takes no planning. Never builds and never blocks.
template <Function F>
std::optional<u64> quick_count(WordSolver& solver, u64 n, u64 k) {
  WordRatio ratio;
  const WordFit fit = word_ratio<F>(n, k, ratio);
  if (fit != WordFit::ratio) return fit == WordFit::zero ? std::optional<u64>(0) : std::nullopt;
  if (const auto* triangle = solver.pascal(ratio.rows[0]); triangle && ratio.binomial())
    return triangle->at(ratio.rows[0], ratio.rows[1]);
  if (solver.word_parts.size() == 1) return solver.word_parts[0].part->quick(ratio);
  u128 sum = 0;
  for (const auto& [part, weight] : solver.word_parts) {
    const std::optional<u64> residue = part->quick(ratio);
    if (!residue) return std::nullopt;
    sum += u128{*residue} * weight;
  }
  return solver.plain.reduce(sum);
}

/// A function of one operand takes it as both n and k.
template <Function F>
u64 word_count(WordSolver& solver, Integer n, Integer k) {
  if (!n.negative && !k.negative) {
    if (const std::optional<u64> answer = quick_count<F>(solver, n.bits, k.bits)) return *answer;
  }
  return solver.count(F, std::array{value_of(n), value_of(k)});
}

/// A ratio whose bottoms, the largest apart, are below this needs only the primes up to them: trial division that far
/// is quicker than Pollard's rho can be.
inline constexpr u32 unfactored_limit = 256;

/// One ratio, with no state kept.
inline u64 one_shot(Function function, std::span<const i128> operands, Integer modulus, const Options& options) {
  const u64 m = checked_modulus(modulus);
  const Count<i128> count = count_of(function, operands);
  const Method method = checked(options).method;
  i128 largest = 0, second = 0;
  for (const i128 bottom : count.ratio.bottoms)
    second = std::max(second, std::min(largest, bottom)), largest = std::max(largest, bottom);
  const i128 length = count.ratio.top - largest;
  const bool direct = (method == Method::automatic || method == Method::direct) && length <= unfactored_limit;
  if (direct && count.sign >= 0 && count.ratio.bottoms.size() == 2 && length == second && second <= short_binom_limit &&
      count.ratio.top <= max_u64) {
    return short_binom(Barrett(m), static_cast<u64>(count.ratio.top), static_cast<u64>(second));
  }
  return WordSolver(m, direct ? factor_word_up_to(m, static_cast<u32>(second)) : factor_word(m), options)
      .count(function, operands);
}

}  // namespace modcomb::detail
