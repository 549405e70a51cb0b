#include "library.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <numeric>

#include "abandon.hpp"
#include "modcomb/arith.hpp"
#include "modcomb/big.hpp"
#include "modcomb/engine.hpp"

namespace modcomb::python {
namespace {

using detail::convert;
using detail::i128;

bool fits_word(const Number& x) { return mpz_sizeinbase(x.get_mpz_t(), 2) <= 64; }
bool fit_words(const Numbers& xs) { return std::all_of(xs.begin(), xs.end(), fits_word); }

/// x, with its magnitude cut to 2^64 - 1.
i128 narrow(const Number& x) { return sgn(x) * i128{detail::saturate(x)}; }

std::vector<i128> narrow(const Numbers& xs) {
  std::vector<i128> values(xs.size());
  std::transform(xs.begin(), xs.end(), values.begin(), [](const Number& x) { return narrow(x); });
  return values;
}

Value to_value(Word x) { return convert<Number>(x); }
Value to_value(Value x) { return x; }

/// Whether the function is a ratio of factorials, which the library can answer without an engine.
bool is_ratio(Function function) {
  using enum Function;
  return function != qbinom && function != binom_sum && function != row && function != triangle;
}

template <class AnyEngine, class Int>
Value call(const AnyEngine& engine, Function function, const std::vector<Int>& x) {
  switch (function) {
    case Function::binom:
      return to_value(engine.binom(x[0], x[1]));
    case Function::binom_extended:
      return to_value(engine.binom_extended(x[0], x[1]));
    case Function::factorial:
      return to_value(engine.factorial(x[0]));
    case Function::perm:
      return to_value(engine.perm(x[0], x[1]));
    case Function::multinomial:
      return to_value(engine.multinomial(x));
    case Function::catalan:
      return to_value(engine.catalan(x[0]));
    case Function::multichoose:
      return to_value(engine.multichoose(x[0], x[1]));
    case Function::qbinom:
      return to_value(engine.qbinom(x[0], x[1], x[2]));
    case Function::binom_sum:
      return to_value(engine.binom_sum(x[0], x[1]));
    case Function::row:
      return engine.row(x[0]);
    default:
      return engine.triangle(x[0]);
  }
}

/// binom_extended is binom here, so the caller deals with negative n.
template <class AnyEngine, class Int>
void call_batch(const AnyEngine& engine, Function function, std::span<const Int> ns, std::span<const Int> ks,
                const Int& q, std::span<Int> out) {
  switch (function) {
    case Function::binom:
    case Function::binom_extended:
      return engine.binom(ns, ks, out);
    case Function::factorial:
      return engine.factorial(ns, out);
    case Function::perm:
      return engine.perm(ns, ks, out);
    case Function::catalan:
      return engine.catalan(ns, out);
    case Function::multichoose:
      return engine.multichoose(ns, ks, out);
    case Function::qbinom:
      return engine.qbinom(ns, ks, q, out);
    case Function::binom_sum:
      return engine.binom_sum(ns, ks, out);
    default:
      throw DomainError("this function has no batch form");
  }
}

bool has_negative(const Column& column) {
  return column.is_signed && std::accumulate(column.bits.begin(), column.bits.end(), Word{0}, std::bit_or{}) >> 63 != 0;
}

/// Whether the columns give the right answers when they are read as unsigned.
bool reads_as_unsigned(Function function, const Column& ns, const Column& ks) {
  if (has_negative(ns)) return false;
  // A negative k then reads as above every signed n, which for these functions also gives 0. That saves a pass.
  const bool zero_above = function != Function::multichoose && function != Function::binom_sum;
  return (ns.is_signed && zero_above) || !has_negative(ks);
}

i128 entry(const Column& column, std::size_t i) {
  return column.is_signed ? i128{static_cast<std::int64_t>(column.bits[i])} : i128{column.bits[i]};
}

Value exact_value(Function function, const Numbers& x, const Options& options) {
  if (is_ratio(function)) return detail::exact_count(function, x, options);
  if (function == Function::binom_sum) return big::binom_sum(x[0], x[1], options);
  if (function == Function::row) return big::row(x[0], options);
  if (function == Function::triangle) return big::triangle(x[0], options);
  throw DomainError("qbinom needs a prime modulus");
}

Value arithmetic_value(std::string_view name, const Numbers& x) {
  if (name == "pow_mod") return big::pow_mod(x.at(0), x.at(1), x.at(2));
  if (name == "inverse_mod") return big::inverse_mod(x.at(0), x.at(1));
  if (name == "divide_mod") return big::divide_mod(x.at(0), x.at(1), x.at(2));
  if (name == "is_prime") return Number(big::is_prime(x.at(0)) ? 1 : 0);
  if (name == "factorial_valuation") return big::factorial_valuation(x.at(0), x.at(1));
  if (name == "binom_valuation") return big::binom_valuation(x.at(0), x.at(1), x.at(2));
  if (name == "nonzero_count") return big::nonzero_count(x.at(0), x.at(1));
  throw DomainError("there is no arithmetic function " + std::string(name));
}

}  // namespace

struct Engines::Parts {
  std::optional<Engine> word;
  std::mutex mutex;  ///< Guards the making of `any_size`, which beside a word engine is seldom needed.
  std::optional<big::Engine> any_size;

  const big::Engine& big_engine(const Engines& owner) {
    const std::lock_guard lock(mutex);
    return any_size ? *any_size : any_size.emplace(owner.modulus, owner.factors, owner.options);
  }
};

Engines::Engines(Number m, Numbers divisors, Options given)
    : modulus(std::move(m)), factors(std::move(divisors)), options(std::move(given)), parts_(new Parts) {
  if (fits_word(modulus)) parts_->word.emplace(narrow(modulus), options);
  if (!parts_->word || !factors.empty()) parts_->big_engine(*this);  // It checks the modulus and the factors.
}

Engines::~Engines() = default;

std::optional<Word> Engines::lookup(Function function, Word n, Word k) const {
  using enum Function;
  if (!parts_->word) return std::nullopt;
  const Engine& engine = *parts_->word;
  if (function == binom || function == binom_extended) return detail::lookup<binom>(engine, n, k);
  if (function == factorial) return detail::lookup<factorial>(engine, n, k);
  if (function == perm) return detail::lookup<perm>(engine, n, k);
  if (function == catalan) return detail::lookup<catalan>(engine, n, k);
  if (function == multichoose) return detail::lookup<multichoose>(engine, n, k);
  return std::nullopt;
}

Value Engines::count(Function function, const Numbers& operands) const {
  detail::check_operands(function, operands.size());
  if (parts_->word && fit_words(operands)) return call(*parts_->word, function, narrow(operands));
  return call(parts_->big_engine(*this), function, operands);
}

void Engines::batch(Function function, Column ns, Column ks, const Number& q, std::span<Word> out) const {
  const Engine& engine = parts_->word.value();
  const Word base = convert<Word>(Number((q % modulus + modulus) % modulus));
  detail::check_batch(ns.bits, ks.bits, out);
  if (reads_as_unsigned(function, ns, ks)) return call_batch(engine, function, ns.bits, ks.bits, base, out);

  // Queries with a negative operand go one by one, and first, as they may be errors. Zeros hold their places.
  Words plain_ks(ks.bits.begin(), ks.bits.end());
  std::copy(ns.bits.begin(), ns.bits.end(), out.begin());
  std::vector<std::pair<std::size_t, Word>> singles;
  std::vector<i128> operands{0, 0, base};
  detail::Monitor monitor(options);
  for (std::size_t i = 0; i < out.size(); ++i) {
    operands[0] = entry(ns, i), operands[1] = entry(ks, i);
    if (operands[0] >= 0 && operands[1] >= 0) continue;
    singles.emplace_back(i, convert<Word>(std::get<Number>(call(engine, function, operands))));
    out[i] = plain_ks[i] = 0;
    monitor.advance(0);
  }
  call_batch<Engine, Word>(engine, function, out, plain_ks, base, out);
  for (const auto& [i, answer] : singles) out[i] = answer;
}

Numbers Engines::batch(Function function, const Numbers& ns, const Numbers& ks, const Number& q) const {
  const big::Engine& engine = parts_->big_engine(*this);
  Numbers out(ns.size());
  call_batch<big::Engine, Number>(engine, function, ns, ks, q, out);
  detail::Monitor monitor(options);
  for (std::size_t i = 0; function == Function::binom_extended && i < out.size(); ++i) {
    if (ns[i] < 0) out[i] = engine.binom_extended(ns[i], ks[i]);
    monitor.advance(1 / static_cast<double>(out.size()));
  }
  return out;
}

Plan Engines::explain(Function function, const Numbers& operands, Word queries) const {
  if (parts_->word && fit_words(operands)) return parts_->word->explain(function, narrow(operands), queries);
  return parts_->big_engine(*this).explain(function, operands, queries);
}

void Engines::reserve(const Number& max_n) const {
  if (parts_->word) parts_->word->reserve(narrow(max_n));
}

Word Engines::memory_used() const {
  const std::lock_guard lock(parts_->mutex);
  return (parts_->word ? parts_->word->memory_used() : 0) + (parts_->any_size ? parts_->any_size->memory_used() : 0);
}

Value count_once(Function function, const Numbers& operands, const Number& m, const Numbers& factors,
                 const Options& options) {
  detail::check_operands(function, operands.size());
  if (is_ratio(function) && factors.empty() && fits_word(m) && fit_words(operands)) {
    return to_value(detail::one_shot(function, narrow(operands), narrow(m), options));
  }
  return Engines(m, factors, options).count(function, operands);
}

Value count_exactly(Function function, const Numbers& operands, const Options& options) {
  detail::check_operands(function, operands.size());
  // A short time limit sorts out, before any work, the calls that are worth a thread.
  constexpr double brief_seconds = 0.05;
  Options brief = options;
  brief.max_seconds = std::min(options.max_seconds, brief_seconds);
  try {
    return exact_value(function, operands, brief);
  } catch (const LimitError& error) {
    if (error.kind() != LimitError::Kind::time) throw;
  }
  return abandonable<Value>(options, [=](const Options& inner) { return exact_value(function, operands, inner); });
}

Value arithmetic(std::string_view name, const Numbers& operands, const Options& options) {
  constexpr std::size_t brief_bits = 4096;
  const auto brief = [](const Number& x) { return mpz_sizeinbase(x.get_mpz_t(), 2) <= brief_bits; };
  if (std::all_of(operands.begin(), operands.end(), brief)) return arithmetic_value(name, operands);
  return abandonable<Value>(
      options, [operands, owned = std::string(name)](const Options&) { return arithmetic_value(owned, operands); });
}

Value inverses(const Number& n, const Number& m, const Options& options) {
  const Number entry_bytes = sizeof(Number) + mpz_size(m.get_mpz_t()) * sizeof(mp_limb_t);
  const bool too_many = n * entry_bytes > convert<Number>(options.max_memory);
  if (fits_word(m) || m < 0 || n < 0) return modcomb::inverses(narrow(n), narrow(m));
  if (too_many) throw LimitError(LimitError::Kind::size, "so many inverses would take more than 4 GiB");
  Numbers result(convert<Word>(n) + 1);
  detail::Monitor monitor(options);
  for (std::size_t i = 1; i < result.size(); ++i) {
    result[i] = big::inverse_mod(i, m);
    monitor.advance(0);
  }
  return result;
}

std::vector<std::pair<Number, unsigned>> factorize(const Number& n, const Options& options) {
  std::vector<std::pair<Number, unsigned>> result;
  if (n < 1 || fits_word(n)) {
    for (const PrimePower& factor : modcomb::factorize(narrow(n)))
      result.emplace_back(convert<Number>(factor.prime), factor.exponent);
    return result;
  }
  detail::Monitor monitor(options);
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(5);
  const auto go_on = [&] { return monitor.advance(0), std::chrono::steady_clock::now() < deadline; };
  for (const auto& factor : detail::factor_big(n, {}, go_on)) {
    if (!factor.prime)
      throw LimitError(LimitError::Kind::factoring, "the cofactor " + factor.p.get_str() + " resisted factoring");
    result.emplace_back(factor.p, factor.e);
  }
  return result;
}

}  // namespace modcomb::python
