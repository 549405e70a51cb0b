// What a method tells the planner: where it applies, what it costs, and how it is built.
//
// A method is a type with static members, for one kind of problem. All have
//
//   name                            its Method
//   obstacle(problem)               why it cannot apply, or null
//
// One that answers each query by itself derives from Tableless, and has
//
//   estimate(problem, conditions)   its Estimate, or an absent one where it has nothing to add
//   solve(problem, conditions, task)
//
// One that keeps a table derives from Tabled, and has
//
//   offer(problem, conditions, offers)   calls offers(table_offer) for each table that it could build
//   build(problem, table_offer, task)    the KeptTable
#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <memory>

#include "modcomb/detail/base/integers.hpp"
#include "modcomb/detail/plan/rings.hpp"
#include "modcomb/options.hpp"

namespace modcomb::detail {

/// What the planner allows a method.
struct Conditions {
  Method wanted = Method::automatic;
  double budget = 0;  ///< Bytes.
  unsigned threads = 1;
  double worth_ns = impossible_ns;  ///< Whatever takes longer will not be chosen, and need not be priced.
  u64 reach = 0;                    ///< A table must serve every top up to this.

  bool forced() const { return wanted != Method::automatic; }
  bool allows(Method method) const { return !forced() || wanted == method; }
};

struct Estimate {
  Method method = Method::direct;
  const char* reason = "";
  double ns = impossible_ns;
  double kept_bytes = 0;   ///< In new tables and results.
  double work_bytes = 0;   ///< Given back at the end.
  bool by_digits = false;  ///< Whether `method` serves the digits of Lucas's theorem.

  /// Whether the estimate is empty, because no method gave one.
  bool absent() const { return *reason == '\0'; }
  Method outer_method() const { return by_digits ? Method::lucas : method; }
};

/// The estimate for work that no choice of method changes, such as joining residues.
constexpr Estimate overhead(double ns, const char* reason = "") { return {Method::direct, reason, ns}; }

/// The queries at hand.
struct Workload {
  u64 top = 0;  ///< The largest number in them, saturated.
  double count = 1;
  bool batch = false;
  double factorials = 3;     ///< How many factorials each query has.
  double digits = 1;         ///< How many digits the top has in base p.
  double nonzero_share = 1;  ///< The fraction of the queries that carries do not make 0.
  double expected = 0;       ///< How many queries are expected in all, if that is more than `count`.
  double left = 1e30;        ///< The most queries that can still come, where they are the rest of a batch.
  double spent_ns = 0;       ///< The time already spent on one query, which no table can save.
};

/// The time of a query from a table, by what it is spent on. A step takes one or more digits of one factorial.
struct Rate {
  double query_ns = 0;
  double factorial_ns = 0;
  double step_ns = 0;
  double nonzero_step_ns = 0;  ///< Added to each step, unless carries make the query 0.
  double split_ns = 0;         ///< Added to each step, where a factorial takes several.
};

/// A table that a method could build.
struct TableOffer {
  Method method = Method::table;
  const char* reason = "";
  u64 reach = 0;          ///< It serves every top up to this.
  Cost setup{};           ///< The time to build it, and the bytes that it keeps.
  double work_bytes = 0;  ///< Needed only while it is built.
  Rate single{};
  Rate batch{};
  double digits_per_step = 1;
  bool unbeatable = false;  ///< Whether no other table could serve its queries much sooner.
  u64 shape_words[3] = {};  ///< The method's own description of the table: see set_shape.

  double bytes() const { return setup.bytes + work_bytes; }

  double query_ns(const Workload& work) const {
    const Rate& rate = work.batch ? batch : single;
    const double steps = std::max(1.0, std::ceil(work.digits / digits_per_step));
    const double step = rate.step_ns + work.nonzero_share * rate.nonzero_step_ns + (steps > 1 ? rate.split_ns : 0);
    return rate.query_ns + work.factorials * (rate.factorial_ns + steps * step);
  }

  template <class Shape>
  void set_shape(const Shape& given) {
    static_assert(sizeof(Shape) <= sizeof shape_words);
    std::memcpy(shape_words, &given, sizeof(Shape));
  }

  template <class Shape>
  Shape shape() const {
    Shape copy;
    std::memcpy(static_cast<void*>(&copy), shape_words, sizeof(Shape));
    return copy;
  }
};

using Offers = Callback<void(const TableOffer&)>;

/// The base of every built table. A table never changes once it is kept.
struct KeptTable {
  TableOffer offer;
  const KeptTable* older = nullptr;

  KeptTable() = default;
  KeptTable(const KeptTable&) = delete;
  KeptTable& operator=(const KeptTable&) = delete;
  virtual ~KeptTable() = default;
};

/// Makes a table of the type Kind. std::make_unique would compile a separate std::unique_ptr for each such type.
template <class Kind, class... Arguments>
std::unique_ptr<KeptTable> new_table(Arguments&&... arguments) {
  return std::unique_ptr<KeptTable>(new Kind(std::forward<Arguments>(arguments)...));
}

/// The defaults for a method's members.
struct AnyMethod {
  static constexpr bool tableless = false;
  static constexpr bool tabled = false;
  /// Whether forcing this method leaves the planner free to choose among the others, as for the digits of `lucas`.
  static constexpr bool leaves_choice = false;

  template <class Problem>
  static const char* obstacle(const Problem&) {
    return nullptr;
  }

  /// Why the method cannot be forced on the problem, beyond what `obstacle` says, or null.
  template <class Problem>
  static const char* forced_obstacle(const Problem&) {
    return nullptr;
  }
};

struct Tableless : AnyMethod {
  static constexpr bool tableless = true;
};

struct Tabled : AnyMethod {
  static constexpr bool tabled = true;

  /// The time of a query from one of the method's tables, built or not. impossible_ns if it cannot serve the problem.
  template <class Problem>
  static double query_ns(const Problem&, const TableOffer& offer, const Workload& work) {
    return offer.query_ns(work);
  }
};

/// The methods for one kind of problem. Of two that cost the same, the planner takes the earlier.
template <class... Methods>
struct MethodList {
  static constexpr Method names[sizeof...(Methods)] = {Methods::name...};  // Clang 14 needs the bound.
};

}  // namespace modcomb::detail
