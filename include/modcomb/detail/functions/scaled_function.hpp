// The functions that are, modulo each prime power, some ratio of factorials times a residue.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "modcomb/detail/functions/perm.hpp"
#include "modcomb/detail/ratio/scaled_ratio.hpp"

namespace modcomb::detail {

/// The base of such a function F. F has take(job, modulus, operands, queries), which gives each of the job's components
/// its ratio and the residue that multiplies it.
template <class F>
struct ScaledFunction {
  template <class Whole>
  static Whole evaluate(Modulus<Whole>& modulus, Operands<Whole> operands, const Share& share = {}) {
    return guarding_memory([&] { return prepared(modulus, operands, 0).evaluate(share); });
  }

  template <class Whole>
  static Plan explain(Modulus<Whole>& modulus, Operands<Whole> operands, u64 queries) {
    return explain_job(modulus, prepared(modulus, operands, std::max<u64>(queries, 1)));
  }

 private:
  template <class Whole>
  static LocalJob<ScaledRatio, Whole> prepared(Modulus<Whole>& modulus, Operands<Whole> operands, u64 queries) {
    RatioPlanner<u64>::check_listed(modulus.context, F::signature.name);
    LocalJob<ScaledRatio, Whole> job(modulus);
    F::take(job, modulus, operands, queries);
    return job;
  }
};

/// The integer top! / bottom! times base^exponent, where the exponent may be negative.
template <class Index>
struct Twist {
  Index top;
  Index bottom;
  Index base;
  Index exponent;
};

/// A table of the powers of one residue, with which `times` takes one product for each byte of the exponent.
class BytePowers {
 public:
  BytePowers(const Barrett& ring, u64 base) : ring_(ring), powers_(8 * 256) {
    for (size_t at = 0; at < powers_.size(); at += 256) {
      fill_powers(ring, powers_.data() + at, 256, base);
      base = ring.mul(base, powers_[at + 255]);
    }
  }

  u64 times(u64 x, u64 exponent) const {
    for (const u64* row = powers_.data(); exponent != 0; exponent >>= 8) {
      x = ring_.mul(x, row[exponent % 256]);
      row += 256;
    }
    return x;
  }

 private:
  Barrett ring_;
  std::vector<u64> powers_;
};

/// The base of a function F whose value is a Twist. F has a class Twists<Whole>, which is made from the parameters, has
/// a `base`, and turns an n into its Twist.
template <class F>
struct TwistFunction : ScaledFunction<F> {
  template <class Whole>
  static Twist<Signed<Whole>> reduce(Operands<Whole> x) {
    return typename F::template Twists<Whole>(x.subspan(1))(x[0]);
  }

  template <class Whole>
  static void take(LocalJob<ScaledRatio, Whole>& job, const Modulus<Whole>&, Operands<Whole> x, u64 queries) {
    const Twist<Signed<Whole>> twist = reduce<Whole>(x);
    job.locals.each([&](auto& local, auto& component, size_t) { take_local(local, component, twist, queries); });
  }

  /// Where the base is prime to the modulus, a batch of ratios is multiplied by powers of the base. Otherwise the batch
  /// goes query by query.
  template <class Words>
  static void batch(Modulus<Words>& modulus, WordColumn ns, WordColumn, Operands<Words> parameters, std::span<u64> out,
                    const Share& whole = {}) {
    check_column(ns, out);
    RatioPlanner<u64>::check_listed(modulus.context, F::signature.name);
    const typename F::template Twists<Words> twists(parameters);
    bool prime_to_base = true;
    modulus.each_component(
        [&](const auto& component, size_t) { prime_to_base &= twists.base % component.factor.p != 0; });
    if (!prime_to_base) {
      check_batch_time(modulus.context, out.size(), [&](size_t i) {
        const i128 operands[] = {ns[i], twists.base};
        return F::explain(modulus, Operands<Words>(operands, 1 + parameters.size()), out.size());
      });
      return each_query(modulus.context, out.size(), whole, [&](size_t i, const Share& share) {
        const i128 operands[] = {ns[i], twists.base};
        out[i] = F::evaluate(modulus, Operands<Words>(operands, 1 + parameters.size()), share);
      });
    }
    const u64 base = residue(modulus.ring, twists.base);
    modulus.context.run_sliced(out.size(), 4 * sizeof(u64), whole, [&](size_t begin, size_t count, const Share& share) {
      const BytePowers powers[2] = {{modulus.ring, base}, {modulus.ring, modulus.ring.inverse(base)}};
      std::vector<u64> tops(count);
      std::vector<u64> lengths(count);
      std::vector<i128> exponents(count);
      for (size_t i = 0; i < count; ++i) {
        const Twist<i128> twist = twists(ns[begin + i]);
        tops[i] = static_cast<u64>(twist.top);
        lengths[i] = static_cast<u64>(twist.top - twist.bottom);
        exponents[i] = twist.exponent;
      }
      BatchJob job(modulus, {&Perm::batch_form(), tops.data(), lengths.data(), count}, tops.data());
      modulus.context.run(job, share);
      modulus.context.count_queries(count);
      for (size_t i = 0; i < count; ++i) {
        const bool negative = exponents[i] < 0;
        out[begin + i] = powers[negative].times(tops[i], static_cast<u64>(negative ? -exponents[i] : exponents[i]));
      }
    });
  }

  static std::unique_ptr<ManyForm> many_form(Operands<u64> parameters) {
    struct Form final : ManyForm {
      const typename F::template Twists<u64> twists;

      explicit Form(Operands<u64> given) : twists(given) { base = static_cast<u64>(twists.base); }

      WordFit ratio(u64 n, u64, WordRatio& ratio) const override {
        const Twist<i128> twist = twists(n);
        ratio = {static_cast<u64>(twist.top), static_cast<u64>(twist.bottom), 0};
        return WordFit::ratio;
      }

      i128 exponent(u64 n) const override { return twists(n).exponent; }
    };
    // A bad base is refused with the first query.
    if (!parameters.empty() && parameters[0] < 2) return nullptr;
    return std::make_unique<Form>(parameters);
  }

 private:
  template <class Int, class Index>
  static void take_local(ScaledRatio<Int>& local, Component<Int>& component, const Twist<Index>& twist, u64 queries) {
    const auto& ring = component.ring;
    const Ratio<Index> ratio(twist.top, {twist.bottom});
    if (twist.exponent >= 0)
      return local.take(component, ratio, false, power(ring, residue(ring, twist.base), twist.exponent), queries);
    const Index p = convert<Index>(component.factor.p);
    Index unit = twist.base;
    const u64 taken = component.factor.prime ? take_powers(unit, p) : 0;
    Int scale = power(ring, inverse_or_refuse(component, residue(ring, unit)), Index(-twist.exponent));
    if (taken != 0) {
      const Index valuation =
          legendre(twist.top, p) - legendre(twist.bottom, p) + convert<Index>(taken) * twist.exponent;
      scale = ring.mul(scale, power(ring, ring.from(component.factor.p), saturate(valuation)));
    }
    local.take(component, ratio, taken != 0, std::move(scale), queries);
  }

  /// The inverse of x. It can fail to exist only modulo an unfactored cofactor, and then the error asks for the
  /// factors.
  template <class Int>
  static Int inverse_or_refuse(const Component<Int>& component, const Int& x) {
    try {
      return component.ring.inverse(x);
    } catch (const DomainError&) {
      refuse_cofactor(decimal(component.factor.p));
    }
  }
};

}  // namespace modcomb::detail
