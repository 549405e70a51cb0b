// The definitions for big.hpp.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "modcomb/big.hpp"
#include "modcomb/detail/big/exact_derangements.hpp"
#include "modcomb/detail/big/exact_products.hpp"
#include "modcomb/detail/big/exact_stirling.hpp"
#include "modcomb/detail/functions/many_moduli.hpp"
#include "modcomb/detail/ring/all_inverses.hpp"
#include "modcomb/detail/ring/valuation.hpp"

// The compiled library has this in a file of its own.
#ifndef MODCOMB_BUILDING
#include "modcomb/detail/definitions/formula.hpp"
#endif

namespace modcomb {
namespace detail {

template <class F, class... Arguments>
auto big_residue(const std::shared_ptr<LazyModulus>& state, const Arguments&... arguments) {
  const mpz_class operands[] = {arguments.value...};
  return evaluate_big<F>(*state, operands);
}

template <class F, class... Arguments>
auto big_exact(const Options& options, const Arguments&... arguments) {
  const mpz_class operands[] = {arguments.value...};
  return guarding_memory([&] { return exact_value(F{}, operands, options); });
}

template <class F>
void evaluate_many_big(NumbersIn ns, NumbersIn ks, BigOperands parameters, NumbersIn ms, NumbersOut out,
                       const Options& options) {
  evaluate_many<F>(ns, ks, parameters, ms, out, options,
                   [&](const mpz_class& m, const Options& apart, NumbersOut first, NumbersIn second) {
                     LazyModulus lazy(checked_big_modulus(m), {}, apart);
                     evaluate_big_batch<F>(lazy, first, second, parameters, first);
                   });
}

inline mpz_class BigRange::multinomial(const Options& options) const {
  return exact_value(Multinomial{}, values, options);
}

}  // namespace detail

namespace big {

inline std::shared_ptr<detail::LazyModulus> Engine::new_state(const Integer& m, const std::vector<mpz_class>& factors,
                                                              const Options& options) {
  return std::make_shared<detail::LazyModulus>(checked_big_modulus(m), factors, options);
}

inline mpz_class Engine::binom(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::Binom>(state_, n, k);
}

inline mpz_class Engine::binom_extended(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::BinomExtended>(state_, n, k);
}

inline mpz_class Engine::factorial(const Integer& n) const { return detail::big_residue<detail::Factorial>(state_, n); }

inline mpz_class Engine::stripped_factorial(const Integer& n, const Integer& base) const {
  return detail::big_residue<detail::StrippedFactorial>(state_, n, base);
}

inline mpz_class Engine::double_factorial(const Integer& n) const {
  return detail::big_residue<detail::DoubleFactorial>(state_, n);
}

inline mpz_class Engine::rational_binom(const Integer& a, const Integer& b, const Integer& k) const {
  return detail::big_residue<detail::RationalBinom>(state_, a, b, k);
}

inline mpz_class Engine::perm(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::Perm>(state_, n, k);
}

inline mpz_class Engine::catalan(const Integer& n) const { return detail::big_residue<detail::Catalan>(state_, n); }

inline mpz_class Engine::multichoose(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::Multichoose>(state_, n, k);
}

inline mpz_class Engine::qbinom(const Integer& n, const Integer& k, const Integer& q) const {
  return detail::big_residue<detail::QBinom>(state_, n, k, q);
}

inline mpz_class Engine::binom_sum(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::BinomSum>(state_, n, k);
}

inline mpz_class Engine::stirling1(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::Stirling1>(state_, n, k);
}

inline mpz_class Engine::stirling2(const Integer& n, const Integer& k) const {
  return detail::big_residue<detail::Stirling2>(state_, n, k);
}

inline mpz_class Engine::bell(const Integer& n) const { return detail::big_residue<detail::Bell>(state_, n); }

inline mpz_class Engine::derangements(const Integer& n) const {
  return detail::big_residue<detail::Derangements>(state_, n);
}

inline std::vector<mpz_class> Engine::row(const Integer& n) const {
  return detail::big_residue<detail::Row>(state_, n);
}

inline std::vector<std::vector<mpz_class>> Engine::triangle(const Integer& rows) const {
  return detail::big_residue<detail::Triangle>(state_, rows);
}

inline mpz_class Engine::multinomial_of(In ks) const { return detail::evaluate_big<detail::Multinomial>(*state_, ks); }

inline void Engine::binom(In ns, In ks, Out out) const {
  detail::evaluate_big_batch<detail::Binom>(*state_, ns, ks, {}, out);
}

inline void Engine::factorial(In ns, Out out) const {
  detail::evaluate_big_batch<detail::Factorial>(*state_, ns, ns, {}, out);
}

inline void Engine::stripped_factorial(In ns, const Integer& base, Out out) const {
  detail::evaluate_big_batch<detail::StrippedFactorial>(*state_, ns, ns, {&base.value, 1}, out);
}

inline void Engine::double_factorial(In ns, Out out) const {
  detail::evaluate_big_batch<detail::DoubleFactorial>(*state_, ns, ns, {}, out);
}

inline void Engine::perm(In ns, In ks, Out out) const {
  detail::evaluate_big_batch<detail::Perm>(*state_, ns, ks, {}, out);
}

inline void Engine::catalan(In ns, Out out) const {
  detail::evaluate_big_batch<detail::Catalan>(*state_, ns, ns, {}, out);
}

inline void Engine::multichoose(In ns, In ks, Out out) const {
  detail::evaluate_big_batch<detail::Multichoose>(*state_, ns, ks, {}, out);
}

inline void Engine::qbinom(In ns, In ks, const Integer& q, Out out) const {
  detail::evaluate_big_batch<detail::QBinom>(*state_, ns, ks, {&q.value, 1}, out);
}

inline void Engine::binom_sum(In ns, In ks, Out out) const {
  detail::evaluate_big_batch<detail::BinomSum>(*state_, ns, ks, {}, out);
}

inline void Engine::stirling1(In ns, In ks, Out out) const {
  detail::evaluate_big_batch<detail::Stirling1>(*state_, ns, ks, {}, out);
}

inline void Engine::stirling2(In ns, In ks, Out out) const {
  detail::evaluate_big_batch<detail::Stirling2>(*state_, ns, ks, {}, out);
}

inline void Engine::bell(In ns, Out out) const { detail::evaluate_big_batch<detail::Bell>(*state_, ns, ns, {}, out); }

inline void Engine::derangements(In ns, Out out) const {
  detail::evaluate_big_batch<detail::Derangements>(*state_, ns, ns, {}, out);
}

inline Plan Engine::plan_of(Function function, In operands, std::uint64_t queries) const {
  return explain_big(*state_, function, operands, queries);
}

inline const mpz_class& Engine::modulus() const { return state_->value; }
inline const Options& Engine::options() const { return state_->options; }
inline std::uint64_t Engine::memory_used() const { return state_->memory_used(); }

inline mpz_class binom(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::Binom>(options, n, k);
}

inline mpz_class binom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                       const Options& options) {
  return Engine(m, options).binom(n, k);
}

inline mpz_class binom_extended(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::BinomExtended>(options, n, k);
}

inline mpz_class binom_extended(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                                const Options& options) {
  return Engine(m, options).binom_extended(n, k);
}

inline mpz_class factorial(const detail::BigInteger& n, const Options& options) {
  return detail::big_exact<detail::Factorial>(options, n);
}

inline mpz_class factorial(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).factorial(n);
}

inline mpz_class stripped_factorial(const detail::BigInteger& n, const detail::BigInteger& base,
                                    const Options& options) {
  return detail::big_exact<detail::StrippedFactorial>(options, n, base);
}

inline mpz_class stripped_factorial(const detail::BigInteger& n, const detail::BigInteger& base,
                                    const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).stripped_factorial(n, base);
}

inline mpz_class double_factorial(const detail::BigInteger& n, const Options& options) {
  return detail::big_exact<detail::DoubleFactorial>(options, n);
}

inline mpz_class double_factorial(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).double_factorial(n);
}

inline mpq_class rational_binom(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& k,
                                const Options& options) {
  return detail::big_exact<detail::RationalBinom>(options, a, b, k);
}

inline mpz_class rational_binom(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& k,
                                const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).rational_binom(a, b, k);
}

inline mpz_class perm(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::Perm>(options, n, k);
}

inline mpz_class perm(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                      const Options& options) {
  return Engine(m, options).perm(n, k);
}

inline mpz_class catalan(const detail::BigInteger& n, const Options& options) {
  return detail::big_exact<detail::Catalan>(options, n);
}

inline mpz_class catalan(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).catalan(n);
}

inline mpz_class multichoose(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::Multichoose>(options, n, k);
}

inline mpz_class multichoose(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                             const Options& options) {
  return Engine(m, options).multichoose(n, k);
}

inline mpz_class qbinom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& q,
                        const Options& options) {
  return detail::big_exact<detail::QBinom>(options, n, k, q);
}

inline mpz_class qbinom(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& q,
                        const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).qbinom(n, k, q);
}

inline mpz_class binom_sum(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::BinomSum>(options, n, k);
}

inline mpz_class stirling1(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::Stirling1>(options, n, k);
}

inline mpz_class stirling2(const detail::BigInteger& n, const detail::BigInteger& k, const Options& options) {
  return detail::big_exact<detail::Stirling2>(options, n, k);
}

inline mpz_class bell(const detail::BigInteger& n, const Options& options) {
  return detail::big_exact<detail::Bell>(options, n);
}

inline mpz_class derangements(const detail::BigInteger& n, const Options& options) {
  return detail::big_exact<detail::Derangements>(options, n);
}

inline mpz_class binom_sum(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                           const Options& options) {
  return Engine(m, options).binom_sum(n, k);
}

inline mpz_class stirling1(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                           const Options& options) {
  return Engine(m, options).stirling1(n, k);
}

inline mpz_class stirling2(const detail::BigInteger& n, const detail::BigInteger& k, const detail::BigInteger& m,
                           const Options& options) {
  return Engine(m, options).stirling2(n, k);
}

inline mpz_class bell(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).bell(n);
}

inline mpz_class derangements(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).derangements(n);
}

inline std::vector<mpz_class> row(const detail::BigInteger& n, const Options& options) {
  return detail::big_exact<detail::Row>(options, n);
}

inline std::vector<mpz_class> row(const detail::BigInteger& n, const detail::BigInteger& m, const Options& options) {
  return Engine(m, options).row(n);
}

inline std::vector<std::vector<mpz_class>> triangle(const detail::BigInteger& rows, const Options& options) {
  return detail::big_exact<detail::Triangle>(options, rows);
}

inline std::vector<std::vector<mpz_class>> triangle(const detail::BigInteger& rows, const detail::BigInteger& m,
                                                    const Options& options) {
  return Engine(m, options).triangle(rows);
}

inline void binom(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                  const Options& options) {
  detail::evaluate_many_big<detail::Binom>(ns, ks, {}, ms, out, options);
}

inline void factorial(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out, const Options& options) {
  detail::evaluate_many_big<detail::Factorial>(ns, ns, {}, ms, out, options);
}

inline void stripped_factorial(detail::NumbersIn ns, const detail::BigInteger& base, detail::NumbersIn ms,
                               detail::NumbersOut out, const Options& options) {
  detail::evaluate_many_big<detail::StrippedFactorial>(ns, ns, {&base.value, 1}, ms, out, options);
}

inline void double_factorial(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out,
                             const Options& options) {
  detail::evaluate_many_big<detail::DoubleFactorial>(ns, ns, {}, ms, out, options);
}

inline void perm(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                 const Options& options) {
  detail::evaluate_many_big<detail::Perm>(ns, ks, {}, ms, out, options);
}

inline void catalan(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out, const Options& options) {
  detail::evaluate_many_big<detail::Catalan>(ns, ns, {}, ms, out, options);
}

inline void multichoose(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                        const Options& options) {
  detail::evaluate_many_big<detail::Multichoose>(ns, ks, {}, ms, out, options);
}

inline void qbinom(detail::NumbersIn ns, detail::NumbersIn ks, const detail::BigInteger& q, detail::NumbersIn ms,
                   detail::NumbersOut out, const Options& options) {
  detail::evaluate_many_big<detail::QBinom>(ns, ks, {&q.value, 1}, ms, out, options);
}

inline void binom_sum(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                      const Options& options) {
  detail::evaluate_many_big<detail::BinomSum>(ns, ks, {}, ms, out, options);
}

inline void stirling1(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                      const Options& options) {
  detail::evaluate_many_big<detail::Stirling1>(ns, ks, {}, ms, out, options);
}

inline void stirling2(detail::NumbersIn ns, detail::NumbersIn ks, detail::NumbersIn ms, detail::NumbersOut out,
                      const Options& options) {
  detail::evaluate_many_big<detail::Stirling2>(ns, ks, {}, ms, out, options);
}

inline void bell(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out, const Options& options) {
  detail::evaluate_many_big<detail::Bell>(ns, ns, {}, ms, out, options);
}

inline void derangements(detail::NumbersIn ns, detail::NumbersIn ms, detail::NumbersOut out, const Options& options) {
  detail::evaluate_many_big<detail::Derangements>(ns, ns, {}, ms, out, options);
}

inline bool is_prime(const detail::BigInteger& n) { return detail::is_prime_big(n.value); }

inline mpz_class inverse_mod(const detail::BigInteger& a, const detail::BigInteger& m) {
  const detail::BigRing ring(checked_big_modulus(m));
  return ring.inverse(ring.from(a.value));
}

inline mpz_class pow_mod(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& m) {
  mpz_class result = b.value < 0 ? inverse_mod(a, m) : a.value;
  const mpz_class exponent = abs(b.value);
  mpz_powm(result.get_mpz_t(), result.get_mpz_t(), exponent.get_mpz_t(), checked_big_modulus(m).get_mpz_t());
  return result;
}

inline mpz_class divide_mod(const detail::BigInteger& a, const detail::BigInteger& b, const detail::BigInteger& m) {
  return detail::BigRing(checked_big_modulus(m)).mul(a.value, inverse_mod(b, m));
}

inline mpz_class factorial_valuation(const detail::BigInteger& n, const detail::BigInteger& p) {
  return detail::legendre(n.value, checked_big_prime(p));
}

inline mpz_class binom_valuation(const detail::BigInteger& n, const detail::BigInteger& k,
                                 const detail::BigInteger& p) {
  return detail::kummer(n.value, k.value, checked_big_prime(p));
}

inline mpz_class nonzero_count(const detail::BigInteger& n, const detail::BigInteger& p) {
  return detail::fine(n.value, checked_big_prime(p));
}

inline std::vector<mpz_class> inverses(const detail::BigInteger& n, const detail::BigInteger& m,
                                       const Options& options) {
  const detail::BigRing ring(checked_big_modulus(m));
  if (n.value < 0) detail::fail_domain("the count of inverses must be 0 or more");
  const detail::u64 last = detail::saturate(n.value);
  // Trial division up to 2^20 lets the error name the first integer that has no inverse.
  for (unsigned long i = 2; i <= std::min<detail::u64>(last, 1 << 20); ++i) {
    if (m.value % i == 0) ring.inverse(i);
  }
  const double limbs = detail::real(mpz_size(m.value.get_mpz_t()));
  if (detail::real(last) * (16 + 8 * limbs) > 0x1p32) {
    detail::fail_limit(LimitError::Kind::size, "so many inverses would take more than 4 GiB");
  }
  const double bytes = detail::real(last) * detail::Rings<mpz_class>::plain_bytes(m.value);
  if (bytes >= detail::large_bytes && bytes > detail::usable_memory().bytes) {
    detail::refuse_memory("a list of so many inverses", bytes, 0, options);
  }
  detail::Monitor monitor(options);
  auto result = detail::guarding_memory([&] { return std::vector<mpz_class>(last + 1); });
  fill_inverses(ring, last, result.data(), [&] { monitor.advance(0.5 / detail::real(last)); });
  return result;
}

inline std::vector<PrimePower> factorize(const detail::BigInteger& n, const Options& options) {
  if (n.value < 1) detail::fail_domain("only integers from 1 up have a factorisation");
  std::vector<PrimePower> result;
  for (const auto& factor : detail::factor_big_patiently(n.value, {}, detail::checked(options))) {
    if (!factor.prime) {
      detail::fail_limit(LimitError::Kind::factoring, "the cofactor %s resisted factoring", factor.p.get_str().c_str());
    }
    result.push_back({factor.p, factor.e});
  }
  return result;
}

inline Congruence crt(std::span<const Congruence> congruences) {
  Congruence all;
  for (const Congruence& next : congruences) {
    const mpz_class common = gcd(all.modulus, detail::checked_big_modulus(next.modulus));
    const mpz_class gap = next.residue - all.residue;
    if (gap % common != 0) detail::fail_domain("the congruences disagree modulo %s", common.get_str().c_str());
    const mpz_class rest = next.modulus / common;
    all.residue += all.modulus * divide_mod(gap / common, all.modulus / common, rest);
    all.modulus *= rest;
  }
  return all;
}

}  // namespace big
}  // namespace modcomb
