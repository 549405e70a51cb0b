// The definitions for engine.hpp.
#pragma once

#include <memory>
#include <vector>

#include "modcomb/detail/functions/many_moduli.hpp"
#include "modcomb/detail/ratio/reserve_job.hpp"
#include "modcomb/engine.hpp"

namespace modcomb {
namespace detail {

template <class F, class... Arguments>
auto evaluate_words(const std::shared_ptr<Lookup>& state, Arguments... arguments) {
  const i128 operands[] = {value_of(arguments)...};
  return F::evaluate(word_modulus(state), operands);
}

template <class F, class... Arguments>
u64 evaluate_words_once(Integer m, const Options& options, Arguments... arguments) {
  const i128 operands[] = {value_of(arguments)...};
  return F::once(operands, m, options);
}

template <class F>
void evaluate_many_words(WordsIn ns, WordsIn ks, Operands<u64> parameters, WordsIn ms, WordsOut out,
                         const Options& options) {
  evaluate_many<F>(ns, ks, parameters, ms, out, options,
                   [&](u64 m, const Options& apart, WordsOut first, WordsIn second) {
                     WordModulus modulus(m, factor_word(checked_modulus(m)), apart);
                     F::batch(modulus, WordsIn(first), second, parameters, first);
                   });
}

inline u64 IntegerRange::multinomial(Integer m, const Options& options) const {
  return Multinomial::once(values(), m, options);
}

}  // namespace detail

inline std::shared_ptr<detail::Lookup> Engine::new_state(Integer m, const Options& options) {
  return std::make_shared<detail::WordModulus>(m.bits, detail::factor_word(checked_modulus(m)), options);
}

inline std::uint64_t Engine::binom_past_table(Integer n, Integer k) const {
  return detail::Binom::single(word_modulus(state_), n, k);
}

inline std::uint64_t Engine::binom_extended(Integer n, Integer k) const {
  return detail::BinomExtended::single(word_modulus(state_), n, k);
}

inline std::uint64_t Engine::factorial(Integer n) const {
  return detail::Factorial::single(word_modulus(state_), n, n);
}

inline std::uint64_t Engine::perm(Integer n, Integer k) const {
  return detail::Perm::single(word_modulus(state_), n, k);
}

inline std::uint64_t Engine::catalan(Integer n) const { return detail::Catalan::single(word_modulus(state_), n, n); }

inline std::uint64_t Engine::multichoose(Integer n, Integer k) const {
  return detail::Multichoose::single(word_modulus(state_), n, k);
}

inline std::uint64_t Engine::multinomial_of(const detail::IntegerRange& ks) const {
  return detail::Multinomial::evaluate(word_modulus(state_), ks.values());
}

inline std::uint64_t Engine::stripped_factorial(Integer n, Integer base) const {
  return detail::evaluate_words<detail::StrippedFactorial>(state_, n, base);
}

inline std::uint64_t Engine::double_factorial(Integer n) const {
  return detail::evaluate_words<detail::DoubleFactorial>(state_, n);
}

inline std::uint64_t Engine::rational_binom(Integer a, Integer b, Integer k) const {
  return detail::evaluate_words<detail::RationalBinom>(state_, a, b, k);
}

inline std::uint64_t Engine::qbinom(Integer n, Integer k, Integer q) const {
  return detail::evaluate_words<detail::QBinom>(state_, n, k, q);
}

inline std::uint64_t Engine::binom_sum(Integer n, Integer k) const {
  return detail::evaluate_words<detail::BinomSum>(state_, n, k);
}

inline std::uint64_t Engine::stirling1(Integer n, Integer k) const {
  return detail::evaluate_words<detail::Stirling1>(state_, n, k);
}

inline std::uint64_t Engine::stirling2(Integer n, Integer k) const {
  return detail::evaluate_words<detail::Stirling2>(state_, n, k);
}

inline std::uint64_t Engine::bell(Integer n) const { return detail::evaluate_words<detail::Bell>(state_, n); }

inline std::uint64_t Engine::derangements(Integer n) const {
  return detail::evaluate_words<detail::Derangements>(state_, n);
}

inline std::vector<std::uint64_t> Engine::row(Integer n) const {
  return detail::evaluate_words<detail::Row>(state_, n);
}

inline std::vector<std::vector<std::uint64_t>> Engine::triangle(Integer rows) const {
  return detail::evaluate_words<detail::Triangle>(state_, rows);
}

inline void Engine::binom(In ns, In ks, Out out) const { detail::Binom::batch(word_modulus(state_), ns, ks, {}, out); }

inline void Engine::factorial(In ns, Out out) const { detail::Factorial::batch(word_modulus(state_), ns, ns, {}, out); }

inline void Engine::stripped_factorial(In ns, Integer base, Out out) const {
  const detail::i128 parameters[] = {value_of(base)};
  detail::StrippedFactorial::batch(word_modulus(state_), ns, ns, parameters, out);
}

inline void Engine::double_factorial(In ns, Out out) const {
  detail::DoubleFactorial::batch(word_modulus(state_), ns, ns, {}, out);
}

inline void Engine::perm(In ns, In ks, Out out) const { detail::Perm::batch(word_modulus(state_), ns, ks, {}, out); }

inline void Engine::catalan(In ns, Out out) const { detail::Catalan::batch(word_modulus(state_), ns, ns, {}, out); }

inline void Engine::multichoose(In ns, In ks, Out out) const {
  detail::Multichoose::batch(word_modulus(state_), ns, ks, {}, out);
}

inline void Engine::binom_sum(In ns, In ks, Out out) const {
  detail::BinomSum::batch(word_modulus(state_), ns, ks, {}, out);
}

inline void Engine::stirling1(In ns, In ks, Out out) const {
  detail::Stirling1::batch(word_modulus(state_), ns, ks, {}, out);
}

inline void Engine::stirling2(In ns, In ks, Out out) const {
  detail::Stirling2::batch(word_modulus(state_), ns, ks, {}, out);
}

inline void Engine::bell(In ns, Out out) const { detail::Bell::batch(word_modulus(state_), ns, ns, {}, out); }

inline void Engine::derangements(In ns, Out out) const {
  detail::Derangements::batch(word_modulus(state_), ns, ns, {}, out);
}

inline void Engine::qbinom(In ns, In ks, Integer q, Out out) const {
  const detail::i128 parameters[] = {value_of(q)};
  detail::QBinom::batch(word_modulus(state_), ns, ks, parameters, out);
}

inline void Engine::reserve(Integer max_n) const { reserve_tables(word_modulus(state_), max_n); }

inline Plan Engine::explain(Integer n, Integer k) const {
  const detail::i128 operands[] = {value_of(n), value_of(k)};
  return detail::Binom::explain(word_modulus(state_), operands, 1);
}

inline Plan Engine::plan_of(Function function, const detail::IntegerRange& operands, std::uint64_t queries) const {
  return explain_function(word_modulus(state_), function, operands.values(), queries);
}

inline std::uint64_t Engine::modulus() const { return word_modulus(state_).whole.q; }
inline const Options& Engine::options() const { return word_modulus(state_).context.options; }
inline std::uint64_t Engine::memory_used() const { return word_modulus(state_).context.held; }

inline std::uint64_t binom(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return detail::evaluate_words_once<detail::Binom>(m, options, n, k);
}

inline std::uint64_t binom_extended(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return detail::evaluate_words_once<detail::BinomExtended>(m, options, n, k);
}

inline std::uint64_t factorial(detail::Integer n, detail::Integer m, const Options& options) {
  return detail::evaluate_words_once<detail::Factorial>(m, options, n);
}

inline std::uint64_t stripped_factorial(detail::Integer n, detail::Integer base, detail::Integer m,
                                        const Options& options) {
  return Engine(m, options).stripped_factorial(n, base);
}

inline std::uint64_t double_factorial(detail::Integer n, detail::Integer m, const Options& options) {
  return Engine(m, options).double_factorial(n);
}

inline std::uint64_t rational_binom(detail::Integer a, detail::Integer b, detail::Integer k, detail::Integer m,
                                    const Options& options) {
  return Engine(m, options).rational_binom(a, b, k);
}

inline std::uint64_t perm(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return detail::evaluate_words_once<detail::Perm>(m, options, n, k);
}

inline std::uint64_t catalan(detail::Integer n, detail::Integer m, const Options& options) {
  return detail::evaluate_words_once<detail::Catalan>(m, options, n);
}

inline std::uint64_t multichoose(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return detail::evaluate_words_once<detail::Multichoose>(m, options, n, k);
}

inline std::uint64_t qbinom(detail::Integer n, detail::Integer k, detail::Integer q, detail::Integer m,
                            const Options& options) {
  return Engine(m, options).qbinom(n, k, q);
}

inline std::uint64_t binom_sum(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return Engine(m, options).binom_sum(n, k);
}

inline std::uint64_t stirling1(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return Engine(m, options).stirling1(n, k);
}

inline std::uint64_t stirling2(detail::Integer n, detail::Integer k, detail::Integer m, const Options& options) {
  return Engine(m, options).stirling2(n, k);
}

inline std::uint64_t bell(detail::Integer n, detail::Integer m, const Options& options) {
  return Engine(m, options).bell(n);
}

inline std::uint64_t derangements(detail::Integer n, detail::Integer m, const Options& options) {
  return Engine(m, options).derangements(n);
}

inline std::vector<std::uint64_t> row(detail::Integer n, detail::Integer m, const Options& options) {
  return Engine(m, options).row(n);
}

inline std::vector<std::vector<std::uint64_t>> triangle(detail::Integer rows, detail::Integer m,
                                                        const Options& options) {
  return Engine(m, options).triangle(rows);
}

inline void binom(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                  const Options& options) {
  detail::evaluate_many_words<detail::Binom>(ns, ks, {}, ms, out, options);
}

inline void factorial(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options) {
  detail::evaluate_many_words<detail::Factorial>(ns, ns, {}, ms, out, options);
}

inline void stripped_factorial(detail::WordsIn ns, detail::Integer base, detail::WordsIn ms, detail::WordsOut out,
                               const Options& options) {
  const detail::i128 parameters[] = {value_of(base)};
  detail::evaluate_many_words<detail::StrippedFactorial>(ns, ns, parameters, ms, out, options);
}

inline void double_factorial(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options) {
  detail::evaluate_many_words<detail::DoubleFactorial>(ns, ns, {}, ms, out, options);
}

inline void perm(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                 const Options& options) {
  detail::evaluate_many_words<detail::Perm>(ns, ks, {}, ms, out, options);
}

inline void catalan(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options) {
  detail::evaluate_many_words<detail::Catalan>(ns, ns, {}, ms, out, options);
}

inline void multichoose(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                        const Options& options) {
  detail::evaluate_many_words<detail::Multichoose>(ns, ks, {}, ms, out, options);
}

inline void qbinom(detail::WordsIn ns, detail::WordsIn ks, detail::Integer q, detail::WordsIn ms, detail::WordsOut out,
                   const Options& options) {
  const detail::i128 parameters[] = {value_of(q)};
  detail::evaluate_many_words<detail::QBinom>(ns, ks, parameters, ms, out, options);
}

inline void binom_sum(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                      const Options& options) {
  detail::evaluate_many_words<detail::BinomSum>(ns, ks, {}, ms, out, options);
}

inline void stirling1(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                      const Options& options) {
  detail::evaluate_many_words<detail::Stirling1>(ns, ks, {}, ms, out, options);
}

inline void stirling2(detail::WordsIn ns, detail::WordsIn ks, detail::WordsIn ms, detail::WordsOut out,
                      const Options& options) {
  detail::evaluate_many_words<detail::Stirling2>(ns, ks, {}, ms, out, options);
}

inline void bell(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options) {
  detail::evaluate_many_words<detail::Bell>(ns, ns, {}, ms, out, options);
}

inline void derangements(detail::WordsIn ns, detail::WordsIn ms, detail::WordsOut out, const Options& options) {
  detail::evaluate_many_words<detail::Derangements>(ns, ns, {}, ms, out, options);
}

}  // namespace modcomb
