// A modulus as its prime powers, joined by the Chinese remainder theorem. It is all the state of an engine.
#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <vector>

#include "modcomb/detail/base/lookup.hpp"
#include "modcomb/detail/plan/planner.hpp"
#include "modcomb/detail/ring/crt.hpp"

namespace modcomb::detail {

/// One prime power of the modulus, or its unfactored cofactor, with the tables for it.
template <class Int>
struct Component {
  const Factor<Int> factor;
  const RingCosts costs;
  const typename Rings<Int>::Plain ring;
  KeptTables tables;
  std::mutex function_mutex;

  Component(const Factor<Int>& given, Context& context)
      : factor(given), costs(Rings<Int>::costs(given)), ring(given.q), tables(context, saturate(given.p)) {}

  Context& context() const { return tables.context; }

  /// What a function keeps between calls beside `tables`, such as qbinom's tables for its last q. It starts null. Hold
  /// function_mutex while using the reference.
  std::shared_ptr<void>& function_state(Function function) {
    const auto index = static_cast<size_t>(function);
    if (index >= function_states_.size()) function_states_.resize(index + 1);
    return function_states_[index];
  }

 private:
  std::vector<std::shared_ptr<void>> function_states_;
};

/// Whole holds the modulus: u64, or a GMP integer. A prime power that fits a word uses the word rings in either case.
template <class Whole>
class Modulus final : public Lookup {
 public:
  static constexpr bool words = std::is_integral_v<Whole>;

  Context context;
  const typename Rings<Whole>::Plain ring;
  const Factor<Whole> whole;  ///< The modulus, for the steps that serve all of it.
  KeptTables whole_tables;

  Modulus(const Whole& m, const Factors<Whole>& factors, const Options& options)
      : context(options), ring(m), whole{m, 1, m, true}, whole_tables(context, max_u64) {
    for (const Factor<Whole>& factor : factors) {
      if (!words && saturate(factor.q) == max_u64) continue;
      add_component(word_components_, {convert<u64>(factor.p), factor.e, convert<u64>(factor.q), factor.prime});
    }
    for (const Factor<Whole>& factor : factors) {
      if (!words && saturate(factor.q) == max_u64) add_component(wide_components_, factor);
    }
  }

  size_t size() const { return weights_.size(); }
  /// How many components fit a word. They come before the wide ones.
  size_t word_count() const { return word_components_.size(); }

  template <class Int = u64>
  Component<Int>& component(size_t i) const {
    if constexpr (std::is_integral_v<Int>) {
      return *word_components_[i];
    } else {
      return *wide_components_[i - word_count()];
    }
  }

  /// The Chinese remainder weight of component i: 1 modulo that component, and 0 modulo the others.
  const Whole& weight(size_t i) const { return weights_[i]; }

  /// Adds a residue of component i, times its weight, to a sum that began as 0. Once each component is added, the sum
  /// is the residue modulo m.
  template <class Int>
  void add(Whole& sum, size_t i, Int residue) const {
    if constexpr (std::is_same_v<Int, Whole>) {
      sum = size() == 1 ? std::move(residue) : ring.add(sum, ring.mul(residue, weights_[i]));
    } else {
      add(sum, i, convert<Whole>(residue));
    }
  }

  /// Calls `add` for sums[j] and residues[j], for each j < count. Modulo a small prime power, long stretches of the
  /// residues are 0, and are skipped.
  template <class Int>
  void add_all(Whole* sums, size_t i, const Int* residues, size_t count) const {
    if constexpr (words) {
      if (size() == 1) {
        std::copy_n(residues, count, sums);
        return;
      }
      const Barrett copy = ring;  // A copy stays in registers.
      const u64 weight = weights_[i];
      for (size_t at = 0; at < count; at += 4) {
        const size_t end = std::min(at + 4, count);
        if (end == at + 4 && (residues[at] | residues[at + 1] | residues[at + 2] | residues[at + 3]) == 0) continue;
        // Before it is reduced, the value is below m + (q - 1) m, and so below m^2.
        for (size_t j = at; j < end; ++j) sums[j] = copy.reduce(u128{residues[j]} * weight + sums[j]);
      }
    } else {
      for (size_t j = 0; j < count; ++j) add(sums[j], i, residues[j]);
    }
  }

  /// Calls visit(component, i) for each component.
  template <class Visit>
  void each_component(const Visit& visit) const {
    for (size_t i = 0; i < word_count(); ++i) visit(component(i), i);
    if constexpr (!words) {
      for (size_t i = word_count(); i < size(); ++i) visit(component<Whole>(i), i);
    }
  }

 private:
  template <class Int>
  void add_component(std::vector<std::unique_ptr<Component<Int>>>& components, const Factor<Int>& factor) {
    components.push_back(std::make_unique<Component<Int>>(factor, context));
    weights_.push_back(crt_weight(ring, convert<Whole>(factor.q)));
  }

  std::vector<std::unique_ptr<Component<u64>>> word_components_;
  std::vector<std::unique_ptr<Component<Whole>>> wide_components_;
  std::vector<Whole> weights_;
};

using WordModulus = Modulus<u64>;

inline WordModulus& word_modulus(const std::shared_ptr<Lookup>& state) { return static_cast<WordModulus&>(*state); }

/// A job's state for each component: a Local<u64> or a Local<Whole>.
template <template <class> class Local, class Whole>
class PerComponent {
 public:
  explicit PerComponent(const Modulus<Whole>& modulus) : modulus_(modulus), words_(modulus.word_count()) {
    if constexpr (!Modulus<Whole>::words) wide_ = std::vector<Local<Whole>>(modulus.size() - modulus.word_count());
  }

  /// Calls visit(local, component, i) for each component.
  template <class Visit>
  void each(const Visit& visit) {
    for (size_t i = 0; i < words_.size(); ++i) visit(words_[i], modulus_.component(i), i);
    if constexpr (!Modulus<Whole>::words) {
      for (size_t i = words_.size(); i < modulus_.size(); ++i) {
        visit(wide_[i - words_.size()], modulus_.template component<Whole>(i), i);
      }
    }
  }

 private:
  const Modulus<Whole>& modulus_;
  std::vector<Local<u64>> words_;
  std::vector<Local<Whole>> wide_;
};

}  // namespace modcomb::detail
