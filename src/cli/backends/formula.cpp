#include "backends/formula.hpp"

#include <algorithm>

#include "eval.hpp"

namespace modcomb::cli {
namespace {

/// The entries of a column from `begin` to before `end`, but for those of the wide rows.
std::vector<u64> without_rows(const u64* column, std::size_t begin, std::size_t end, std::span<const Rows::Wide> wide) {
  std::vector<u64> entries;
  entries.reserve(end - begin - wide.size());
  for (const Rows::Wide& gap : wide) {
    entries.insert(entries.end(), column + begin, column + gap.row);
    begin = gap.row + 1;
  }
  entries.insert(entries.end(), column + begin, column + end);
  return entries;
}

}  // namespace

/// Queries of any kind, as the library takes them.
struct FormulaBackend::Columns {
  std::vector<std::vector<mpq_class>> operands;
  router::Numbers moduli{};  ///< If each row has its own.
  std::size_t rows = 0;

  explicit Columns(const FormulaBackend& backend)
      : operands(backend.command_.arity()), own_moduli_(backend.own_moduli_) {}

  void add(const Query& query) {
    for (std::size_t i = 0; i < operands.size(); ++i) operands[i].push_back(query.at(i));
    if (own_moduli_) moduli.push_back(*query.modulus);
    ++rows;
  }

  [[nodiscard]] std::vector<std::span<const mpq_class>> spans() const { return {operands.begin(), operands.end()}; }

 private:
  bool own_moduli_;
};

FormulaBackend::FormulaBackend(const Request& request, const Options& options, bool own_moduli, Explain explain)
    : request_(request),
      command_(*request.command),
      formula_(command_.formula, request.factors, options),
      own_moduli_(own_moduli),
      explain_(std::move(explain)) {}

template <class Entry>
big::Formula::Variables FormulaBackend::variables(const std::vector<std::span<const Entry>>& columns) const {
  big::Formula::Variables all = as_variables(command_.constants);
  for (std::size_t i = 0; i < columns.size(); ++i) all.emplace_back(command_.operands[i], columns[i]);
  return all;
}

Plan FormulaBackend::plan(const big::Formula::Variables& values, router::Operands moduli) const {
  if (own_moduli_) return formula_.explain(values, moduli);
  return request_.modulus ? formula_.explain(values, *request_.modulus) : formula_.explain(values);
}

Plan FormulaBackend::plan(std::span<const Query> queries) const {
  Columns columns(*this);
  for (const Query& query : queries) columns.add(query);
  return plan(variables(columns.spans()), columns.moduli);
}

void FormulaBackend::explain_once(const big::Formula::Variables& values, router::Operands moduli) {
  const std::string text = to_string(plan(values, moduli));
  if (!explained_.exchange(true)) explain_(text);
}

std::vector<Answer> FormulaBackend::values(const big::Formula::Variables& all, router::Operands moduli,
                                           std::size_t rows) {
  if (!explained_) explain_once(all, moduli);
  const auto moved = [](auto& numbers) {
    return std::vector<Answer>(std::make_move_iterator(numbers.begin()), std::make_move_iterator(numbers.end()));
  };
  if (!own_moduli_ && !request_.modulus) {
    std::vector<mpq_class> exact(rows);
    formula_.evaluate(all, std::span(exact));
    return moved(exact);
  }
  router::Numbers out(rows);
  if (own_moduli_) {
    formula_.evaluate(all, moduli, std::span(out));
  } else {
    formula_.evaluate(all, *request_.modulus, std::span(out));
  }
  return moved(out);
}

std::vector<Answer> FormulaBackend::values(const Columns& columns) {
  return values(variables(columns.spans()), columns.moduli, columns.rows);
}

Answer FormulaBackend::value(const Query& query) {
  Columns columns(*this);
  columns.add(query);
  return std::move(values(columns)[0]);
}

// The ones that stand in for a wide row could be an error in a formula, or hours of work, so such rows are left out.
template <class Residue>
void FormulaBackend::batch(const Rows& rows, std::size_t begin, std::span<Residue> out) {
  const std::size_t end = begin + out.size();
  const std::span<const Rows::Wide> wide = rows.wide(begin, end);
  const std::span<Residue> answers = out.first(out.size() - wide.size());
  if (answers.empty()) return;
  std::vector<std::vector<u64>> copies;
  const auto narrow = [&](const u64* column) -> std::span<const u64> {
    if (wide.empty()) return {column + begin, out.size()};
    return copies.emplace_back(without_rows(column, begin, end, wide));
  };
  std::vector<std::span<const u64>> columns(command_.arity());
  for (std::size_t i = 0; i < columns.size(); ++i) columns[i] = narrow(rows.column(i));
  const std::span<const u64> moduli = own_moduli_ ? narrow(rows.moduli()) : std::span<const u64>();
  const big::Formula::Variables all = variables(columns);

  if (!explained_) {
    router::Numbers numbers(moduli.size());
    std::transform(moduli.begin(), moduli.end(), numbers.begin(), router::to_number<u64>);
    explain_once(all, numbers);
  }
  if (!own_moduli_) {
    formula_.evaluate(all, *request_.modulus, answers);
  } else if constexpr (std::is_same_v<Residue, u64>) {
    formula_.evaluate(all, moduli, answers);
  }

  // The answers move up to their own rows, the last first.
  std::size_t row = out.size();
  for (std::size_t gaps = wide.size(); gaps > 0; --gaps, --row) {
    for (; begin + row - 1 > wide[gaps - 1].row; --row) out[row - 1] = std::move(out[row - 1 - gaps]);
  }
}

void FormulaBackend::residues(const Rows& rows, std::size_t begin, std::span<u64> out) { batch(rows, begin, out); }

void FormulaBackend::residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) {
  batch(rows, begin, out);
}

router::Numbers FormulaBackend::wide_residues(const Rows& rows, std::size_t count) {
  Columns columns(*this);
  for (const Rows::Wide& wide : rows.wide(0, count)) columns.add(wide.query);
  router::Numbers out;
  for (Answer& answer : values(columns)) out.push_back(std::get<mpz_class>(std::move(answer)));
  return out;
}

std::vector<Answer> FormulaBackend::large_values(const Rows& rows, std::size_t begin, std::size_t end) {
  if (!own_moduli_ && rows.wide(begin, end).empty()) {
    std::vector<std::span<const u64>> words(command_.arity());
    for (std::size_t i = 0; i < words.size(); ++i) words[i] = {rows.column(i) + begin, end - begin};
    return values(variables(words), {}, end - begin);
  }
  Columns columns(*this);
  Query query;
  for (std::size_t row = begin; row < end; ++row) {
    rows.get(row, query);
    columns.add(query);
  }
  return values(columns);
}

}  // namespace modcomb::cli
