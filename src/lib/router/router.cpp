#include "router/router.hpp"

#include <algorithm>

#include "modcomb/detail/base/groups.hpp"
#include "modcomb/detail/base/threads/monitor.hpp"
#include "modcomb/detail/big/big_calls.hpp"

namespace modcomb::router {
namespace {

// The most calculators kept. In an input with more moduli than this, few are likely to come again.
constexpr std::size_t max_entries = 4096;

/// What a calculator holds beside its tables: a few KiB for each prime of the modulus, and some copies of the modulus.
Word bytes_beside_tables(const std::optional<Number>& modulus) {
  const Word bits = modulus ? mpz_sizeinbase(modulus->get_mpz_t(), 2) : 0;
  return 8192 + 1024 * bits;
}

/// The operands of the query whose first operand is largest.
Numbers largest_query(const Operation& operation, const Batch& queries, std::size_t count) {
  const auto first_of = [&](std::size_t i) {
    if (!operation.variadic) return queries.first.bits[i];
    const std::span<const Word> parts = (*queries.parts)(i);
    return parts.empty() ? 0 : parts[0];
  };
  std::size_t best = 0;
  for (std::size_t i = 1; i < count; ++i) best = first_of(i) > first_of(best) ? i : best;
  Numbers operands;
  if (operation.variadic) {
    for (const Word part : (*queries.parts)(best)) operands.push_back(to_number(part));
    return operands;
  }
  operands.push_back(to_number(queries.first.bits[best]));
  if (operation.columns == 2) operands.push_back(to_number(queries.second.bits[best]));
  operands.insert(operands.end(), queries.parameters.begin(), queries.parameters.end());
  return operands;
}

}  // namespace

/// Finds or makes the entry for a modulus, and moves it to the front. Then drops the least recently used entries until
/// the others fit Settings::idle_bytes and max_entries.
Router::Entry& Router::bring_to_front(const std::optional<Number>& modulus) {
  if (!entries_.empty() && entries_.front().calculator->modulus == modulus) return entries_.front();
  if (const auto known = index_.find(modulus); known == index_.end()) {
    Options options = settings_.options;
    if (options.method == Method::tree && settings_.many_moduli) options.method = Method::automatic;
    entries_.push_front({std::make_shared<Calculator>(modulus, settings_.factors, std::move(options))});
    index_.emplace(modulus, entries_.begin());
  } else {
    entries_.splice(entries_.begin(), entries_, known->second);
    idle_bytes_ -= entries_.front().idle_bytes;
  }
  if (entries_.size() > 1) {
    Entry& previous = *std::next(entries_.begin());
    previous.idle_bytes = previous.calculator->memory_used() + bytes_beside_tables(previous.calculator->modulus);
    idle_bytes_ += previous.idle_bytes;
  }
  while (idle_bytes_ > settings_.idle_bytes || entries_.size() > max_entries) {
    idle_bytes_ -= entries_.back().idle_bytes;
    index_.erase(entries_.back().calculator->modulus);
    entries_.pop_back();
  }
  return entries_.front();
}

std::shared_ptr<const Calculator> Router::calculator_for(const std::optional<Number>& modulus,
                                                         const Operation& operation, Example example, Word queries) {
  const std::lock_guard lock(mutex_);
  Entry& entry = bring_to_front(modulus);
  if (!settings_.explain) return entry.calculator;
  const Numbers operands = example();
  const bool words = entry.calculator->takes_words(operands);
  if (bool& explained = entry.explained[words ? 1 : 0]; !explained) {
    const bool sees_all = words == entry.calculator->takes_words({});
    const Word expected = sees_all ? settings_.options.expected_queries : 0;
    settings_.explain(entry.calculator->describe(operation, operands, std::max(queries, expected)));
    explained = true;
  }
  return entry.calculator;
}

Value Router::value(const Operation& operation, Operands operands, const std::optional<Number>& modulus) {
  const auto example = [&] { return Numbers(operands.begin(), operands.end()); };
  return calculator_for(modulus, operation, example, 1)->value(operation, operands);
}

void Router::batch(const Operation& operation, const Batch& queries, Word modulus, std::span<Word> out) {
  const auto example = [&] { return largest_query(operation, queries, out.size()); };
  calculator_for(to_number(modulus), operation, example, out.size())->batch(operation, queries, out);
}

void Router::batch(const Operation& operation, const Batch& queries, const Number& modulus, std::span<Number> out) {
  const auto example = [&] { return largest_query(operation, queries, out.size()); };
  Numbers answers = calculator_for(modulus, operation, example, out.size())->batch(operation, queries);
  std::move(answers.begin(), answers.end(), out.begin());
}

template <class Whole>
void Router::answer_call(detail::ManyQueries<Whole> queries, std::span<Whole> out, detail::RowsCallback same_modulus) {
  const auto tell = [&](const Plan& plan) {
    if (!explained_together_.exchange(true)) settings_.explain(to_string(plan));
  };
  const detail::PlanCallback explain = tell;
  queries.few_moduli = settings_.few_moduli;
  detail::answer_call(queries, settings_.options, out, same_modulus, settings_.explain ? &explain : nullptr);
}

void Router::batch(const Operation& operation, const Batch& queries, std::span<const Word> moduli,
                   std::span<Word> out) {
  const auto same_modulus = [&](std::span<const std::size_t> rows) {
    if (moduli[rows[0]] != 0) group_batch(operation, queries, moduli[rows[0]], rows, out);
  };
  if (operation.function && operation.columns != 0 && settings_.factors.empty()) {
    const auto form = detail::many_form(*operation.function, queries.parameters);
    return answer_call<Word>({form.get(), queries.first.bits, queries.second.bits, moduli}, out, same_modulus);
  }
  const detail::Groups groups(
      out.size(), [&](std::size_t i) { return moduli[i]; },
      [&](std::size_t i, std::size_t j) { return moduli[i] == moduli[j]; });
  detail::Monitor monitor(settings_.options);
  for (std::size_t group = 0; group < groups.size(); ++group) {
    same_modulus({groups.places(group), groups.size(group)});
    detail::Task{&monitor}.advance(groups.size(group), out.size());
  }
}

Numbers Router::batch(const Operation& operation, Operands first, Operands second, Operands parameters,
                      Operands moduli) {
  Numbers out(moduli.size());
  const auto same_modulus = [&](std::span<const std::size_t> rows) {
    Numbers ns;
    Numbers ks;
    for (const std::size_t row : rows) {
      ns.push_back(first[row]);
      ks.push_back(second[row]);
    }
    const auto example = [&] {
      Numbers operands{ns[0], ks[0]};
      operands.resize(operation.columns);
      operands.insert(operands.end(), parameters.begin(), parameters.end());
      return operands;
    };
    Numbers answers =
        calculator_for(moduli[rows[0]], operation, example, rows.size())->batch(operation, ns, ks, parameters);
    for (std::size_t i = 0; i < rows.size(); ++i) out[rows[i]] = std::move(answers[i]);
  };
  if (settings_.factors.empty()) {
    const auto form = detail::many_form(*operation.function, parameters);
    answer_call<Number>({form.get(), first, second, moduli}, out, same_modulus);
  } else {
    for (std::size_t row = 0; row < out.size(); ++row) same_modulus({&row, 1});
  }
  return out;
}

Numbers Router::fraction_batch(const Number& a, const Number& b, Operands ks, Operands moduli) {
  const Operation& operation = *find_operation("rational_binom");
  Numbers out(moduli.size());
  const auto same_modulus = [&](std::span<const std::size_t> rows) {
    for (const std::size_t row : rows)
      out[row] = std::get<Number>(value(operation, Numbers{a, b, ks[row]}, moduli[row]));
  };
  const auto form = detail::many_form(Function::rational_binom, Numbers{a, b});
  answer_call<Number>({form.get(), ks, ks, moduli}, out, same_modulus);
  return out;
}

void Router::group_batch(const Operation& operation, const Batch& queries, Word modulus,
                         std::span<const std::size_t> rows, std::span<Word> out) {
  Words first(rows.size());
  Words second(rows.size());
  for (std::size_t i = 0; i < rows.size() && !operation.variadic; ++i) {
    first[i] = queries.first.bits[rows[i]];
    second[i] = queries.second.bits[rows[i]];
  }
  const auto parts_of_row = [&](std::size_t i) { return (*queries.parts)(rows[i]); };
  const Parts parts = parts_of_row;
  Words answers(rows.size());
  batch(operation, {{first}, {second}, queries.parameters, &parts}, modulus, answers);
  for (std::size_t i = 0; i < rows.size(); ++i) out[rows[i]] = answers[i];
}

}  // namespace modcomb::router
