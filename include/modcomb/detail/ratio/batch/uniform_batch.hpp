// A batch of ratios on words with one choice for each prime power. It is answered a chunk of columns at a time.
#pragma once

#include <algorithm>
#include <vector>

#include "modcomb/detail/ratio/batch/batch_choice.hpp"

namespace modcomb::detail {

/// One query of a batch, modulo a prime power that has no table.
template <class Int>
class LoneQuery final : public Job {
 public:
  Int result = 0;

  /// A table's set-up may be spread over `expected` similar queries. With `unit_only`, the result is the ratio without
  /// its factors p.
  template <class Index>
  LoneQuery(Component<Int>& component, const Ratio<Index>& ratio, double expected = 0, bool unit_only = false)
      : expected_(expected) {
    local_.take(component, ratio, unit_only);
  }

  /// Says that at most `count` queries are left to repay a new table.
  void set_left(size_t count) { local_.work.left = real(count); }

  void plan(Steps& steps) override { local_.plan(steps, 1, expected_); }
  void run(const Task& task) override { result = local_.run(task); }

 private:
  LocalRatio<Int> local_;
  double expected_;
};

class UniformBatch {
 public:
  const u64 top;

  UniformBatch(WordModulus& modulus, const BatchQueries& queries)
      : top(queries.largest_top()), modulus_(modulus), queries_(queries), locals_(modulus.size()) {}

  void plan(Steps& steps) {
    const size_t first = steps.size();
    const double count = real(queries_.count);
    const double horizon = modulus_.context.horizon(count);
    // If a table for the whole modulus costs less than merely planning the components, they are not planned.
    const double least_ns = real(locals_.size()) * (2 * column_ns + std::min(2 + count, 16.0) * planning_ns / horizon);
    whole_.plan(modulus_, steps, first, {top, count, true}, least_ns, queries_.form->binomials);
    if (!whole_.chosen()) plan_components(steps);
    if (whole_.chosen()) query_ns_ = whole_.choice.query_ns;
    ns_ = steps.total(first).ns;
  }

  double ns() const { return ns_; }

  /// Writes nothing before every table is built, so `out` may be the same array as an operand.
  void run(u64* out, const Task& task) {
    triangle_ = whole_.chosen() ? &whole_.obtain(modulus_, task.part(whole_.choice.setup_ns(), ns_)) : nullptr;
    for (size_t i = 0; i < locals_.size() && !triangle_; ++i) {
      locals_[i].table = locals_[i].choice.obtain(task.part(locals_[i].choice.choice.setup_ns(), ns_));
    }
    // A slice is about half a millisecond. With few queries, the threads work inside each query and not on slices.
    const auto slice = static_cast<u64>(std::min(1 + 5e5 / (query_ns_ + 1), 16.0 * Columns::max_count));
    const bool few = queries_.count < 2 * size_t{task.threads};
    const Task each_query = (few ? task : task.alone()).part(query_ns_, ns_);
    const double memory_share = few ? 1 : 1.0 / task.threads;
    const auto answer_slice = [&](u64 begin, size_t length) {
      for (size_t at = begin; at < begin + length; at += Columns::max_count) {
        answer_chunk(at, std::min<u64>(Columns::max_count, begin + length - at), out, {&each_query, memory_share});
      }
    };
    for_slices((few ? task.alone() : task).part(0, 1), queries_.count, slice < 64 ? slice : slice / 64 * 64,
               answer_slice);
  }

 private:
  /// In a batch of at least this many queries, those that remain may together repay a table that the batch's plan did
  /// not choose. In a shorter batch each query counts only on itself, but one that the sample missed may still build
  /// its own table.
  static constexpr size_t least_varied = 32;

  /// The choice and the table for one component.
  struct Local {
    BatchChoice choice;
    const KeptTable* table = nullptr;  ///< Null where each query is planned by itself.
  };

  void plan_components(Steps& steps) {
    const size_t first = steps.size();
    const double count = real(queries_.count);
    query_ns_ = 0;
    for (size_t i = 0; i < locals_.size(); ++i) {
      BatchChoice& own = locals_[i].choice;
      own.plan(modulus_.component(i), queries_, top, steps.budget());
      Estimate setup = own.choice.estimate;
      setup.ns = own.choice.setup_ns();
      steps.add(modulus_.component(i).factor, setup);
      query_ns_ += own.choice.query_ns + column_ns;
    }
    const double rival_ns = query_ns_ + steps.total(first).ns / modulus_.context.horizon(count);
    whole_.plan(modulus_, steps, first, {top, count, true}, rival_ns, queries_.form->binomials);
    if (!whole_.chosen()) steps.add(modulus_.whole, overhead(count * query_ns_));
  }

  void answer_chunk(size_t at, size_t count, u64* out, const Share& each_query) const {
    Chunk chunk;
    Columns columns = queries_.columns(at, count, chunk);
    columns.top = std::min(columns.top, top);
    u64 answers[Columns::max_count];
    if (triangle_) {
      for (size_t i = 0; i < count; ++i) answers[i] = triangle_->at(columns.rows[0][i], columns.rows[1][i]);
      each_query.task->advance(count, 1);
    } else if (locals_.size() == 1) {
      residues(0, at, columns, answers, each_query);
    } else {
      joined_residues(at, columns, answers, each_query);
    }
    const Task unmeasured = each_query.task->part(0, 1);
    for (size_t i = 0; i < count && chunk.irregular; ++i) {
      if (chunk.fits[i] == WordFit::zero) answers[i] = 0;
      if (chunk.fits[i] != WordFit::too_wide) continue;
      answers[i] =
          queries_.form->wide(modulus_, queries_.ns[at + i], queries_.ks[at + i], {&unmeasured, each_query.memory});
    }
    std::copy_n(answers, count, out + at);
  }

  void joined_residues(size_t at, const Columns& columns, u64* answers, const Share& each_query) const {
    const size_t count = columns.count;
    u64 each[Columns::max_count];
    std::fill_n(answers, count, u64{0});
    const Task each_residue = each_query.task->part(1, locals_.size());
    for (size_t index = 0; index < locals_.size(); ++index) {
      residues(index, at, columns, each, {&each_residue, each_query.memory});
      modulus_.add_all(answers, index, each, count);
    }
  }

  /// The residues of the columns modulo component number `index`. The columns hold the queries from number `at` on.
  void residues(size_t index, size_t at, const Columns& columns, u64* out, const Share& each) const {
    Component<u64>& component = modulus_.component(index);
    if (const KeptTable* table = locals_[index].table) {
      table_ratios(component, *table, columns, out);
      return each.task->advance(columns.count, 1);
    }
    for (size_t i = 0; i < columns.count; ++i) {
      if (quick_residue(component, columns.at(i), out[i])) {
        each.task->advance(1, 1);
        continue;
      }
      LoneQuery<u64> query(component, Ratio<i128>(columns.at(i)));
      if (!modulus_.context.expects_queries())
        query.set_left(queries_.count < least_varied ? 1 : queries_.count - at - i);
      modulus_.context.run(query, each);
      out[i] = query.result;
    }
  }

  WordModulus& modulus_;
  BatchQueries queries_;
  std::vector<Local> locals_;
  WholeTable<u64> whole_;
  const BinomialTable<u64>* triangle_ = nullptr;
  double query_ns_ = 0;
  double ns_ = 0;
};

}  // namespace modcomb::detail
