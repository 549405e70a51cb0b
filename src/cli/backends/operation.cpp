#include "backends/operation.hpp"

#include <array>

namespace modcomb::cli {
namespace {

constexpr std::size_t min_wide_batch = 64;

router::Settings router_settings(const Request& request, const Options& options, u64 idle_bytes, bool own_moduli,
                                 Backend::Explain explain) {
  router::Settings settings{options, request.factors, idle_bytes, std::move(explain), own_moduli};
  // The moduli of a sweep do not come again.
  if (request.sweep) settings.few_moduli = 0;
  return settings;
}

}  // namespace

router::Numbers all_operands(const Request& request, const Query& query) {
  if (query.has_fraction()) return {query.operands[0], query.denominators[0], query.operands[1]};
  router::Numbers operands = query.operands;
  if (const std::optional<mpz_class>& parameter = request.parameter_of(query)) operands.push_back(*parameter);
  return operands;
}

OperationBackend::OperationBackend(const Request& request, const Options& options, u64 idle_bytes, bool own_moduli,
                                   Explain explain)
    : request_(request),
      operation_(request.operation()),
      parameters_(all_operands(request, {})),
      router_(router_settings(request, options, idle_bytes, own_moduli, std::move(explain))) {}

Answer OperationBackend::value(const Query& query) {
  if (!request_.parameter_of(query) && !query.has_fraction())
    return router_.value(operation_, query.operands, query.modulus);
  const router::Operation& operation = query.has_fraction() ? *router::find_operation("rational_binom") : operation_;
  return router_.value(operation, all_operands(request_, query), query.modulus);
}

template <class Residue>
void OperationBackend::batch(const Rows& rows, std::size_t begin, std::span<Residue> out) {
  const auto part_of = [&](const u64* column) { return std::span(column + begin, out.size()); };
  const auto parts_of_row = [&](std::size_t i) { return rows.parts(begin + i); };
  const router::Parts parts = parts_of_row;
  const router::Batch batch{
      {part_of(rows.column(0))}, {part_of(rows.column(request_.command->arity() - 1))}, parameters_, &parts};
  if constexpr (std::is_same_v<Residue, u64>) {
    if (rows.own_moduli()) return router_.batch(operation_, batch, part_of(rows.moduli()), out);
    router_.batch(operation_, batch, router::to_word(*request_.modulus), out);
  } else {
    router_.batch(operation_, batch, *request_.modulus, out);
  }
}

void OperationBackend::residues(const Rows& rows, std::size_t begin, std::span<u64> out) { batch(rows, begin, out); }

void OperationBackend::residues(const Rows& rows, std::size_t begin, std::span<mpz_class> out) {
  batch(rows, begin, out);
}

router::Numbers OperationBackend::wide_residues(const Rows& rows, std::size_t count) {
  const bool worth_it =
      rows.wide().size() >= min_wide_batch || request_.sweep || request_.options.method == Method::tree;
  if (!rows.own_moduli() || !worth_it) return {};
  // They go together if none has a fraction on top, or all have the same.
  const Query& first = rows.wide().front().query;
  std::array<router::Numbers, 3> columns;
  for (const auto& [row, query] : rows.wide(0, count)) {
    if (query.denominators != first.denominators) return {};
    if (query.has_fraction() && query.operands.front() != first.operands.front()) return {};
    if (!query.has_fraction()) columns[0].push_back(query.operands.front());
    columns[1].push_back(query.operands.back());
    columns[2].push_back(*query.modulus);
  }
  if (first.has_fraction())
    return router_.fraction_batch(first.operands.front(), first.denominators.front(), columns[1], columns[2]);
  if (!router::goes_together(operation_, parameters_)) return {};
  return router_.batch(operation_, columns[0], columns[1], parameters_, columns[2]);
}

}  // namespace modcomb::cli
