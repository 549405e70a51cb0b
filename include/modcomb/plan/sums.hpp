// binom_sum: C(n, 0) + ... + C(n, k).
#pragma once

#include "modcomb/methods/prefix_sums.hpp"
#include "modcomb/plan/rows.hpp"

namespace modcomb::detail {

/// The sum of C(n, i) over i < end, where end <= n + 1.
template <class Index>
struct SumQuery {
  Index n, end;

  SumQuery(const Index& row, const Index& k)
      : n(row < 0 ? Index(0) : row), end(row < 0 || k < 0 ? Index(0) : Index(std::min(row, k) + 1)) {}
};

/// Modulo a prime. By Lucas's theorem, the i < end that first differ from `end` at digit j add up to the binomials of
/// the digits above, times a sum along the row of digit j, times 2^(each digit of n below).
template <class Int>
class DigitSums {
 public:
  Estimate estimate;

  template <class Index>
  DigitSums(const Part<Int>& part, const Context& context, const std::vector<SumQuery<Index>>& queries, double budget)
      : part_(part) {
    for (const SumQuery<Index>& query : queries) add_digits(query);
    std::sort(points_.begin(), points_.end(), [&](size_t a, size_t b) { return digits_[a].n < digits_[b].n; });
    choose(context, budget);
  }

  /// Calls emit(query, residue) for each.
  void run(const Task& task, Callback<void(size_t, const Int&)> emit) {
    if (!points_.empty()) Rings<Int>::odd(part_.factor.q, [&](const auto& ring) { find_points(ring, task); });
    const auto& plain = part_.plain;
    for (size_t query = 0, at = 0; query < ends_.size(); ++query) {
      Int sum = 0, above = 1;
      for (; at < ends_[query]; ++at) {
        const Digit& digit = digits_[at];
        const Int row = power(plain, plain.from(2), digit.n);
        Int below = digit.point.below;
        if (digit.k > digit.n) below = row;
        if (digit.mirrored()) below = plain.sub(row, plain.add(below, digit.point.at));
        sum = plain.add(plain.mul(sum, row), plain.mul(above, below));
        above = digit.k > digit.n ? Int(0) : plain.mul(above, digit.point.at);
      }
      emit(query, sum);
      if (query % 1024 == 0) task.advance(0, 1);
    }
  }

 private:
  struct Digit {
    Int n, k;
    RowPoint<Int> point{0, 1};  ///< At the nearer of k and n - k.
    RunCost cost{};

    bool mirrored() const { return k <= n && k > n - k; }
    u64 steps() const { return k > n ? 0 : saturate(mirrored() ? Int(n - k) : k); }
  };

  template <class Index>
  void add_digits(const SumQuery<Index>& query) {
    std::vector<Int> n = digits_of(query.n, part_.factor.p), end = digits_of(query.end, part_.factor.p);
    n.resize(std::max(n.size(), end.size())), end.resize(n.size());
    // Below a digit that passes n's, only the powers of 2 matter.
    bool passed = false;
    for (size_t j = n.size(); j-- > 0;) {
      digits_.push_back({n[j], passed ? Int(0) : end[j]});
      if (digits_.back().steps() != 0) points_.push_back(digits_.size() - 1);
      passed = passed || end[j] > n[j];
    }
    ends_.push_back(digits_.size());
  }

  /// The points with the smallest n share a table and Mo's walk; the others go one by one.
  void choose(const Context& context, double budget) {
    const RingCosts& ring = part_.costs;
    const Method method = context.options.method;
    std::vector<double> alone_from(points_.size() + 1);
    estimate = {Method::direct, "few terms for each digit"};
    for (size_t i = points_.size(); i-- > 0;) {
      Digit& digit = digits_[points_[i]];
      const double plain_ns = ring.inverse_ns + static_cast<double>(digit.steps()) * ring.chain_ns * 1.5;
      digit.cost = best_blocks(ring, digit.steps(), plain_ns, 3, method == Method::direct ? -1 : budget,
                               context.threads, method == Method::sqrt);
      alone_from[i] = alone_from[i + 1] + (method == Method::table ? impossible_ns : digit.cost.ns);
    }
    double best = alone_from[0];
    for (size_t count = 1; count <= points_.size() && (method == Method::automatic || method == Method::table);
         ++count) {
      const u64 reach = saturate(digits_[points_[count - 1]].n);
      if (count < points_.size() && bit_length(saturate(digits_[points_[count]].n)) == bit_length(reach)) continue;
      const TableSpec spec = factorial_table_spec(ring, {std::min(reach, u64{1} << 60)}, false, natural_products, 1);
      const double ns =
          spec.setup.ns + static_cast<double>(reach) * std::sqrt(static_cast<double>(count)) * ring.chain_ns * 0.8;
      const bool last_resort = method == Method::table && count == points_.size();
      if (!last_resort && (spec.setup.bytes > budget || ns + alone_from[count] >= best)) continue;
      best = ns + alone_from[count], shared_ = count, shared_ns_ = ns;
      estimate = {Method::table, "the queries share one table and one walk", 0, 0, spec.setup.bytes};
    }
    for (size_t i = shared_; i < points_.size(); ++i) {
      const RunCost& cost = digits_[points_[i]].cost;
      estimate.work_bytes = std::max(estimate.work_bytes, cost.bytes);
      if (cost.block != 0 && shared_ == 0) estimate.method = Method::sqrt, estimate.reason = "many terms for a digit";
    }
    estimate.ns = best + planning_ns + static_cast<double>(digits_.size()) * 40 * ring.chain_ns;
    estimate.by_digits = method == Method::automatic && digits_.size() > ends_.size();
    if (method != Method::automatic) estimate.method = method, estimate.reason = "asked for";
  }

  template <class Ring>
  void find_points(const Ring& ring, const Task& task) {
    std::vector<RowPoint<typename Ring::Value>> found(points_.size());
    if (shared_ != 0) {
      std::vector<RowQuery> queries;
      for (size_t i = 0; i < shared_; ++i)
        queries.push_back({saturate(digits_[points_[i]].n), digits_[points_[i]].steps(), i});
      const u64 reach = queries.back().n;
      const FactorialTable<Ring> table(ring, Naturals<Ring>(ring), {reach}, task.part(0, 1));
      row_points(table, queries, reach, found.data(), task.part(shared_ns_, estimate.ns));
    }
    for (size_t i = 0; i < points_.size(); ++i) {
      Digit& digit = digits_[points_[i]];
      if (i >= shared_)
        found[i] =
            row_point(ring, ring.from(digit.n), digit.steps(), digit.cost.block, task.part(digit.cost.ns, estimate.ns));
      digit.point = {ring.to(found[i].below), ring.to(found[i].at)};
    }
  }

  const Part<Int>& part_;
  std::vector<Digit> digits_;   ///< Of each query in turn, highest first.
  std::vector<size_t> ends_;    ///< Where each query's digits end.
  std::vector<size_t> points_;  ///< The digits that need work, by ascending n.
  size_t shared_ = 0;           ///< How many of them share the table.
  double shared_ns_ = 0;
};

/// How many terms a walk from the nearer end of the row takes.
template <class Index>
u64 nearer_terms(const SumQuery<Index>& query) {
  return saturate(std::min(query.end, Index(query.n + 1 - query.end)));
}

/// Modulo a prime power or a cofactor: term by term.
template <class Int, class Index>
Int walked_sum(const Factor<Int>& factor, const SumQuery<Index>& query, const Task& task) {
  return Rings<Int>::wide(factor.q, [&](const auto& ring) -> Int {
    const u64 terms = nearer_terms(query);
    auto sum = terms == 0 ? ring.from(0) : ring.one();
    if (terms > 1)
      walk_row(ring, factor, query.n, terms - 1, task, [&](u64, const auto& value) { sum = ring.add(sum, value); });
    return ring.to(convert<Index>(terms) == query.end ? sum : ring.sub(power(ring, ring.from(2), query.n), sum));
  });
}

/// Adds the steps that leave the sums in `out`.
template <class Whole>
void plan_sums(Solver<Whole>& solver, Steps& steps, const std::vector<SumQuery<Signed<Whole>>>& queries, Whole* out) {
  const Method method = solver.context.options.method;
  const bool by_digits = method == Method::table || method == Method::sqrt;
  if (!by_digits && method != Method::automatic && method != Method::direct) {
    throw_inapplicable(method, "binom_sum takes direct, table or sqrt");
  }
  solver.each_part([&]<class Int>(const Part<Int>& part, const auto& add) {
    const Factor<Int>& factor = part.factor;
    if (factor.prime && factor.e == 1) {
      const auto sums = std::make_shared<DigitSums<Int>>(part, solver.context, queries, steps.budget);
      return steps.add(factor, sums->estimate, [sums, add, out](const Task& task) {
        sums->run(task, [&](size_t i, const Int& residue) { add(out[i], residue); });
      });
    }
    if (by_digits && !factor.prime) throw_unfactored(convert<std::string>(factor.p));
    if (by_digits) throw_inapplicable(method, "binom_sum needs a square-free modulus for it");
    Estimate estimate{Method::direct, "each term from the one before"};
    for (const auto& query : queries) estimate.ns += walk_ns(part, nearer_terms(query));
    steps.add(factor, estimate, [&part, &queries, add, out, ns = estimate.ns](const Task& task) {
      parallel_for(task, queries.size(), [&](size_t i) {
        add(out[i], walked_sum(part.factor, queries[i], task.part(walk_ns(part, nearer_terms(queries[i])), ns)));
      });
    });
  });
}

/// `out` may be an operand.
template <class Whole, class Operand>
void run_sums(Solver<Whole>& solver, std::span<const Operand> ns, std::span<const Operand> ks, std::span<Whole> out) {
  using Index = Signed<Whole>;
  if (out.empty()) return;
  const auto bits = static_cast<double>(
      digits_of(std::max(Index(0), Index(*std::max_element(ns.begin(), ns.end()))), u64{1} << 16).size() * 16);
  // A query and its sum, and for each digit a DigitSums::Digit and what points to it.
  double bytes_each = 64 + bits / 2;
  solver.each_part([&](const auto& part, const auto&) {
    const double digits = 1 + bits / (bit_length(saturate(part.factor.p)) - 1);
    bytes_each += part.factor.e == 1 ? digits * (160 + 8 * part.costs.value_bytes) : 0;
  });
  solver.context.run_sliced(out.size(), bytes_each, [&](size_t begin, size_t length, const auto& run) {
    std::vector<SumQuery<Index>> queries;
    queries.reserve(length);
    for (size_t i = begin; i < begin + length; ++i) queries.emplace_back(Index(ns[i]), Index(ks[i]));
    std::vector<Whole> sums(length);
    run([&](Steps& steps) { plan_sums(solver, steps, queries, sums.data()); });
    std::move(sums.begin(), sums.end(), &out[begin]);
  });
}

}  // namespace modcomb::detail
