// The planner for ratios of factorials modulo one prime power.
#pragma once

#include <optional>

#include "modcomb/plan/products.hpp"
#include "modcomb/plan/shelf.hpp"

namespace modcomb::detail {

/// The queries at hand.
struct Demand {
  u64 top = 0;  ///< The largest, saturated.
  double count = 1;
  double later = 0;  ///< How many more are taken to follow.
  bool batch = false;
  double height = 3;            ///< The factorials in each.
  double digits = 1;            ///< Of the top.
  double live = 1;              ///< The fraction that carries do not make 0.
  double sunk_ns = 0;           ///< What has already gone into `lone` for one of them, which no table can save.
  bool possible_alone = false;  ///< Whether `lone` is filled in.
  /// Each of them with no table.
  Estimate lone{Method::direct, "", impossible_ns};
};

/// A table on the shelf, a table to build, or neither.
template <class Int>
struct Choice {
  Estimate estimate;  ///< For all the queries at hand.
  double query_ns = 0;
  const AnyTable<Int>* table = nullptr;
  std::optional<TableSpec> wanted{};

  bool tableless() const { return !table && !wanted; }
};

/// Calls consider(spec) for the factorial tables that reach so far and might be built within `worth_ns`.
template <class Consider>
void each_factorial_table(const RingCosts& ring, TableShape shape, Method allowed, double products, double worth_ns,
                          unsigned threads, const Consider& consider) {
  const auto reach = static_cast<double>(shape.reach);
  const bool plain = allowed != Method::sparse && reach * ring.lane_ns / 2 < worth_ns;
  const bool sparse = allowed != Method::table && std::sqrt(reach) * 100 * ring.transform_ns < worth_ns;
  if (shape.reach >> 62 != 0) shape.reach = u64{1} << 62;  // No memory holds either.
  if (shape.reach >> 30 != 0) shape.shift = 1;  // A full table would pass the 2^31 entries that a gather can index.
  for (; (plain || sparse) && shape.stride() < max_block && shape.stride() <= std::max<u64>(shape.reach, 1);
       ++shape.shift) {
    if (plain && shape.stride() <= max_plain_stride)
      consider(factorial_table_spec(ring, shape, false, products, threads));
    if (sparse && (shape.shift >= 4 || 2 * shape.stride() > shape.reach)) {
      consider(factorial_table_spec(ring, shape, true, products, threads));
    }
  }
}

template <class Int>
class Part {
 public:
  const Factor<Int> factor;
  const RingCosts costs;
  const typename Rings<Int>::Plain plain;

  Part(const Factor<Int>& given, Context& context)
      : factor(given), costs(Rings<Int>::costs(given)), plain(given.q), context_(context) {}

  /// The residue if it takes no planning: from a table, or as a short product.
  std::optional<u64> quick(const WordRatio& ratio) {
    const u64 top = ratio.rows[0], k = std::min(ratio.rows[1], ratio.rows[2]);
    const AnyTable<Int>* table = shelf_.covering(top);
    if (table && (table->spec.method == Method::granville ||
                  (table->spec.method == Method::table && table->spec.factorials.shift == 0))) {
      return table->ratio(ratio);  // No table is quicker.
    }
    const double table_ns = table ? table->spec.query_ns(false, 3, digit_count(top, factor.p), 1) : impossible_ns;
    const double short_ns = is_short(ratio) ? short_binom_ns(k) : impossible_ns;
    const double ns = std::min(table_ns, short_ns);
    if (ns > 2 * planning_ns || (shelf_.noted(top) + 1) % review_period == 0) return std::nullopt;
    shelf_.note(top, 1, ns);
    return table_ns < short_ns ? table->ratio(ratio) : short_binom(plain, top, k);
  }

  bool is_short(const WordRatio& ratio) const {
    const Method wanted = context_.options.method;
    const bool allowed =
        wanted == Method::automatic || wanted == Method::direct || (wanted == Method::lucas && factor.e == 1);
    return allowed && ratio.binomial() && std::min(ratio.rows[1], ratio.rows[2]) <= short_binom_limit;
  }

  /// One ratio, with what it takes to answer it without a table.
  struct Job {
    std::optional<Expansion<Int>> expansion;  ///< None for an unfactored cofactor.
    ProductPlan<Int> products;
    Demand demand;

    bool zero() const { return demand.live == 0; }
  };

  /// Unless `thorough`, the products are left out where a table on the shelf is sure to be chosen.
  template <class Index>
  Job survey(const Ratio<Index>& ratio, double budget, bool thorough = false) const {
    Job job;
    Demand& demand = job.demand;
    demand.top = saturate(ratio.top), demand.height = static_cast<double>(ratio.bottoms.size() + 1);
    check_method(ratio.top < convert<Index>(factor.p));
    if (!factor.prime) {
      job.products = {cancelled_runs(ratio, factor.q), factor, costs, context_, budget};
      demand.lone = job.products.estimate;
      return job;
    }
    const Expansion<Int>& expansion = job.expansion.emplace(ratio, factor);
    demand.digits = static_cast<double>(expansion.length());
    const double windows_ns = demand.height * demand.digits * window_ns;
    if (expansion.valuation >= factor.e) {
      demand.live = 0;
      demand.lone = {Method::direct, "the carries alone make it 0", planning_ns + windows_ns / 2};
    } else if (const AnyTable<Int>* table = shelf_.covering(demand.top);
               !thorough && table && table->spec.query_ns(false, demand.height, demand.digits, 1) < windows_ns) {
      return job;
    } else if (has_products()) {
      job.products = {shortest_runs(UnitTerms<Int>(expansion, factor), factor), factor, costs, context_, budget};
      demand.lone = job.products.estimate;
      demand.lone.ns += planning_ns + windows_ns;
    }
    demand.possible_alone = job.zero() || has_products();
    demand.sunk_ns = demand.possible_alone ? planning_ns + windows_ns : 0;
    return job;
  }

  /// Adds the step that calls emit(residue), planned as one of `queries` like it.
  template <class Index>
  void plan(Steps& steps, const Ratio<Index>& ratio, double queries, std::function<void(const Int&)> emit) {
    Job job = survey(ratio, steps.budget);
    job.demand.count = queries, job.demand.batch = queries > 1;
    Choice<Int> choice = choose(job.demand, steps.budget);
    Estimate estimate = choice.estimate;
    estimate.ns += queries > 1 ? queries * column_ns : choice.tableless() ? 0 : job.demand.sunk_ns;
    steps.add(factor, estimate,
              [this, job = std::move(job), choice = std::move(choice), emit = std::move(emit)](const Task& task) {
                const AnyTable<Int>* table =
                    obtain(choice, job.demand, task.part(choice.estimate.ns - choice.query_ns, choice.estimate.ns));
                if (job.zero()) return emit(0);
                const Task rest = task.part(choice.query_ns, choice.estimate.ns);
                const Int unit = table ? table->unit(*job.expansion, rest) : job.products.unit(factor, costs, rest);
                emit(job.expansion ? plain.mul(unit, integer_power(factor.p, job.expansion->valuation)) : unit);
              });
  }

  /// The cheapest way to meet the demand. A new table is charged its set-up, less what it would have saved so far.
  Choice<Int> choose(const Demand& demand, double budget) const {
    Choice<Int> best{demand.lone, demand.lone.ns};
    best.estimate.ns *= demand.count;
    const auto query_ns = [&](const TableSpec& spec) {
      return spec.query_ns(demand.batch, demand.height, demand.digits, demand.live);
    };
    if (const AnyTable<Int>* table = shelf_.covering(demand.top); table && query_ns(table->spec) < best.query_ns) {
      best = {{table->spec.method, "its table is built", demand.count * query_ns(table->spec)},
              query_ns(table->spec),
              table};
    }
    if (!factor.prime) return labelled(best, demand);

    const Past past = shelf_.past(demand.top);
    const double horizon = context_.horizon(std::max(demand.count, demand.later)), present_ns = best.query_ns;
    double lowest = horizon * present_ns;
    std::optional<TableSpec> smallest;
    const auto consider = [&](const TableSpec& spec) {
      const double each = query_ns(spec), now = spec.setup.ns + demand.count * each;
      const auto bytes = [](const TableSpec& of) { return of.setup.bytes + of.work_bytes; };
      if (!smallest || bytes(spec) < bytes(*smallest)) smallest = spec;
      const double score = demand.sunk_ns + spec.setup.ns - past.saving(each) + horizon * each;
      const bool late = now > context_.options.max_seconds * 1e9 && now > best.estimate.ns;
      if (bytes(spec) > budget || late || each > worthwhile * present_ns || score >= lowest) return;
      lowest = score, best = to_build(spec, demand.count, each);
    };
    const double worth_ns = lowest + past.ns - demand.sunk_ns;
    // Pricing the tables takes as long as a cheap query, so a stream of those does it only now and then.
    const u64 noted = shelf_.noted(demand.top);
    if (worth_ns > 2 * planning_ns &&
        (lowest > 20 * planning_ns || noted < 4 || (noted + 1) % (review_period / 16) == 0)) {
      each_table(shelf_.roomy_reach(std::max(demand.top, past.top)), worth_ns, consider);
      // If even the smallest was too large, give up the room to grow.
      if (!best.wanted && smallest && smallest->setup.bytes > budget) each_table(demand.top, worth_ns, consider);
    }
    // A forced method that fits nowhere is refused with its own figures.
    if (best.query_ns >= impossible_ns && smallest && !demand.possible_alone)
      best = to_build(*smallest, demand.count, query_ns(*smallest));
    return labelled(best, demand);
  }

  /// The chosen table, built if need be, or null. Notes the work, towards a better table.
  const AnyTable<Int>* obtain(const Choice<Int>& choice, const Demand& demand, const Task& building) {
    const AnyTable<Int>* table = choice.table;
    if (choice.wanted) {
      table = &shelf_.obtain(context_, factor, *choice.wanted, demand.top, building);
    }
    // The queries of a batch with no table are noted as they run.
    if (table || !demand.batch) shelf_.note(demand.top, static_cast<u64>(demand.count), demand.count * choice.query_ns);
    return table;
  }

  /// Adds the step that builds the best table for the demand, if there is a better one than the present.
  void plan_table(Steps& steps, const Demand& demand) {
    const Choice<Int> choice = choose(demand, steps.budget);
    if (!choice.wanted) return;
    Estimate estimate = choice.estimate;
    estimate.ns = choice.wanted->setup.ns;
    steps.add(factor, estimate, [this, spec = *choice.wanted, top = demand.top](const Task& task) {
      shelf_.obtain(context_, factor, spec, top, task);
    });
  }

  /// Whether queries may be answered with no table.
  bool has_products() const { return allows(Method::direct) || allows(Method::sqrt); }

  /// Throws if the forced method cannot serve this modulus, or tops that are not all below p.
  void check_method(bool below_p) const {
    const Method method = context_.options.method;
    if (method == Method::automatic || method == Method::direct) return;
    const auto name = [&] { return power_text(convert<std::string>(factor.p), factor.e); };
    if (!factor.prime && method != Method::sqrt) throw_unfactored(name());
    if (method == Method::sqrt && !sqrt_applies(factor)) {
      throw_inapplicable(method,
                         "it serves primes, and squares and cubes of primes from 5 up, but the modulus has " + name());
    }
    if ((method == Method::table || method == Method::lucas || method == Method::sparse) && factor.e > 1) {
      throw_inapplicable(method, "it needs a square-free modulus, and this one has " + name());
    }
    if (method == Method::table && !below_p)
      throw_inapplicable(method, "n must be below the prime " + name() + "; lucas has no such limit");
  }

 private:
  /// Every so many quick queries, one is planned, in case a better table has been paid for.
  static constexpr u64 review_period = 512;
  /// A new table must answer in this fraction of the present time.
  static constexpr double worthwhile = 0.85;

  bool allows(Method method) const {
    const Method wanted = context_.options.method;
    if (wanted == Method::automatic || wanted == method) return true;
    // Modulo 2 every unit is 1, and a factorial table would be empty.
    if (factor.q == 2 && (wanted == Method::table || wanted == Method::sparse)) return method == Method::direct;
    return wanted == Method::lucas && method != Method::polynomial;
  }

  template <class Consider>
  void each_table(u64 reach, double worth_ns, const Consider& consider) const {
    const u64 p = saturate(factor.p);
    if (factor.e == 1 && p > 2 && (allows(Method::table) || allows(Method::sparse))) {
      const TableShape shape = reach < p / 2 || p == max_u64 ? TableShape{reach} : TableShape{p / 2, 0, p};
      const Method wanted = context_.options.method;
      each_factorial_table(costs, shape, wanted, natural_products, worth_ns, context_.threads, [&](TableSpec spec) {
        if (wanted == Method::table) spec.reach = std::min(spec.reach, p - 1);  // It may not go on by digits.
        consider(spec);
      });
    }
    if (allows(Method::granville)) {
      consider(granville_spec(costs, GranvilleShape::best_for_all(p, factor.e), max_u64));
      if (factor.e > 1 || reach >= p || !allows(Method::table))
        consider(granville_spec(costs, GranvilleShape::up_to(p, factor.e, reach), reach));
    }
    if (allows(Method::polynomial) && (factor.e > 1 || !allows(Method::direct)) && static_cast<double>(p) < worth_ns) {
      consider(polynomial_spec(costs, factor));
    }
  }

  static Choice<Int> to_build(const TableSpec& spec, double count, double query_ns) {
    const char* reason = spec.method == Method::polynomial  ? "a high power, or a large one, of a small prime"
                         : spec.method == Method::granville ? "a small table serves all the digits"
                         : spec.method == Method::sparse    ? "one sweep serves all the long products"
                                                            : "the queries pay for a table";
    return {{spec.method, reason, spec.setup.ns + count * query_ns, spec.setup.bytes, spec.work_bytes},
            query_ns,
            nullptr,
            spec};
  }

  Choice<Int> labelled(Choice<Int> choice, const Demand& demand) const {
    const Method wanted = context_.options.method;
    Estimate& estimate = choice.estimate;
    if (wanted == Method::automatic) {
      estimate.by_digits = factor.prime && factor.e == 1 && demand.digits > 1 && demand.live > 0;
    } else if (wanted == Method::lucas) {
      estimate.by_digits = true;
    } else {
      estimate.method = wanted, estimate.reason = "asked for";
    }
    return choice;
  }

  Context& context_;
  Shelf<Int> shelf_;
};

}  // namespace modcomb::detail
