#include "compute/solver.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <new>
#include <unordered_map>
#include <vector>

namespace modcomb::cli {
namespace {

constexpr std::chrono::milliseconds heavy_batch(4);

/// The library's message, with its advice put in terms of the command's flags.
std::string limit_message(const LimitError& error) {
  // The library's share of the memory is less than the flag's value.
  constexpr std::array<std::array<std::string_view, 2>, 4> wordings{{
      {"max_memory is", "--max-memory leaves it"},
      {"max_memory", "--max-memory"},
      {"max_seconds", "--max-seconds"},
      {"its factors", "its factors with --factors A,B,..."},
  }};
  std::string message = error.what();
  for (const auto& [theirs, ours] : wordings) {
    if (const std::size_t at = message.find(theirs); at != std::string::npos) message.replace(at, theirs.size(), ours);
  }
  if (error.kind() == LimitError::Kind::time) message += "; raise --max-seconds to allow it";
  if (error.kind() == LimitError::Kind::memory && !message.starts_with("out of memory")) {
    message += "; raise --max-memory to allow it";
  }
  return message;
}

/// Runs `work`, and turns the library's errors into Failures.
template <class Work>
auto translating(const Work& work) {
  try {
    return work();
  } catch (const LimitError& error) {
    throw past_limit(limit_message(error));
  } catch (const OverflowError& error) {
    throw past_limit(error.what());
  } catch (const DomainError& error) {
    throw bad_input(error.what());
  } catch (const std::bad_alloc&) {
    throw past_limit("out of memory");
  }
}

/// The row whose first operand is largest, as the one to explain.
template <class RowAt>
Query largest_query(const Rows& rows, std::size_t count, const RowAt& row_at) {
  const auto is_wide = [&](std::size_t row) {
    return std::any_of(rows.wide().begin(), rows.wide().end(), [&](const Rows::Wide& w) { return w.row == row; });
  };
  Query best{{1, 1}, std::nullopt};
  Query query;
  for (std::size_t i = 0; i < count; ++i) {
    rows.get(row_at(i), query);
    if ((!best.modulus || query.operands[0] > best.operands[0]) && !is_wide(row_at(i))) best = query;
  }
  return best;
}

}  // namespace

Solver::Solver(const Request& request, Options options, u64 idle_bytes, ProgressBar& progress)
    : request_(request), options_(std::move(options)), progress_(progress), cache_(idle_bytes) {
  options_.progress = [this](const Progress& now) {
    progress_.report(now.fraction);
    return !cancelled_;
  };
  if (request.factors.empty()) return;
  if (!request.modulus) throw bad_input("--factors needs the one modulus that they divide: give --mod");
  // A word needs no help in factoring, but a wrong factor may be the sign of a mistyped modulus.
  translating([&] { make_big_calculator(request, request.modulus, options_); });
}

bool Solver::takes_batches(const Request& request, bool own_moduli) {
  const bool word_answers = !request.command->prints_rows() && !request.command->is(Action::nonzero);
  return word_answers && (own_moduli || (request.modulus && is_word(*request.modulus)));
}

template <class Example>
CalculatorCache::Pointer Solver::calculator_for(const std::optional<mpz_class>& modulus, bool words, u64 queries,
                                                const Example& example) {
  const std::lock_guard lock(cache_mutex_);
  return cache_.get({modulus, words}, [&] {
    // The count is of all rows, and says nothing about one modulus among several, or about the odd wide row.
    Options options = options_;
    if (!request_.modulus || words != is_word(*modulus)) options.expected_queries = 0;
    CalculatorCache::Pointer made = words ? make_word_calculator(request_, modulus->get_ui(), options)
                                          : make_big_calculator(request_, modulus, options);
    if (request_.explain) {
      const Query query = example();
      if (query.modulus == modulus) {
        progress_.say(made->explain(query.operands, std::max(queries, options.expected_queries)));
      }
    }
    return made;
  });
}

Answer Solver::solve(const Query& query) {
  if (cancelled_) throw Cancelled("cancelled");
  const std::lock_guard alone(gate_);
  const bool words =
      query.modulus && is_word(*query.modulus) && std::all_of(query.operands.begin(), query.operands.end(), is_word);
  return translating(
      [&] { return calculator_for(query.modulus, words, 1, [&] { return query; })->answer(query.operands); });
}

Solver::Outcome Solver::solve(const Rows& rows, std::span<u64> out) {
  std::shared_lock shared(gate_, std::defer_lock);
  std::unique_lock alone(gate_, std::defer_lock);
  if (heavy_ || rows.own_moduli()) {
    alone.lock();
  } else {
    shared.lock();
  }
  const auto start = std::chrono::steady_clock::now();

  // After a failure, ever shorter runs close in on the first row that fails by itself. A batch may also fail as a
  // whole, when its rows together pass the time limit; then the shorter runs answer it.
  Outcome outcome;
  for (std::size_t run = out.size(); outcome.rows < out.size();) {
    if (cancelled_) throw Cancelled("cancelled");
    run = std::min(run, out.size() - outcome.rows);
    try {
      translating([&] { solve_range(rows, outcome.rows, out.subspan(outcome.rows, run)); });
      outcome.rows += run;
    } catch (const Failure& failure) {
      if (run == 1) return {outcome.rows, failure};
      run = (run + 1) / 2;
    }
  }
  heavy_ = std::chrono::steady_clock::now() - start > heavy_batch;
  return outcome;
}

void Solver::solve_range(const Rows& rows, std::size_t begin, std::span<u64> out) {
  if (rows.own_moduli()) return solve_by_modulus(rows, begin, out);
  const auto example = [&] { return largest_query(rows, out.size(), [&](std::size_t i) { return begin + i; }); };
  const auto held = calculator_for(request_.modulus, true, out.size(), example);
  const auto& calculator = static_cast<const WordCalculator&>(*held);
  if (request_.command->variadic()) {
    for (std::size_t i = 0; i < out.size(); ++i) out[i] = calculator.multinomial(rows.parts(begin + i));
  } else {
    calculator.answer_all({rows.column(0) + begin, out.size()}, {rows.column(1) + begin, out.size()}, out);
  }
}

void Solver::solve_by_modulus(const Rows& rows, std::size_t begin, std::span<u64> out) {
  const u64* const moduli = rows.column(Rows::modulus_column);
  std::unordered_map<u64, std::size_t> group_of;
  std::vector<std::vector<std::size_t>> groups;
  auto wide = rows.wide().begin();
  for (std::size_t row = begin; row < begin + out.size(); ++row) {
    while (wide != rows.wide().end() && wide->row < row) ++wide;
    if (wide != rows.wide().end() && wide->row == row) continue;
    const auto [entry, is_new] = group_of.try_emplace(moduli[row], groups.size());
    if (is_new) groups.emplace_back();
    groups[entry->second].push_back(row);
  }

  std::vector<u64> answers;
  for (const std::vector<std::size_t>& group : groups) {
    if (cancelled_) throw Cancelled("cancelled");
    answers.resize(group.size());
    solve_group(rows, moduli[group.front()], group, answers);
    for (std::size_t i = 0; i < group.size(); ++i) out[group[i] - begin] = answers[i];
  }
}

void Solver::solve_group(const Rows& rows, u64 modulus, std::span<const std::size_t> group, std::span<u64> out) {
  const auto example = [&] { return largest_query(rows, group.size(), [&](std::size_t i) { return group[i]; }); };
  const auto held = calculator_for(to_mpz(modulus), true, group.size(), example);
  const auto& calculator = static_cast<const WordCalculator&>(*held);
  if (request_.command->variadic()) {
    for (std::size_t i = 0; i < group.size(); ++i) out[i] = calculator.multinomial(rows.parts(group[i]));
    return;
  }
  std::array<std::vector<u64>, 2> operands;
  for (std::size_t column = 0; column < request_.command->arity(); ++column) {
    operands[column].reserve(group.size());
    for (const std::size_t row : group) operands[column].push_back(rows.column(column)[row]);
  }
  calculator.answer_all(operands[0], operands[1], out);
}

}  // namespace modcomb::cli
