// A batch with a modulus for each query, or row. A modulus with many rows gets an engine. The other rows go together to
// moduli/many_job.hpp, if the function has a ManyForm.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "modcomb/detail/functions/list.hpp"
#include "modcomb/detail/moduli/many_job.hpp"

namespace modcomb::detail {

/// Answers some rows that have one modulus.
using SameModulus = Callback<void(std::span<const size_t> rows)>;

/// The ManyForm of the function F. Null if it has none for these parameters, or one of them is past a word.
template <class F, class Index>
std::unique_ptr<ManyForm> many_form_of([[maybe_unused]] std::span<const Index> parameters) {
  if constexpr (requires { F::many_form({}); }) {
    std::vector<i128> words;
    for (const Index& x : parameters) {
      const u64 magnitude = saturate(x < 0 ? Index(-x) : x);
      if (magnitude == max_u64) return nullptr;
      words.push_back(x < 0 ? -i128{magnitude} : i128{magnitude});
    }
    return F::many_form(words);
  } else {
    return nullptr;
  }
}

/// The options for the engine of one modulus, which cannot use the joint method or count on the batch's queries.
inline Options apart_options(Options options) {
  if (options.method == JointMethod::name) options.method = Method::automatic;
  options.expected_queries = 0;
  return options;
}

/// The plan for `rows` rows, of which `queries` is a sample, in batches of at most `batch_rows`.
template <class Whole>
Plan explain_many(const ManyQueries<Whole>& queries, const Options& options, double rows, double batch_rows) {
  const Context context(options);
  std::vector<size_t> all;
  for (size_t row = 0; row < queries.ms.size(); ++row) all.push_back(row);
  ManyJob<Whole> job(context, queries, {all.data(), all.size()}, nullptr, {});
  job.weight = rows / real(all.size());
  job.batches = std::ceil(rows / std::min(batch_rows, 64 + context.budget() / 2 / ManyJob<Whole>::row_bytes));
  return context.explain(job, "of each query");
}

/// Answers a batch with many moduli. The rows that do not go together are handed to `same_modulus`. `explain`, unless
/// it is null, is told the plan for those that do. `out` may be an operand, or the moduli.
template <class Whole>
void answer_many(const ManyQueries<Whole>& queries, std::span<Whole> out, const Options& options,
                 SameModulus same_modulus, const Callback<void(const Plan&)>* explain = nullptr,
                 const Share& whole = {}) {
  // A modulus with this many rows pays for an engine of its own.
  constexpr size_t many_rows = 256;

  check_batch(queries.ns, queries.ks, out);
  check_column(queries.ms, out);
  const Context context(options);
  const bool forced = options.method == JointMethod::name;
  if (forced && !queries.form) refuse_method(options.method, JointMethod::obstacle(queries));
  const std::span<const Whole> ms = queries.ms;
  guarding_memory([&] {
    const Groups groups(
        out.size(), [&](size_t i) { return convert<u64>(ms[i]); }, [&](size_t i, size_t j) { return ms[i] == ms[j]; });
    const bool together =
        queries.form && (forced || (options.method == Method::automatic && groups.size() > queries.few_moduli));
    std::vector<size_t> rows;
    const auto goes_together = [&](size_t group) {
      return together && queries.form->serves(ms[*groups.places(group)]) && (forced || groups.size(group) < many_rows);
    };
    std::vector<char> joined(groups.size());
    for (size_t group = 0; group < groups.size(); ++group) joined[group] = goes_together(group);
    for (size_t row = 0; row < out.size() && together; ++row) {
      if (joined[groups.group_of(row)]) rows.push_back(row);
    }

    Monitor monitor(options);
    const Task each_row = context.task_for(whole, monitor).part(1, out.size());
    for (size_t group = 0; group < groups.size(); ++group) {
      if (joined[group]) continue;
      same_modulus({groups.places(group), groups.size(group)});
      each_row.advance(groups.size(group), 1);
    }
    const Task joined_rows = each_row.part(rows.size(), 1);
    const Share rest{whole.task ? &joined_rows : nullptr, whole.memory};
    context.run_sliced(rows.size(), ManyJob<Whole>::row_bytes, rest,
                       [&](size_t begin, size_t count, const Share& share) {
                         ManyJob<Whole> job(context, queries, {rows.data() + begin, count}, out.data(), *share.task);
                         if (explain && begin == 0) (*explain)(context.explain(job, "of each query", share.repeats));
                         context.run(job, share);
                         for (const size_t row : job.left_over) same_modulus({&row, 1});
                       });
  });
}

/// answer_many for the function F. The rows that do not go together go to batch(m, options, ns, ks), a modulus at a
/// time, which must overwrite ns with the answers.
template <class F, class Whole>
void evaluate_many(std::span<const Whole> ns, std::span<const Whole> ks, Operands<Whole> parameters,
                   std::span<const Whole> ms, std::span<Whole> out, const Options& options, const auto& batch) {
  const Options apart = apart_options(options);
  const std::unique_ptr<ManyForm> form = many_form_of<F>(parameters);
  answer_many<Whole>({form.get(), ns, ks, ms}, out, options, [&](std::span<const size_t> rows) {
    std::vector<Whole> columns(2 * rows.size());
    const std::span<Whole> first(columns.data(), rows.size());
    const std::span<Whole> second(columns.data() + rows.size(), rows.size());
    for (size_t i = 0; i < rows.size(); ++i) {
      first[i] = ns[rows[i]];
      second[i] = ks[rows[i]];
    }
    batch(ms[rows[0]], apart, first, second);
    for (size_t i = 0; i < rows.size(); ++i) out[rows[i]] = std::move(first[i]);
  });
}

}  // namespace modcomb::detail
