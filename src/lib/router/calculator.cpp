#include "router/calculator.hpp"

#include <algorithm>
#include <numeric>

#include "modcomb/detail/base/spans.hpp"
#include "modcomb/detail/base/threads/monitor.hpp"
#include "modcomb/detail/big/big_calls.hpp"

namespace modcomb::router {
namespace {

using detail::i128;

/// x, with its magnitude cut to 2^64 - 1.
i128 narrow(const Number& x) { return sgn(x) * i128{detail::saturate(x)}; }

std::vector<i128> narrow(Operands numbers) {
  std::vector<i128> values(numbers.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = narrow(numbers[i]);
  return values;
}

template <class... Kinds>
Value to_value(std::variant<Kinds...> any) {
  const auto held_value = []<class Kind>(Kind& held) -> Value {
    if constexpr (std::is_same_v<Kind, Word>) {
      return to_number(held);
    } else {
      return Value(std::in_place_type<Kind>, std::move(held));
    }
  };
  return std::visit(held_value, any);
}

i128 entry(const Column& column, std::size_t i) {
  return column.is_signed ? i128{static_cast<std::int64_t>(column.bits[i])} : i128{column.bits[i]};
}

Numbers to_numbers(const Column& column) {
  Numbers numbers(column.bits.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = to_number(entry(column, i));
  return numbers;
}

/// Whether the columns give the right answers when they are read as unsigned.
bool reads_as_unsigned(const Operation& operation, const Batch& queries) {
  if (queries.first.has_negative()) return false;
  // Read as unsigned, a negative k is above every signed n. Where k > n gives 0, as k < 0 does, the second column need
  // not be searched for negatives.
  return operation.columns == 1 || (queries.first.is_signed && operation.zero_past_n) || !queries.second.has_negative();
}

}  // namespace

bool Column::has_negative() const {
  return is_signed && std::accumulate(bits.begin(), bits.end(), Word{0}, std::bit_or{}) >> 63 != 0;
}

Calculator::Calculator(std::optional<Number> given_modulus, Numbers divisors, Options given_options)
    : modulus(std::move(given_modulus)), factors(std::move(divisors)), options(std::move(given_options)) {
  if (!modulus && !factors.empty()) throw DomainError("factors are divisors of the modulus, and there is none");
}

const std::shared_ptr<detail::Lookup>& Calculator::words() const {
  if (has_words_.load(std::memory_order_acquire)) return words_;
  // A word needs no help in factoring, but a wrong factor may be the sign of a mistyped modulus.
  if (!factors.empty()) big();
  const std::lock_guard lock(mutex_);
  if (!words_) words_ = detail::word_state(narrow(*modulus), options);
  has_words_.store(true, std::memory_order_release);
  return words_;
}

const std::shared_ptr<detail::LazyModulus>& Calculator::big() const {
  const std::lock_guard lock(mutex_);
  if (big_) return big_;
  Options own = options;
  // Where the modulus fits a word, the big engine sees only the rare query with a wide operand.
  if (fits_word(*modulus)) own.expected_queries = 0;
  big_ = detail::big_state(*modulus, factors, own);
  return big_;
}

void Calculator::prepare() const {
  if (!modulus) return;
  if (takes_words({})) {
    words();
  } else {
    big();
  }
}

void Calculator::check(const Operation& operation, std::size_t operands) const {
  const std::string name(operation.name);
  if (!operation.variadic && operands != operation.arity()) {
    detail::fail_domain("%s takes %llu operands, not %llu", name.c_str(), detail::Printed{operation.arity()},
                        detail::Printed{operands});
  }
  if (!modulus && (operation.modulus == Modulus::required || operation.modulus == Modulus::prime)) {
    detail::fail_domain("%s has no exact form: give a modulus", name.c_str());
  }
}

bool Calculator::takes_words(Operands operands) const {
  return modulus && fits_word(*modulus) && std::all_of(operands.begin(), operands.end(), fits_word);
}

Value Calculator::value(const Operation& operation, Operands operands) const {
  check(operation, operands.size());
  if (!operation.function) return operation.on_numbers(operands, modulus.value_or(0));
  if (!modulus) return to_value(detail::exact_value_of(*operation.function, operands, options));
  if (takes_words(operands)) return to_value(detail::word_value(words(), *operation.function, narrow(operands)));
  return to_value(detail::big_value(big(), *operation.function, operands));
}

Value Calculator::value_once(const Operation& operation, Operands operands) const {
  if (!operation.function || !factors.empty() || !takes_words(operands)) return value(operation, operands);
  check(operation, operands.size());
  return to_value(detail::word_value_once(narrow(*modulus), options, *operation.function, narrow(operands)));
}

void Calculator::batch(const Operation& operation, const Batch& queries, std::span<Word> out) const {
  if (!operation.function) {
    const Word m = to_word(*modulus);
    for (std::size_t i = 0; i < out.size(); ++i)
      out[i] = operation.on_words(queries.first.bits[i], queries.second.bits[i], m);
    return;
  }
  std::vector<i128> operands;
  if (operation.variadic) {
    for (std::size_t i = 0; i < out.size(); ++i) {
      const std::span<const Word> parts = (*queries.parts)(i);
      operands.assign(parts.begin(), parts.end());
      out[i] = std::get<Word>(detail::word_value(words(), *operation.function, operands));
    }
    return;
  }
  // qbinom needs only the residue of a wide q. Any other wide parameter sends the batch to the big engine.
  if (operation.function != Function::qbinom && !takes_words(queries.parameters)) {
    const Numbers answers = batch(operation, queries);
    std::transform(answers.begin(), answers.end(), out.begin(), to_word);
    return;
  }
  for (const Number& x : queries.parameters) operands.push_back(narrow(fits_word(x) ? x : Number(x % *modulus)));
  if (!reads_as_unsigned(operation, queries)) {
    return signed_batch(operation, queries, operands, out);
  }
  detail::word_batch(words(), *operation.function, queries.first.bits, queries.second.bits, operands, out);
}

/// Queries with a negative operand go one by one, and first, as they may be errors. Zeros stand in for them in the
/// batch of the others.
void Calculator::signed_batch(const Operation& operation, const Batch& queries, detail::WordOperands parameters,
                              std::span<Word> out) const {
  detail::check_batch(queries.first.bits, queries.second.bits, out);
  Words second(queries.second.bits.begin(), queries.second.bits.end());
  std::vector<std::pair<std::size_t, Word>> singles;
  const Function function = *operation.function;
  std::vector<i128> operands(operation.columns);
  operands.insert(operands.end(), parameters.begin(), parameters.end());
  detail::Monitor monitor(options);
  for (std::size_t i = 0; i < out.size(); ++i) {
    operands[0] = entry(queries.first, i);
    i128& last = operands[operation.columns - 1];
    last = entry(queries.second, i);
    out[i] = queries.first.bits[i];
    if (operands[0] >= 0 && last >= 0) continue;
    singles.emplace_back(i, std::get<Word>(detail::word_value(words(), function, operands)));
    out[i] = 0;
    second[i] = 0;
    monitor.advance(0);
  }
  detail::word_batch(words(), function, out, second, parameters, out);
  for (const auto& [i, answer] : singles) out[i] = answer;
}

Numbers Calculator::batch(const Operation& operation, const Batch& queries) const {
  return batch(operation, to_numbers(queries.first), to_numbers(queries.second), queries.parameters);
}

Numbers Calculator::batch(const Operation& operation, Operands first, Operands second, Operands parameters) const {
  Numbers out(first.size());
  detail::big_batch(big(), *operation.function, first, second, parameters, out);
  return out;
}

Plan Calculator::plan(const Operation& operation, Operands operands, Word queries) const {
  if (takes_words(operands)) return detail::word_plan(words(), *operation.function, narrow(operands), queries);
  return detail::big_plan(big(), *operation.function, operands, queries);
}

std::string Calculator::describe(const Operation& operation, Operands operands, Word queries) const {
  if (!operation.function) return std::string(operation.method).append("\n");
  return modulus ? to_string(plan(operation, operands, queries)) : "no modulus: the exact integer, by GMP\n";
}

void Calculator::reserve(const Number& max_n) const {
  if (takes_words({})) detail::word_reserve(words(), narrow(max_n));
}

Word Calculator::memory_used() const {
  const std::lock_guard lock(mutex_);
  return (words_ ? detail::word_memory(words_) : 0) + (big_ ? detail::big_memory(big_) : 0);
}

}  // namespace modcomb::router
