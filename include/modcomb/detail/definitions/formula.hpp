// The definitions for big::Formula, in big.hpp.
#pragma once

#include <memory>
#include <vector>

#include "modcomb/big.hpp"
#include "modcomb/detail/formula/formula_state.hpp"

// The compiled library has these in files of their own.
#ifndef MODCOMB_BUILDING
#include "modcomb/detail/definitions/big_calls.hpp"
#include "modcomb/detail/definitions/word_calls.hpp"
#endif

namespace modcomb::big {

inline std::shared_ptr<detail::FormulaState> Formula::new_state(std::string_view text,
                                                                const std::vector<mpz_class>& factors,
                                                                const Options& options) {
  return detail::guarding_memory([&] { return std::make_shared<detail::FormulaState>(text, factors, options); });
}

inline const std::string& Formula::text() const { return state_->syntax.text; }
inline const std::vector<std::string>& Formula::variables() const { return state_->names; }
inline const Options& Formula::options() const { return state_->options; }
inline std::uint64_t Formula::memory_used() const { return state_->memory_used(); }

inline mpq_class Formula::evaluate(const Variables& values) const {
  mpq_class answer;
  evaluate(values, std::span(&answer, 1));
  return answer;
}

inline mpz_class Formula::evaluate(const Variables& values, const Integer& m) const {
  mpz_class answer;
  evaluate(values, m, std::span(&answer, 1));
  return answer;
}

inline void Formula::evaluate(const Variables& values, std::span<mpq_class> out) const {
  state_->exact(state_->bind(values, out.size()), out);
}

inline void Formula::evaluate(const Variables& values, const Integer& m, detail::NumbersOut out) const {
  state_->residues(state_->bind(values, out.size()), m.value, out);
}

inline void Formula::evaluate(const Variables& values, const Integer& m, std::span<std::uint64_t> out) const {
  state_->residues(state_->bind(values, out.size()), m.value, out);
}

inline void Formula::evaluate(const Variables& values, detail::NumbersIn ms, detail::NumbersOut out) const {
  state_->residues(state_->bind(values, out.size()), ms, out);
}

inline void Formula::evaluate(const Variables& values, std::span<const std::uint64_t> ms,
                              std::span<std::uint64_t> out) const {
  state_->residues(state_->bind(values, out.size()), ms, out);
}

inline Plan Formula::explain(const Variables& values) const {
  return state_->explain(state_->bind(values, {}), {}, false);
}

inline Plan Formula::explain(const Variables& values, const Integer& m) const {
  return state_->explain(state_->bind(values, {}), {&m.value, 1}, false);
}

inline Plan Formula::explain(const Variables& values, detail::NumbersIn ms) const {
  return state_->explain(state_->bind(values, ms.size()), ms, true);
}

}  // namespace modcomb::big
