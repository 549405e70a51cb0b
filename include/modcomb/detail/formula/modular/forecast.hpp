// The plan for a pass, before it is run. A few rows, and a few terms of each loop, are followed through the formula,
// and the engines' own planners price the calls that they meet.
#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "modcomb/detail/formula/exact/exact_column.hpp"
#include "modcomb/detail/formula/modular/ledger.hpp"
#include "modcomb/detail/formula/modular/row_moduli.hpp"
#include "modcomb/detail/formula/series/series_batch.hpp"

namespace modcomb::detail {

class Forecast : public Ledger {
 public:
  Forecast(const Syntax& syntax, const Engines& engines, const PassOutline& pass, size_t most_samples)
      : Ledger(syntax), engines_(engines), pass_(pass), exact_(syntax, engines.options) {
    const size_t samples = std::min(pass.scope.rows, most_samples);
    const double rows = real(pass.scope.rows) * pass.weight;
    for (size_t i = 0; i < samples; ++i) {
      const size_t row = (2 * i + 1) * pass.scope.rows / (2 * samples);
      engine_ = pass.engine ? pass.engine : engines.passing(pass.modulus(row));
      load_row(exact_.evaluator, syntax.root, pass.scope, row);
      try {
        visit(syntax.root, {rows / real(samples), pass.engine ? rows : 1});
      } catch (const FormulaError&) {
        continue;  // The pass itself will report it.
      }
    }
    for (const auto& [key, batch] : joint_) price_joint(key, batch);
    for (const auto& [key, sampled] : series_) price_series(*std::get<0>(key), sampled, true);
    close();
  }

 private:
  /// The evaluations of a node that one sample speaks for.
  struct Load {
    double weight;   ///< How many it stands for.
    double queries;  ///< How many like it share one engine, and so its tables.
    bool in_loop = false;
    const Node* loop = nullptr;  ///< The innermost loop, unless the node is in a part that is hoisted out of it.
    double terms = 1;            ///< Of that loop.
  };

  /// The sampled queries of one call, in rows that have a modulus each and go to the engines together.
  struct JointBatch {
    std::vector<mpz_class> ns;
    std::vector<mpz_class> ks;
    std::vector<mpz_class> ms;
    double weight = 0;
  };

  /// The sampled rows of one series.
  struct SampledSeries {
    std::shared_ptr<const Series> series{};
    double weight = 0;  ///< Of each.
    std::vector<SeriesBatch::Item> items{};
  };

  using JointKey = std::tuple<const Node*, Function, std::vector<mpz_class>>;

  /// The time of a product, with the handling of its column.
  double product_ns() const {
    const double words = bits_of(engine_->modulus) / 64;
    return (words <= 1 ? 3 : 120 + 15 * words + 1.5 * std::pow(words, 1.7)) * (pass_.p_adic ? 3 : 1);
  }

  /// Adds the time of the node's evaluations to the costs. Returns the part of it that is not hoisted out of the loop.
  double visit(const Node& node, const Load& load) {
    if (load.loop && !node.simple && !node.uses(load.loop->index)) {
      visit(node, {load.weight / load.terms, std::max(1.0, load.queries / load.terms), true});
      return 0;
    }
    const double repeats = pass_.scope.rows == 1 ? pass_.weight : 1;
    if (pass_.engine && load.queries > repeats && !node.simple && pass_.scope.uniform(node)) {
      visit(node, {load.weight / load.queries * repeats, repeats, load.in_loop});
      return 0;
    }
    const double before = costs.ns[node.id];
    double each_ns = product_ns() * real(std::max<size_t>(node.operands.size(), 1));
    double below_ns = 0;
    if (node.only_exact()) {
      each_ns += exact_ns(node);
    } else if (node.is_loop()) {
      below_ns = loop(node, load);
    } else if (node.op == Op::power) {
      each_ns += exact_ns(node.operands[1]);
      const mpz_class exponent = exact_.evaluator.whole(node, node.operands[1], fractional_exponent);
      each_ns += 1.5 * product_ns() * real(bit_count(exponent));
      below_ns = visit(node.operands[0], load);
    } else if (node.op == Op::add || node.op == Op::multiply) {
      for (const Node& operand : node.operands) {
        each_ns += operand.divisor ? product_ns() * (load.queries > 1 ? 4 : 100) : 0;
        below_ns += visit(operand, load);
      }
    } else if (!node.operands.empty()) {
      each_ns += calls(node, load);
    }
    spend(node, each_ns * load.weight);
    return costs.ns[node.id] - before + below_ns;
  }

  /// The time of an operand that is needed exactly. Short arithmetic on words takes next to none.
  double exact_ns(const Node& operand) {
    const double slow_ns = exact_.admit(operand);
    i64 word = 0;
    if (!operand.simple) return slow_ns;
    const mpq_class value = exact_.evaluator.value(operand);
    return value.get_den() == 1 && is_small(value.get_num(), word) ? slow_ns / 100 : slow_ns;
  }

  /// Returns the time of the loop's body.
  double loop(const Node& node, const Load& load) {
    double bounds_ns = 0;
    LoopRange range = exact_.range_of(node, bounds_ns);
    if (range.count <= 0) return 0;
    // Rows that differ only in where they stop share their terms, so each adds a few of its own.
    const double rows = load.in_loop           ? std::min(load.queries, 1e4)
                        : pass_.scope.rows > 1 ? std::min(load.queries, 1e6)
                                               : 1;
    if (rows > 2 && has_one_sequence(node, pass_.scope)) {
      const AnyInteger own = range.count * 2 / static_cast<i64>(rows) + 1;
      range = {0, range.first + range.count - own, own};
    }
    u64 fewest = fewest_series_terms(engines_.options.method);
    const Factors<mpz_class>& factors =
        factors_.emplace_back(range.count.saturated() < fewest ? Factors<mpz_class>() : engine_->factors());
    if (!factors.empty() && !factors.back().prime) fewest = max_u64;
    const LoopParts parts = exact_.evaluator.parts_of(node, range, fewest);
    double body_ns = 0;
    for (const LoopRange& plain : parts.plain) body_ns += term_by_term(node, plain, load);
    for (size_t term = 0; term < parts.series.size(); ++term) {
      for (const SeriesRange& series : parts.series[term]) {
        exact_.at_term(node, series.first, [&] {
          for (const NodePower& part : leading_parts(node, parts.summand[term]))
            body_ns += visit(*part.node, {load.weight, load.queries, load.in_loop});
        });
        if (!series.series) continue;
        // Only rows with one recurrence and a modulus each are planned together.
        const bool together = !pass_.engine && !load.in_loop && has_one_body(node, pass_.scope);
        SampledSeries alone;
        SampledSeries& sampled = together ? series_[{&node, term, series.first}] : alone;
        if (!sampled.series) sampled = {series.series, load.weight};
        for (const Factor<mpz_class>& factor : factors)
          sampled.items.push_back({sampled.series.get(), series.count, &factor});
        if (!together) price_series(node, sampled, false);
      }
    }
    return body_ns;
  }

  double term_by_term(const Node& node, const LoopRange& range, const Load& load) {
    constexpr double engine_ns = 3000;
    const double terms = capped(range.count.big());
    const auto scaled = [](double x, double by) { return std::min(x, 1e280 / (by + 1)) * by; };
    double body_ns = 0;
    exact_.sample_terms(node, range, [&](double weight) {
      const Load inner{scaled(load.weight, weight), scaled(load.queries, terms), true, &node, terms};
      const double sample_ns = visit(node.body(), inner);
      costs.term_ns[node.id] = std::min(costs.term_ns[node.id], sample_ns / inner.weight);
      body_ns += sample_ns;
    });
    const double own_ns =
        scaled(load.weight, terms) * 2 * product_ns() + (pass_.engine || load.in_loop ? 0 : load.weight * engine_ns);
    spend(node, own_ns);
    const std::string reason = formatted("%s, term by term in batches", Quantity(terms, "terms").text);
    add_line(node, 0, {modulus_text(), 1, Method::direct, Method::direct, reason, own_ns / 1e9}, 1);
    return body_ns;
  }

  void price_series(const Node& node, const SampledSeries& sampled, bool together) {
    constexpr double reading_ns = 700;
    const Options& options = engines_.options;
    SeriesBatch batch(options, real(options.max_memory) * Engines::memory_share, 1);
    batch.items = sampled.items;
    batch.plan(together, sampled.weight);
    spend(node, batch.cost().ns + reading_ns * sampled.weight * real(batch.items.size()));
    const auto add = [&](size_t number, std::string base, unsigned exponent, const Estimate& estimate, double times) {
      const auto bytes_needed = static_cast<u64>(std::min(estimate.work_bytes, 1.8e19));
      add_line(node, number,
               {std::move(base), exponent, estimate.method, estimate.method, estimate.reason, estimate.ns / 1e9,
                bytes_needed},
               times);
    };
    if (!batch.forest.absent()) add(1, "each prime power", 1, batch.forest, 1);
    for (size_t i = 0; i < batch.items.size(); ++i) {
      const SeriesBatch::Item& item = batch.items[i];
      if (!item.joint)
        add(pass_.engine ? 2 + i : 2, item.factor->p.get_str(), item.factor->e, item.alone, sampled.weight);
    }
  }

  std::string modulus_text() const { return pass_.engine ? abridged(engine_->modulus.get_str()) : "each modulus"; }

  /// Prices the queries of a call or a ratio. Returns the time of its operands, and of cancelling.
  double calls(const Node& node, const Load& load) {
    constexpr double cancelling_ns = 60;
    double own_ns = 0;
    each_call(node, [&](const Node& call, i64, bool) {
      for (const Node& operand : call.operands) own_ns += exact_ns(operand);
      own_ns += pass_.p_adic || node.op == Op::ratio ? cancelling_ns : 0;
    });
    if (!is_factorials(node)) {
      const std::vector<mpz_class> x = exact_.evaluator.operands_of(node);
      const size_t columns = signature_of(node.function).columns;
      price(node, node.function, x[0], x[columns - 1], {x.data() + columns, x.data() + x.size()}, load);
      return own_ns;
    }
    RationalProduct product = exact_.evaluator.factorials_of(node);
    product.take_pieces(
        [&](Function function, const mpz_class& n, const mpz_class& k, i64) { price(node, function, n, k, {}, load); });
    for (const auto& [top, k, times] : product.fractions) {
      if (product.sign == 0) break;
      if (gcd(top.get_den(), engine_->modulus) == 1) {
        price(node, Function::rational_binom, k, k, {top.get_num(), top.get_den()}, load);
      } else if (pass_.p_adic) {
        price(node, Function::perm, k, k, {}, load);
        own_ns += 200 * real(bit_count(k)) * std::pow(std::min(capped(k), real(bit_count(engine_->modulus))), 2);
      }
    }
    return own_ns;
  }

  bool is_unit_query(Function function) const {
    return pass_.p_adic && (function == Function::binom || function == Function::perm);
  }

  void price(const Node& node, Function function, const mpz_class& n, const mpz_class& k,
             const std::vector<mpz_class>& parameters, const Load& load) {
    const auto is_plain_word = [](const mpz_class& x) { return x >= 0 && saturate(x) != max_u64; };
    const bool joins = engines_.options.method == Method::automatic || engines_.options.method == Method::tree;
    if (!pass_.engine && !load.in_loop && joins && is_plain_word(n) && is_plain_word(k)) {
      if (const auto form = many_form(function, parameters); form && form->serves(engine_->modulus)) {
        JointBatch& batch = joint_[{&node, function, parameters}];
        batch.ns.push_back(n);
        batch.ks.push_back(k);
        batch.ms.push_back(engine_->modulus);
        batch.weight += load.weight;
        return;
      }
    }
    const std::vector<mpz_class> operands = query_operands(function, n, k, parameters);
    const auto queries = static_cast<u64>(std::clamp(load.queries, 1.0, 1e18));
    Plan plan;
    if (is_unit_query(function)) {
      plan = units_plan(engine_->big(), function, operands, queries);
    } else if (is_word(engine_->modulus) && std::all_of(operands.begin(), operands.end(), is_word)) {
      plan = word_plan(engine_->words(), function, word_operands(operands), queries);
    } else {
      plan = big_plan(engine_->big(), function, operands, queries);
    }
    add_plan(node, plan, load.weight / real(queries));
  }

  void price_joint(const JointKey& key, const JointBatch& batch) {
    const auto& [node, function, parameters] = key;
    const std::unique_ptr<ManyForm> form = many_form(function, parameters);
    form->unit_only = is_unit_query(function);
    const Options& options = engines_.options;
    if (!std::all_of(batch.ms.begin(), batch.ms.end(), is_word))
      return add_plan(*node,
                      many_plan(ManyQueries<mpz_class>{form.get(), batch.ns, batch.ks, batch.ms}, options, batch.weight,
                                batch.weight),
                      1);
    const auto words = [](Numbers column) { return converted<u64>(column); };
    add_plan(*node,
             many_plan(ManyQueries<u64>{form.get(), words(batch.ns), words(batch.ks), words(batch.ms)}, options,
                       batch.weight, batch.weight),
             1);
  }

  const Engines& engines_;
  const PassOutline& pass_;
  ExactForecast exact_;
  EnginePointer engine_;  ///< For the row being sampled.
  std::map<JointKey, JointBatch> joint_;
  std::map<std::tuple<const Node*, size_t, AnyInteger>, SampledSeries> series_;  ///< By loop, term and first k.
  std::deque<Factors<mpz_class>> factors_;  ///< Those that the series' items point to.
};

}  // namespace modcomb::detail
