// Batches of ratios on words: planned once, and answered a chunk of columns at a time.
#pragma once

#include "modcomb/base/spans.hpp"
#include "modcomb/plan/words.hpp"

namespace modcomb::detail {

/// How one function's operands become ratios, as plain functions so that the rest is compiled once.
struct BatchForm {
  struct Chunk {
    u64 rows[3][Columns::max_count];
    WordFit fits[Columns::max_count];
    u64 top;         ///< The largest.
    bool irregular;  ///< Whether any fit is not WordFit::ratio.
  };

  Function function;
  WordFit (*ratio)(u64 n, u64 k, WordRatio&);
  void (*fill)(const u64* ns, const u64* ks, size_t count, Chunk&);

  template <Function F>
  static BatchForm of() {
    return {F, &word_ratio<F>, [](const u64* ns, const u64* ks, size_t count, Chunk& chunk) {
              u64 top = 0;
              bool irregular = false;
              for (size_t i = 0; i < count; ++i) {
                WordRatio one;
                const WordFit fit = word_ratio<F>(ns[i], ks[i], one);
                chunk.rows[0][i] = one.rows[0], chunk.rows[1][i] = one.rows[1], chunk.rows[2][i] = one.rows[2];
                chunk.fits[i] = fit, irregular |= fit != WordFit::ratio, top = std::max(top, one.rows[0]);
              }
              chunk.top = top, chunk.irregular = irregular;
            }};
  }

  WordRatio at(u64 n, u64 k) const {
    WordRatio result;
    ratio(n, k, result);
    return result;
  }
};

class Batch {
 public:
  /// `out` may be `ns` or `ks`.
  Batch(WordSolver& solver, BatchForm form, const u64* ns, const u64* ks, u64* out, size_t count)
      : solver_(solver), form_(form), ns_(ns), ks_(ks), out_(out), count_(count), height_(form.at(0, 0).height) {
    BatchForm::Chunk chunk;
    for (size_t at = 0; at < count; at += Columns::max_count) {
      form.fill(ns + at, ks + at, std::min(Columns::max_count, count - at), chunk);
      top_ = std::max(top_, chunk.top);
    }
  }

  /// Adds the steps that fill `out`. Nothing is written before every table is built.
  void plan(Steps& steps) {
    Steps together{steps.budget};
    plan_together(together);
    // A few huge n should not decide the method for many small ones: try the batch as two, by size.
    if (together.total().ns > split_ns && plan_apart(steps, together.total().ns)) return;
    append(steps, together);
  }

 private:
  /// A batch estimated at less is not worth splitting.
  static constexpr double split_ns = 1e8;
  /// How many queries stand for the rest when products are priced.
  static constexpr size_t sample_size = 12;

  struct Lane {
    Part<u64>* part;
    u64 weight;
    const AnyTable<u64>* table;  ///< Null where each query is planned by itself.
  };

  struct Half {
    std::vector<u64> ns, ks;
    std::unique_ptr<Batch> batch;
  };

  static void append(Steps& steps, const Steps& more) {
    steps.list.insert(steps.list.end(), more.list.begin(), more.list.end());
    steps.budget = more.budget;
  }

  WordRatio ratio(size_t i) const { return form_.at(ns_[i], ks_[i]); }

  /// The query with the most factors left after cancelling, which a sample would miss if it were rare.
  size_t hardest() {
    for (u64 most = 0, i = 0; !hardest_ && i < count_; ++i) {
      const WordRatio one = ratio(i);
      const u64 length = one.rows[0] - std::max(one.rows[1], one.rows[2]);
      if (length > most) most = length, hardest_index_ = i;
    }
    hardest_ = true;
    return hardest_index_;
  }

  std::pair<Demand, Choice<u64>> choose_for(const Part<u64>& part, double budget) {
    part.check_method(top_ < part.factor.p);
    Demand demand{top_, static_cast<double>(count_),  0,
                  true, static_cast<double>(height_), static_cast<double>(digit_count(top_, part.factor.p))};
    if (!part.has_products()) return {demand, part.choose(demand, budget)};
    demand.possible_alone = true;
    const size_t samples = std::min(count_, sample_size);
    Choice<u64> choice;
    const auto price = [&](Callback<void(const WordRatio&, Demand&)> estimate) {
      demand.live = demand.lone.ns = 0;
      for (size_t s = 0; s < samples; ++s) {
        // Steps by the golden ratio fall into no pattern of the input.
        const WordRatio one =
            ratio(samples == count_ ? s : static_cast<size_t>(u128{(s + 1) * 0x9e3779b97f4a7c15} * count_ >> 64));
        Demand alone;
        alone.lone.ns = short_binom_ns(std::min(one.rows[1], one.rows[2]));
        if (!part.is_short(one)) estimate(one, alone);
        demand.live += alone.live / static_cast<double>(samples);
        demand.lone.ns += alone.lone.ns / static_cast<double>(samples);
      }
      choice = part.choose(demand, budget);
      return choice.tableless();
    };
    // A table that beats the least that products could cost needs no closer look at them.
    const double least_ns = planning_ns + demand.height * demand.digits * window_ns / 2;
    if (!price([&](const WordRatio&, Demand& alone) { alone.lone.ns = least_ns; })) return {demand, choice};
    const auto surveyed = [&](const WordRatio& one, Demand& alone) {
      alone = part.survey(one.wide(), budget, true).demand;
    };
    if (price(surveyed) && samples < count_) {
      demand.lone.ns += part.survey(ratio(hardest()).wide(), budget, true).demand.lone.ns / demand.count;
      choice = part.choose(demand, budget);
    }
    return {demand, choice};
  }

  void plan_together(Steps& steps) {
    const Method method = solver_.context.options.method;
    const bool binomials = form_.function == Function::binom || form_.function == Function::multichoose;
    const auto count = static_cast<double>(count_);
    const double budget = steps.budget, horizon = solver_.context.horizon(count);
    if (method == Method::pascal) WordSolver::check_pascal(binomials);
    double query_ns = 0, horizon_ns = 0;
    lanes_.clear();
    for (size_t i = 0; i < solver_.word_parts.size() && method != Method::pascal; ++i) {
      Part<u64>& part = *solver_.word_parts[i].part;
      const auto [demand, choice] = choose_for(part, steps.budget);
      Estimate setup = choice.estimate;
      setup.ns = choice.wanted ? choice.wanted->setup.ns : 0;
      query_ns += choice.query_ns + column_ns, horizon_ns += setup.ns + horizon * (choice.query_ns + column_ns);
      lanes_.push_back({&part, solver_.word_parts[i].weight, nullptr});
      steps.add(part.factor, setup, [this, i, asked = demand, chosen = choice](const Task& task) {
        lanes_[i].table = lanes_[i].part->obtain(chosen, asked, task);
      });
    }
    if (binomials && solver_.prefers_pascal(top_, horizon, horizon_ns, budget)) {
      steps = {budget};
      lanes_.clear(), query_ns = 12;
      steps.add(solver_.whole, solver_.pascal_estimate(top_, 0, budget),
                [this](const Task& task) { triangle_ = &solver_.obtain_pascal(top_, task); });
    }
    steps.add(solver_.whole, {Method::direct, "", count * query_ns},
              [this, query_ns](const Task& task) { answer(task, query_ns); });
  }

  /// Adds the steps for the two halves, if they take much less than `together_ns`.
  bool plan_apart(Steps& steps, double together_ns) {
    std::array<size_t, 65> by_bits{};
    for (size_t i = 0; i < count_; ++i) ++by_bits[bit_length(ratio(i).rows[0])];
    // Divide in the middle of the sizes that matter: below the lowest sixteenth of the queries, none does.
    unsigned low = 0;
    for (size_t below = by_bits[0]; below <= count_ / 16; below += by_bits[low]) ++low;
    const unsigned high = bit_length(top_), middle = (low + high) / 2;
    const double copy_bytes = 16 * static_cast<double>(count_);
    if (high - low < 6 || copy_bytes > steps.budget) return false;
    const auto side = [this, middle](size_t i) { return bit_length(ratio(i).rows[0]) > middle ? size_t{1} : 0; };
    halves_ = {};
    for (size_t i = 0; i < count_; ++i) halves_[side(i)].ns.push_back(ns_[i]), halves_[side(i)].ks.push_back(ks_[i]);
    Steps apart{steps.budget - copy_bytes};
    for (Half& half : halves_) {
      half.batch =
          std::make_unique<Batch>(solver_, form_, half.ns.data(), half.ks.data(), half.ns.data(), half.ns.size());
      half.batch->plan(apart);
    }
    if (apart.total().ns > 0.7 * together_ns) return halves_ = {}, false;
    append(steps, apart);
    steps.add(solver_.whole, {}, [this, side](const Task&) {
      std::array<size_t, 2> next{};
      for (size_t i = 0; i < count_; ++i) {
        const size_t half = side(i);
        out_[i] = halves_[half].ns[next[half]++];
      }
    });
    return true;
  }

  void answer(const Task& task, double query_ns) const {
    // A slice is about half a millisecond. A handful of long queries keep the threads for themselves.
    const auto slice = static_cast<u64>(std::clamp(5e5 / (query_ns + 1), 1.0, 16.0 * Columns::max_count));
    const bool few = count_ < 2 * size_t{task.threads};
    const double memory_share = few ? 1 : 1.0 / task.threads;
    for_slices((few ? task.alone() : task).part(0, 1), count_, slice < 64 ? slice : slice & ~u64{63},
               [&](u64 begin, size_t length) {
                 for (size_t at = begin; at < begin + length; at += Columns::max_count) {
                   const size_t count = std::min(Columns::max_count, begin + length - at);
                   answer_chunk(at, count, (few ? task : task.alone()).part(count, count_), memory_share);
                 }
               });
  }

  void answer_chunk(size_t at, size_t count, const Task& task, double memory_share) const {
    BatchForm::Chunk chunk;
    form_.fill(ns_ + at, ks_ + at, count, chunk);
    const Columns columns{{chunk.rows[0], chunk.rows[1], chunk.rows[2]}, height_, count, chunk.top};
    u64 answers[Columns::max_count];
    u128 sums[Columns::max_count];
    if (lanes_.size() != 1) std::fill_n(sums, count, 0);
    for (const Lane& lane : lanes_) {
      const Task share = task.part(1, lanes_.size());
      if (lane.table) {
        lane.table->ratios(columns, answers);
        share.advance(1, 1);
      }
      for (size_t i = 0; i < count && !lane.table; ++i) {
        const WordRatio one{{chunk.rows[0][i], chunk.rows[1][i], chunk.rows[2][i]}, height_};
        const std::optional<u64> quick = lane.part->quick(one);
        const Task single = share.part(1, count);
        if (quick) {
          answers[i] = *quick;
          single.advance(1, 1);
          continue;
        }
        const auto planner = [&](Steps& steps) {
          lane.part->plan(steps, one.wide(), 1, [&](u64 residue) { answers[i] = residue; });
        };
        solver_.context.run(planner, &single, memory_share);
      }
      for (size_t i = 0; i < count && lanes_.size() > 1; ++i) sums[i] += u128{answers[i]} * lane.weight;
    }
    if (lanes_.size() != 1) {
      const Barrett plain = solver_.plain;
      for (size_t i = 0; i < count; ++i)
        answers[i] = triangle_ ? triangle_->at(chunk.rows[0][i], chunk.rows[1][i]) : plain.reduce(sums[i]);
    }
    for (size_t i = 0; i < count && chunk.irregular; ++i) {
      const Task single = task.part(0, 1);
      if (chunk.fits[i] == WordFit::zero) answers[i] = 0;
      if (chunk.fits[i] != WordFit::too_wide) continue;
      answers[i] = solver_.count(form_.function, std::array<i128, 2>{ns_[at + i], ks_[at + i]}, &single, memory_share);
    }
    std::copy_n(answers, count, out_ + at);
  }

  WordSolver& solver_;
  BatchForm form_;
  const u64 *ns_, *ks_;
  u64* out_;
  size_t count_, height_;
  u64 top_ = 0;
  bool hardest_ = false;
  size_t hardest_index_ = 0;
  std::vector<Lane> lanes_;
  const PascalTriangle<Barrett>* triangle_ = nullptr;
  std::array<Half, 2> halves_;
};

template <Function F>
void run_batch(WordSolver& solver, std::span<const u64> ns, std::span<const u64> ks, std::span<u64> out) {
  check_batch(ns, ks, out);
  if (out.empty()) return;
  Batch batch(solver, BatchForm::of<F>(), ns.data(), ks.data(), out.data(), out.size());
  solver.context.run([&](Steps& steps) { batch.plan(steps); });
  solver.context.count_queries(out.size());
}

/// Builds the tables for many single queries with n <= top.
inline void reserve_tables(WordSolver& solver, u64 top) {
  constexpr double many = 4e6;
  solver.context.run([&](Steps& steps) {
    if (solver.context.options.method == Method::pascal) {
      return steps.add(solver.whole, solver.pascal_estimate(top, 0, steps.budget),
                       [&](const Task& task) { solver.obtain_pascal(top, task); });
    }
    solver.each_part([&](Part<u64>& part, const auto&) {
      part.check_method(top < part.factor.p);
      const Demand demand{top,   1, solver.context.options.expected_queries != 0 ? 0 : many,
                          false, 3, static_cast<double>(digit_count(top, part.factor.p))};
      part.plan_table(steps, demand);
    });
  });
}

}  // namespace modcomb::detail
