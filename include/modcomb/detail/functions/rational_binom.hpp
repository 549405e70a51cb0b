// x (x - 1) ... (x - k + 1) / k! at x = a / b, which is 0 for negative k.
#pragma once

#include <memory>

#include "modcomb/detail/functions/scaled_function.hpp"
#include "modcomb/detail/ratio/rational_stand_in.hpp"

namespace modcomb::detail {

struct RationalBinom : ScaledFunction<RationalBinom> {
  static constexpr Signature signature{.function = Function::rational_binom,
                                       .name = "rational_binom",
                                       .operands = {"a", "b", "k"},
                                       .summary = "C(A/B,K)",
                                       .example = nullptr};

  template <class Index>
  static Quotient<Index> lowest_terms(const Index& a, const Index& b) {
    if (b == 0) fail_domain("the denominator must not be 0");
    Index common = b;
    for (Index rest = a % b; rest != 0;) {
      common %= rest;
      std::swap(common, rest);
    }
    if ((common < 0) != (b < 0)) common = -common;
    return {a / common, b / common};
  }

  template <class Whole>
  static void take(LocalJob<ScaledRatio, Whole>& job, const Modulus<Whole>& modulus, Operands<Whole> operands,
                   u64 queries) {
    using Index = Signed<Whole>;
    const Quotient<Index> x = lowest_terms(operands[0], operands[1]);
    const Index& k = operands[2];
    modulus.ring.inverse(residue(modulus.ring, x.below));  // Throws if b and m share a factor, and names it.
    job.locals.each([&]<class Int>(ScaledRatio<Int>& local, Component<Int>& component, size_t) {
      const Count<Index> count = rational_count<Whole>(x, k, component.factor);
      local.take(component, count.ratio, false, residue(component.ring, Index(count.sign)), queries);
    });
  }

  /// The form for C(a / b, k), with the parameters a and b. Null if a / b is an integer, undefined or too large.
  static std::unique_ptr<ManyForm> many_form(Operands<u64> parameters) {
    // The tree's terms, up to |a| + (k + 1) b, must fit 63 bits.
    static constexpr i128 most = i128{1} << 61;
    struct Form final : ManyForm {
      WordFit ratio(u64, u64 k, WordRatio& ratio) const override {
        return fit_if(i128{k} * fraction.below < most, {k, 0, 0}, WordFit::too_wide, ratio);
      }
    };
    if (parameters[1] == 0) return nullptr;
    const auto [above, below] = lowest_terms(parameters[0], parameters[1]);
    if (below == 1 || below >= most || above >= most || above <= -most) return nullptr;
    auto form = std::make_unique<Form>();
    form->fraction = {static_cast<i64>(above), static_cast<i64>(below)};
    return form;
  }
};

}  // namespace modcomb::detail
