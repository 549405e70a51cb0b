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

  /// Whether no method has given it.
  bool absent() const { return *reason == '\0'; }
  Method outer_method() const { return by_digits ? Method::lucas : method; }
};

/// Work that no method can spare or take over, such as joining residues.
constexpr Estimate overhead(double ns, const char* reason = "") { return {Method::direct, reason, ns}; }

/// The queries at hand.
struct Workload {
  u64 top = 0;  ///< The largest number in them, saturated.
  double count = 1;
  bool batch = false;
  double factorials = 3;     ///< In each.
  double digits = 1;         ///< Of the top, in base p.
  double nonzero_share = 1;  ///< Of the queries: those that carries do not make 0.
  double expected = 0;       ///< How many are taken to come in all, if that is more.
  double left = 1e30;        ///< The most that can still come, where they are the rest of a batch.
  double spent_ns = 0;       ///< What has already gone into one of them, which no table can save.
};

/// The time of a query from a table, by what it is spent on. A step takes one or more digits of one factorial.
struct Rate {
  double query_ns = 0;
  double factorial_ns = 0;
  double step_ns = 0;
  double nonzero_step_ns = 0;  ///< More for each step, unless carries make the query 0.
  double split_ns = 0;         ///< More for each step, where there are several.
};

struct TableOffer {
  Method method = Method::table;
  const char* reason = "";
  u64 reach = 0;          ///< It serves every top up to this.
  Cost setup{};           ///< With the bytes that it keeps.
  double work_bytes = 0;  ///< Needed only while it is built.
  Rate single{};
  Rate batch{};
  double digits_per_step = 1;
  bool unbeatable = false;  ///< Whether no other table could serve its queries much sooner.
  u64 shape_words[3] = {};  ///< For the method itself to read.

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

/// Never changes once it is kept.
struct KeptTable {
  TableOffer offer;
  const KeptTable* older = nullptr;

  KeptTable() = default;
  KeptTable(const KeptTable&) = delete;
  KeptTable& operator=(const KeptTable&) = delete;
  virtual ~KeptTable() = default;
};

/// std::make_unique would compile a std::unique_ptr for each kind of table.
template <class Kind, class... Arguments>
std::unique_ptr<KeptTable> new_table(Arguments&&... arguments) {
  return std::unique_ptr<KeptTable>(new Kind(std::forward<Arguments>(arguments)...));
}

struct AnyMethod {
  static constexpr bool tableless = false;
  static constexpr bool tabled = false;
  /// Whether forcing it leaves the planner free to choose among the others.
  static constexpr bool leaves_choice = false;

  template <class Problem>
  static const char* obstacle(const Problem&) {
    return nullptr;
  }

  /// What stands in its way only where it is forced.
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

  /// From one of its tables, built or not. impossible_ns if that table cannot serve this problem.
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
