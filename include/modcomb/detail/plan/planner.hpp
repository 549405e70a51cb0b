// The planner: asks each method of a list about a problem, and calls the one that is chosen. plan/method.hpp says what
// a method must have. See docs/algorithms.md, "The planner".
#pragma once

#include <memory>

#include "modcomb/detail/plan/choice.hpp"

namespace modcomb::detail {

[[noreturn]] inline void refuse_other_method(Method forced, const char* subject, const Method* names, size_t count) {
  std::string text = formatted("%s takes ", subject);
  for (size_t i = 0; i < count; ++i) text.append(i == 0 ? "" : i + 1 < count ? ", " : " or ").append(name_of(names[i]));
  refuse_method(forced, text.c_str());
}

template <class Int>
[[noreturn]] void refuse_obstacle(Method forced, const char* obstacle, const Factor<Int>& factor) {
  const std::string base = decimal(factor.p);
  if (!factor.prime) refuse_cofactor(base);
  fail_domain("method %s cannot apply modulo %s: %s", name_of(forced), power_text(base, factor.e).c_str(), obstacle);
}

template <class Methods>
struct Planner;

template <class... Methods>
struct Planner<MethodList<Methods...>> {
  static constexpr bool has(Method name) { return ((Methods::name == name) || ...); }

  /// Throws if a method is forced that is neither in the list nor among the `Others`.
  template <Method... Others>
  static void check_listed(const Context& context, const char* subject) {
    static constexpr Method names[] = {Methods::name..., Others...};
    const Method forced = context.options.method;
    if (forced == Method::automatic || has(forced) || ((forced == Others) || ...)) return;
    refuse_other_method(forced, subject, names, sizeof...(Methods) + sizeof...(Others));
  }

  /// The conditions for the problem. Throws if the forced method cannot serve it.
  template <class Problem>
  static Conditions conditions(const Problem& problem, const Context& context, double budget) {
    Conditions conditions{context.options.method, budget, context.max_threads};
    if (conditions.forced()) (apply_force<Methods>(problem, conditions), ...);
    return conditions;
  }

  /// Whether queries may be answered with no table.
  static bool allows_tableless(const Conditions& conditions) {
    return ((Methods::tableless && conditions.allows(Methods::name)) || ...);
  }

  /// The best estimate of the tableless methods.
  template <class Problem>
  static Estimate cheapest(const Problem& problem, Conditions conditions) {
    Estimate best;
    (ask_estimate<Methods>(problem, conditions, best), ...);
    if (conditions.forced() && !best.absent()) best.reason = "asked for";
    return best;
  }

  /// Solves the problem by the tableless method that the estimate names.
  template <class Problem>
  static auto solve(const Estimate& estimate, const Problem& problem, const Conditions& conditions, const Task& task) {
    return solve_by<Methods...>(estimate.method, problem, conditions, task);
  }

  /// Chooses no table, a kept table or a new one. `alone` is the estimate for one query with no table.
  template <class Problem>
  static Choice choose(const Problem& problem, const Estimate& alone, const Workload& work, const KeptTables& kept,
                       const Conditions& conditions) {
    const auto offer = [&](const Conditions& given, Offers offers) {
      (ask_offers<Methods>(problem, given, offers), ...);
    };
    const auto query_ns = [&](const TableOffer& table) {
      double ns = impossible_ns;
      (ask_price<Methods>(problem, table, work, ns), ...);
      return ns;
    };
    return Chooser::choose(alone, work, {offer, query_ns}, kept, conditions);
  }

  /// The chosen table, built if need be, or null.
  template <class Problem>
  static const KeptTable* obtain(const Problem& problem, const Choice& choice, u64 top, KeptTables& kept,
                                 const Task& task) {
    if (!choice.builds) return choice.table;
    return &kept.keep(choice.offer, choice.newest, top, task, [&] {
      std::unique_ptr<KeptTable> table;
      (ask_build<Methods>(problem, choice.offer, task, table), ...);
      return table;
    });
  }

  /// Calls visit(method) for the method that built the table.
  template <class Visit>
  static void with_builder(const KeptTable& table, const Visit& visit) {
    (visit_if_builder<Methods>(table, visit), ...);
  }

 private:
  template <class M, class Problem>
  static void apply_force(const Problem& problem, Conditions& conditions) {
    if (M::name != conditions.wanted) return;
    const char* obstacle = M::obstacle(problem);
    if (!obstacle) obstacle = M::forced_obstacle(problem);
    if (obstacle) refuse_obstacle(M::name, obstacle, problem.factor);
    if (M::leaves_choice) conditions.wanted = Method::automatic;
  }

  template <class M, class Problem>
  static void ask_estimate(const Problem& problem, Conditions& conditions, Estimate& best) {
    if constexpr (M::tableless) {
      if (!conditions.allows(M::name) || M::obstacle(problem)) return;
      const Estimate estimate = M::estimate(problem, conditions);
      if (estimate.ns < best.ns || best.absent()) best = estimate;
      conditions.worth_ns = best.ns;
    }
  }

  template <class M, class... Rest, class Problem>
  static auto solve_by(Method name, const Problem& problem, const Conditions& conditions, const Task& task) {
    if constexpr (!M::tableless) {
      return solve_by<Rest...>(name, problem, conditions, task);
    } else {
      if constexpr ((Rest::tableless || ...)) {
        if (name != M::name) return solve_by<Rest...>(name, problem, conditions, task);
      }
      return M::solve(problem, conditions, task);
    }
  }

  template <class M, class Problem>
  static void ask_offers(const Problem& problem, const Conditions& conditions, Offers offers) {
    if constexpr (M::tabled) {
      if (conditions.allows(M::name) && !M::obstacle(problem)) M::offer(problem, conditions, offers);
    }
  }

  template <class M, class Problem>
  static void ask_price(const Problem& problem, const TableOffer& table, const Workload& work, double& ns) {
    if constexpr (M::tabled) {
      // A kept table may have been built for another problem, so the method's obstacle is checked again.
      if (table.method == M::name && !M::obstacle(problem)) ns = M::query_ns(problem, table, work);
    }
  }

  template <class M, class Problem>
  static void ask_build(const Problem& problem, const TableOffer& offer, const Task& task,
                        std::unique_ptr<KeptTable>& table) {
    if constexpr (M::tabled) {
      if (offer.method == M::name) table = M::build(problem, offer, task);
    }
  }

  template <class M, class Visit>
  static void visit_if_builder(const KeptTable& table, const Visit& visit) {
    if constexpr (M::tabled) {
      if (table.offer.method == M::name) visit(M{});
    }
  }
};

}  // namespace modcomb::detail
