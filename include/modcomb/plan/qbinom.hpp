// Gaussian binomials modulo a prime.
//
// If q has order d, the q-analogue of Lucas's theorem gives C_q(n, k) = C(n / d, k / d) C_q(n mod d, k mod d), and
// below d no term q^i - 1 is 0.
#pragma once

#include "modcomb/plan/batch.hpp"

namespace modcomb::detail {

/// C_q(n, k) for n below the order of q.
template <class Int>
class QBase {
 public:
  const Int q;
  Int order;
  /// The cofactor of p - 1 that resisted factoring, if `order` rests on it and so may be a multiple of the true one.
  Int doubt = 1;

  QBase(const Part<Int>& part, Context& context, const Int& base, const std::vector<Factor<Int>>& group)
      : q(base), order(part.factor.p - 1), part_(part), context_(context) {
    for (const Factor<Int>& factor : group) {
      while (order % factor.p == 0 && power(part.plain, q, Int(order / factor.p)) == 1) order /= factor.p;
      if (!factor.prime && order % factor.p == 0) doubt = factor.p;
    }
  }

  QBase(const QBase&) = delete;
  QBase& operator=(const QBase&) = delete;
  ~QBase() { context_.held -= static_cast<u64>(table_ ? table_->spec.setup.bytes : 0); }

  /// Adds the step that sets out[i] = C_q(ns[i], ks[i]), planned as `repeats` such calls. `out` may be an operand.
  void plan(Steps& steps, std::span<const Int> ns, std::span<const Int> ks, Int* out, double repeats) {
    u64 top = 0;
    double terms = 0;
    for (size_t i = 0; i < ns.size(); ++i) {
      top = std::max(top, saturate(ns[i]));
      if (ks[i] <= ns[i]) terms += static_cast<double>(saturate(std::min(ks[i], Int(ns[i] - ks[i]))));
    }
    const double count = static_cast<double>(ns.size()) * repeats;
    const double direct_ns = terms >= 0x1p64 ? impossible_ns
                                             : count * (planning_ns + 4 * part_.costs.inverse_ns) +
                                                   repeats * terms * 4.6 * part_.costs.lane_ns;
    const Pick pick = choose(top, count, direct_ns, steps.budget);
    steps.add(part_.factor, pick.estimate, [this, pick, ns, ks, out, count](const Task& task) {
      const double setup_ns = pick.wanted ? pick.wanted->setup.ns : 0, rest_ns = pick.estimate.ns - setup_ns;
      const std::shared_ptr<const Table> table =
          pick.wanted ? build(*pick.wanted, task.part(setup_ns, pick.estimate.ns)) : pick.table;
      const Task rest = task.part(rest_ns, pick.estimate.ns);
      if (table) {
        for_slices(rest, ns.size(), Columns::max_count,
                   [&](u64 at, size_t length) { table->answer(&ns[at], &ks[at], out + at, length); });
      } else {
        for (size_t i = 0; i < ns.size(); ++i) out[i] = direct(ns[i], ks[i], rest.part(1, ns.size()));
      }
      const std::lock_guard lock(context_.building);
      past_.ns += rest_ns, past_.queries += count;
    });
  }

 private:
  struct Table {
    TableSpec spec;
    std::function<void(const Int* ns, const Int* ks, Int* out, size_t count)> answer;
  };

  struct Pick {
    Estimate estimate;
    std::shared_ptr<const Table> table{};
    std::optional<TableSpec> wanted{};
  };

  Pick choose(u64 top, double count, double direct_ns, double budget) {
    const Method method = context_.options.method;
    const std::lock_guard lock(context_.building);
    const auto query_ns = [&](const TableSpec& spec) { return spec.query_ns(count > 1, 3, 1, 1); };
    Pick best{
        {Method::direct, "too few queries to pay for a table", method == Method::table ? impossible_ns : direct_ns}};
    if (table_ && top <= table_->spec.reach && count * query_ns(table_->spec) < best.estimate.ns) {
      best = {{Method::table, "its table is built", count * query_ns(table_->spec)}, table_};
    }
    if (method == Method::direct) return best;
    const double horizon = context_.horizon(count), present_ns = best.estimate.ns / count;
    double lowest = horizon * present_ns;
    const u64 old_reach = table_ ? table_->spec.reach : 0;
    const u64 roomy = top >> 60 != 0     ? top
                      : top <= old_reach ? old_reach
                                         : std::max(top + top / 32, old_reach + old_reach / 2);
    const TableShape shape{std::min(roomy, saturate(Int(order - 1)))};
    each_factorial_table(
        part_.costs, shape, Method::table, q_products, lowest + past_.ns, 1, [&](const TableSpec& spec) {
          const double each = query_ns(spec), score = spec.setup.ns - past_.saving(each) + horizon * each;
          const double now = spec.setup.ns + count * each;
          const bool late = now > context_.options.max_seconds * 1e9 && now > best.estimate.ns;
          if (spec.setup.bytes > budget || spec.reach < top || late || each > 0.85 * present_ns || score >= lowest)
            return;
          lowest = score, best = {{Method::table, "the queries pay for a table", now, spec.setup.bytes}, nullptr, spec};
        });
    return best;
  }

  std::shared_ptr<const Table> build(const TableSpec& spec, const Task& task) {
    const auto lock = context_.lock_building(task);
    if (table_ && table_->spec.reach >= spec.reach && table_->spec.batch_ns <= spec.batch_ns) return table_;
    context_.require(spec.setup.bytes);
    Table table{spec, {}};
    Rings<Int>::odd(part_.factor.p, [&]<class Ring>(const Ring& ring) {
      using Factorials = FactorialTable<Ring, QNumbers<Ring>>;
      const auto factorials = std::make_shared<const Factorials>(
          ring, QNumbers<Ring>(ring, ring.from(q), spec.reach + 1), spec.factorials, task);
      table.answer = [factorials](const Int* ns, const Int* ks, Int* out, size_t count) {
        u64 rows[3][Columns::max_count];
        bool inside[Columns::max_count];
        for (size_t i = 0; i < count; ++i) {
          inside[i] = ks[i] <= ns[i];
          rows[0][i] = saturate(ns[i]), rows[1][i] = inside[i] ? saturate(ks[i]) : 0,
          rows[2][i] = rows[0][i] - rows[1][i];
        }
        factorials->ratios({{rows[0], rows[1], rows[2]}, 3, count, max_u64}, out);
        for (size_t i = 0; i < count; ++i) out[i] = inside[i] ? out[i] : Int(0);
      };
    });
    context_.held += static_cast<u64>(spec.setup.bytes) - static_cast<u64>(table_ ? table_->spec.setup.bytes : 0);
    past_ = {};
    return table_ = std::make_shared<const Table>(std::move(table));
  }

  Int direct(const Int& n, const Int& k, const Task& task) const {
    if (k > n) return 0;
    const Int shorter = std::min(k, Int(n - k));
    return Rings<Int>::odd(part_.factor.p, [&]<class Ring>(const Ring& ring) -> Int {
      const QNumbers<Ring> numbers(ring, ring.from(q), 0);
      Fraction<Ring> fraction(ring);
      for (const int exponent : {1, -1}) {
        const Int from = exponent > 0 ? Int(n - shorter) : Int(0);
        const auto slice = [&](u64 begin, u64 length) {
          return numbers.product(ring, Int(from + convert<Int>(begin)), length);
        };
        fraction.multiply(product_of_slices(ring, saturate(shorter), task.part(1, 2), slice), exponent);
      }
      return fraction.result(false);
    });
  }

  const Part<Int>& part_;
  Context& context_;
  std::shared_ptr<const Table> table_;  ///< With past_, under context_.building.
  Past past_;
};

/// The base for q, which is neither 0 nor 1 modulo the prime. An engine keeps the last one.
template <class Whole, class Int>
std::shared_ptr<QBase<Int>> q_base(Solver<Whole>& solver, const Part<Int>& part, const Int& q) {
  struct Cache {
    std::vector<Factor<Int>> group;
    std::shared_ptr<QBase<Int>> base;
  };
  const std::lock_guard lock(solver.context.building);
  if (!solver.q_cache) solver.q_cache = std::make_shared<Cache>(Cache{Rings<Int>::factor(part.factor.p - 1), nullptr});
  Cache& cache = *static_cast<Cache*>(solver.q_cache.get());
  if (!cache.base || cache.base->q != q)
    cache.base = std::make_shared<QBase<Int>>(part, solver.context, q, cache.group);
  return cache.base;
}

template <class Whole>
void check_qbinom(Solver<Whole>& solver) {
  const Method method = solver.context.options.method;
  if (method != Method::automatic && method != Method::direct && method != Method::table)
    throw_inapplicable(method, "qbinom takes direct or table");
  solver.each_part([&](const auto& part, const auto&) {
    if (!part.factor.prime || convert<Whole>(part.factor.p) != solver.whole.q) {
      throw DomainError("qbinom needs a prime modulus, and " + convert<std::string>(solver.whole.q) + " is not one");
    }
  });
}

/// Adds the steps that leave one Gaussian binomial in `out`, planned as one of `queries` like it.
template <class Whole, class Index>
void plan_qbinom(Solver<Whole>& solver, Steps& steps, const Index& n, const Index& k, const Index& q, double queries,
                 Whole& out) {
  check_qbinom(solver);
  const Whole base = residue(solver.plain, q);
  out = k < 0 || k > n ? Whole(0) : solver.plain.one();
  if (out == 0 || base == 0) return;
  solver.each_part([&]<class Int>(Part<Int>& part, const auto&) {
    const auto times = [&solver, &out](const Int& factor) { out = solver.plain.mul(out, convert<Whole>(factor)); };
    if (base == 1) return part.plan(steps, binom_count(n, k).ratio, queries, times);
    const std::shared_ptr<QBase<Int>> numbers = q_base(solver, part, convert<Int>(base));
    const Index order = convert<Index>(numbers->order), shorter = std::min(k, Index(n - k));
    // Any multiple of the order serves while k is below the order itself; if k is not, a divisor is 0 and is refused.
    if (numbers->doubt != 1 && shorter >= order) {
      throw LimitError(LimitError::Kind::size, "the order of q is unknown: the cofactor " +
                                                   convert<std::string>(numbers->doubt) +
                                                   " of m - 1 resisted factoring");
    }
    const auto low = std::make_shared<std::array<Int, 3>>(
        std::array{convert<Int>(Index(n % order)), convert<Int>(Index(shorter % order)), Int(0)});
    if ((*low)[1] > (*low)[0]) return times(0);
    numbers->plan(steps, {&(*low)[0], 1}, {&(*low)[1], 1}, &(*low)[2], queries);
    steps.list.back().run = [numbers, low, times, run = steps.list.back().run](const Task& task) {
      run(task), times((*low)[2]);
    };
    if (shorter >= order) part.plan(steps, binom_count(Index(n / order), Index(shorter / order)).ratio, queries, times);
  });
}

inline void run_qbinom_batch(WordSolver& solver, std::span<const u64> ns, std::span<const u64> ks, Integer q,
                             std::span<u64> out) {
  check_batch(ns, ks, out);
  check_qbinom(solver);
  const u64 base = q.mod(solver.whole.q);
  if (base == 1) return run_batch<Function::binom>(solver, ns, ks, out);
  if (base == 0 || out.empty()) {
    for (size_t i = 0; i < out.size(); ++i) out[i] = ks[i] <= ns[i] ? solver.plain.one() : 0;
    return;
  }
  const std::shared_ptr<QBase<u64>> numbers = q_base(solver, *solver.word_parts[0].part, base);
  if (*std::max_element(ns.begin(), ns.end()) < numbers->order) {
    solver.context.run([&](Steps& steps) { numbers->plan(steps, ns, ks, out.data(), 1); });
    return solver.context.count_queries(out.size());
  }
  const Barrett order(numbers->order);
  solver.context.run_sliced(out.size(), 5 * sizeof(u64), [&](size_t begin, size_t count, const auto& run) {
    std::vector<u64> columns(5 * count);
    u64 *low_n = columns.data(), *low_k = low_n + count, *high_n = low_k + count, *high_k = high_n + count,
        *high = high_k + count;
    for (size_t i = 0; i < count; ++i) {
      const u64 n = ns[begin + i], k = ks[begin + i];
      high_n[i] = order.quotient(n), low_n[i] = n - high_n[i] * order.m;
      high_k[i] = order.quotient(k), low_k[i] = k - high_k[i] * order.m;
    }
    Batch batch(solver, BatchForm::of<Function::binom>(), high_n, high_k, high, count);
    run([&](Steps& steps) { numbers->plan(steps, {low_n, count}, {low_k, count}, &out[begin], 1), batch.plan(steps); });
    for (size_t i = 0; i < count; ++i) out[begin + i] = solver.plain.mul(out[begin + i], high[i]);
    solver.context.count_queries(count);
  });
}

}  // namespace modcomb::detail
