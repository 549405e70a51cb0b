// The functions that are plus or minus a ratio of factorials.
#pragma once

#include <algorithm>
#include <memory>

#include "modcomb/detail/functions/function.hpp"
#include "modcomb/detail/moduli/many_form.hpp"
#include "modcomb/detail/ratio/batch/batch_job.hpp"

namespace modcomb::detail {

/// Sets the ratio if it `fits`, and otherwise returns why not. It does not branch, so that a batch's loop vectorises.
inline WordFit fit_if(bool fits, const WordRatio& given, WordFit otherwise, WordRatio& ratio) {
  ratio = {fits ? given.top : 0, fits ? given.first : 0, fits ? given.second : 0};
  return fits ? WordFit::ratio : otherwise;
}

template <class Whole>
Whole evaluate_count(Modulus<Whole>& modulus, const Count<Signed<Whole>>& count, const Share& share) {
  if (count.sign == 0) return 0;
  RatioJob<Whole> job(modulus, count.ratio);
  modulus.context.run(job, share);
  if (!share.task) modulus.context.count_queries(1);
  return count.sign < 0 ? modulus.ring.sub(0, job.result) : job.result;
}

template <class Whole>
Plan explain_count(Modulus<Whole>& modulus, const Count<Signed<Whole>>& count, u64 queries) {
  if (count.sign == 0) return explain_job(modulus, NoJob<Whole>(modulus));
  return explain_job(modulus, RatioJob<Whole>(modulus, count.ratio, real(std::max<u64>(queries, 1))));
}

/// One value modulo m, with no state kept. A short product needs only the primes of m up to its second largest bottom,
/// and trial division that far is quicker than Pollard's rho can be.
inline u64 evaluate_once(const Count<i128>& count, u64 m, const Options& options) {
  constexpr u32 unfactored_limit = 256;
  const Ratio<i128>& ratio = count.ratio;
  i128 largest = 0;
  i128 second = 0;
  for (const i128 bottom : ratio.bottoms) {
    second = std::max(second, std::min(largest, bottom));
    largest = std::max(largest, bottom);
  }
  const bool allowed = checked(options).method == Method::automatic || options.method == QuickMethod::name;
  if (allowed && count.sign > 0 && ratio.binomial() && ratio.top <= max_u64) {
    const WordRatio words{static_cast<u64>(ratio.top), static_cast<u64>(largest), static_cast<u64>(second)};
    if (u64 residue = 0; QuickMethod::once(words, m, residue)) return residue;
  }
  const bool is_short = allowed && ratio.top - largest <= unfactored_limit;
  WordModulus modulus(m, is_short ? factor_word_up_to(m, static_cast<u32>(second)) : factor_word(m), options);
  return evaluate_count(modulus, count, {});
}

inline void evaluate_batch(WordModulus& modulus, const BatchForm& form, WordColumn ns, WordColumn ks,
                           std::span<u64> out, const Share& share) {
  check_batch(ns, ks, out);
  if (out.empty()) return;
  BatchJob job(modulus, {&form, ns.data(), ks.data(), out.size()}, out.data());
  modulus.context.run(job, share);
  modulus.context.count_queries(out.size());
}

/// Sets differences[i] = ns[i] - ks[i] for a full chunk, and returns the bitwise OR of all the operands and
/// differences. The fixed length lets the loop vectorise.
MODCOMB_NOINLINE inline u64 subtract_whole_chunk(const u64* ns, const u64* ks, u64* __restrict differences) {
  u64 bits = 0;
  for (size_t i = 0; i < Columns::max_count; ++i) {
    differences[i] = ns[i] - ks[i];
    bits |= ns[i] | ks[i] | differences[i];
  }
  return bits;
}

struct AnyRatioFunction {};

template <class F>
inline constexpr bool is_ratio = std::is_base_of_v<AnyRatioFunction, F>;

/// Whether F can turn operands that fit words into a WordRatio.
template <class F>
inline constexpr bool has_word_ratios = is_ratio<F>&& F::signature.columns != 0;

/// The base of a function F that is a ratio. F has `reduce(operands)`, which gives their Count. For batches it also has
/// `height`, the most factorials in its ratio; `binomial`, whether the ratio is always a binomial coefficient; and
/// `word_ratio(n, k, ratio)`, to which a function of one operand passes it as both n and k.
template <class F>
struct RatioFunction : AnyRatioFunction {
  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> operands, const Share& share = {}) {
    return evaluate_count(modulus, F::reduce(operands), share);
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> operands, u64 queries) {
    return explain_count(modulus, F::reduce(operands), queries);
  }

  static u64 once(Operands<u64> operands, Integer m, const Options& options) {
    const u64 modulus = checked_modulus(m);
    if constexpr (F::signature.columns != 0) {
      const bool plain = checked(options).method == Method::automatic && operands.front() >= 0 && operands.back() >= 0;
      u64 answer = 0;
      if (plain && quick_once(static_cast<u64>(operands.front()), static_cast<u64>(operands.back()), modulus, answer))
        return answer;
    }
    return evaluate_once(F::reduce(operands), modulus, options);
  }

  /// Tries to set `answer` with no planning, and returns whether it could.
  static bool quick(WordModulus& modulus, u64 n, u64 k, u64& answer) {
    WordRatio ratio{};
    const WordFit fit = F::word_ratio(n, k, ratio);
    answer = 0;
    return fit == WordFit::ratio ? quick_answer(modulus, ratio, answer) : fit == WordFit::zero;
  }

  /// Tries to set `answer` with no planning and no engine, and returns whether it could.
  static bool quick_once(u64 n, u64 k, u64 m, u64& answer) {
    WordRatio ratio{};
    const WordFit fit = F::word_ratio(n, k, ratio);
    answer = 0;
    return fit == WordFit::ratio ? QuickMethod::once(ratio, m, answer) : fit == WordFit::zero;
  }

  MODCOMB_NOINLINE static u64 single(WordModulus& modulus, Integer n, Integer k) {
    u64 answer = 0;
    if (!n.negative && !k.negative && quick(modulus, n.bits, k.bits, answer)) return answer;
    const i128 operands[] = {value_of(n), value_of(k)};
    return evaluate(modulus, operands);
  }

  static const BatchForm& batch_form() {
    static constexpr BatchForm form{F::height, F::binomial, &F::word_ratio, &largest_top, &fill_chunk, &answer_wide};
    return form;
  }

  static void batch(WordModulus& modulus, WordColumn ns, WordColumn ks, Operands<u64>, std::span<u64> out,
                    const Share& share = {}) {
    evaluate_batch(modulus, batch_form(), ns, ks, out, share);
  }

  static std::unique_ptr<ManyForm> many_form(Operands<u64>) {
    if constexpr (F::signature.columns == 0) {
      return nullptr;
    } else {
      struct Form final : ManyForm {
        WordFit ratio(u64 n, u64 k, WordRatio& ratio) const override { return F::word_ratio(n, k, ratio); }
      };
      return std::make_unique<Form>();
    }
  }

 private:
  static u64 largest_top(const u64* ns, const u64* ks, size_t count) {
    u64 top = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; ++i) {
      if (F::signature.zero_past_n && __builtin_expect(ns[i] <= top, 1)) continue;  // The ratio's top is at most n.
      WordRatio ratio{};
      F::word_ratio(ns[i], ks[i], ratio);
      top = std::max(top, ratio.top);
    }
    return top;
  }

  static Columns fill_chunk(const u64* ns, const u64* ks, size_t count, Chunk& chunk) {
    if constexpr (F::signature.zero_past_n && F::binomial) {
      // If neither n nor k has its highest bit set, that bit of n - k shows whether k > n.
      const u64 bits = count == Columns::max_count ? subtract_whole_chunk(ns, ks, chunk.rows[2]) : max_u64;
      chunk.irregular = false;
      if (bits >> 63 == 0) return {{ns, ks, chunk.rows[2]}, 3, count, bits, true};
    }
    u64 top = 0;
    bool irregular = false;
    for (size_t i = 0; i < count; ++i) {
      WordRatio ratio{};
      const WordFit fit = F::word_ratio(ns[i], ks[i], ratio);
      chunk.rows[0][i] = ratio.top;
      chunk.rows[1][i] = ratio.first;
      chunk.rows[2][i] = ratio.second;
      chunk.fits[i] = fit;
      irregular |= fit != WordFit::ratio;
      top = std::max(top, ratio.top);
    }
    chunk.irregular = irregular;
    return {{chunk.rows[0], chunk.rows[1], chunk.rows[2]}, F::height, count, top, F::binomial};
  }

  static u64 answer_wide(WordModulus& modulus, u64 n, u64 k, const Share& share) {
    const i128 operands[] = {n, k};
    return evaluate(modulus, operands, share);
  }
};

}  // namespace modcomb::detail
