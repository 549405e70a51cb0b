// The planner's choice for some queries: no table, a kept table, or a new one. See docs/algorithms.md, "The planner".
#pragma once

#include <algorithm>

#include "modcomb/detail/plan/kept_tables.hpp"

namespace modcomb::detail {

struct Choice {
  Estimate estimate;  ///< For all the queries at hand.
  double query_ns = 0;
  const KeptTable* table = nullptr;  ///< The kept table that was chosen, or null.
  bool builds = false;               ///< Whether `offer` is to be built.
  TableOffer offer{};
  const KeptTable* newest = nullptr;  ///< The newest kept table at the time, to tell if the choice is out of date.

  bool tableless() const { return !table && !builds; }
  double setup_ns() const { return builds ? offer.setup.ns : 0; }
};

/// Asks a list's tabled methods, for one problem, what tables they offer and how long a query takes from one.
struct TableMethods {
  Callback<void(const Conditions&, Offers)> offer;
  Callback<double(const TableOffer&)> query_ns;
};

/// A new table is charged its set-up, less what it would have saved so far. So a lone query builds nothing large, and a
/// stream of them soon has a table, and later a denser one.
class Chooser {
 public:
  /// `alone` is the estimate for one query with no table.
  static Choice choose(const Estimate& alone, const Workload& work, const TableMethods& methods, const KeptTables& kept,
                       const Conditions& conditions) {
    Chooser chooser(alone, work, methods, kept, conditions);
    const KeptTable* newest = kept.newest();
    chooser.consider_kept(newest);
    chooser.consider_new();
    // Work that needs a table, where none fits, is refused with the figures of the smallest.
    if (alone.absent() && chooser.best_.tableless() && chooser.offered_) chooser.take(chooser.smallest_);
    if (conditions.forced()) {
      chooser.best_.estimate.method = conditions.wanted;
      chooser.best_.estimate.reason = "asked for";
    }
    chooser.best_.newest = newest;
    return chooser.best_;
  }

 private:
  /// A new table must answer within this fraction of the time that a query takes without it.
  static constexpr double worthwhile = 0.85;

  Chooser(const Estimate& alone, const Workload& work, const TableMethods& methods, const KeptTables& kept,
          const Conditions& conditions)
      : work_(work), methods_(methods), kept_(kept), conditions_(conditions), best_{alone, alone.ns} {
    best_.estimate.ns *= work.count;
  }

  void consider_kept(const KeptTable* newest) {
    for (const KeptTable* table = newest; table; table = table->older) {
      const double each = work_.top <= table->offer.reach ? methods_.query_ns(table->offer) : impossible_ns;
      if (each < best_.query_ns) best_ = {{table->offer.method, "its table is built", work_.count * each}, each, table};
    }
  }

  void consider_new() {
    history_ = kept_.history(work_.top);
    horizon_ = kept_.context.horizon(std::max(work_.count, work_.expected));
    present_ns_ = best_.query_ns;
    lowest_ns_ = horizon_ * present_ns_;
    // A stream is taken to go on for as long again, which doubles what its history is worth.
    if (in_stream()) history_weight_ = 2;
    conditions_.worth_ns = lowest_ns_ + history_weight_ * history_.ns - work_.spent_ns;
    if (present_ns_ < impossible_ns) conditions_.worth_ns = std::min(conditions_.worth_ns, work_.left * present_ns_);
    if (!worth_pricing()) return;
    const auto offers = [this](const TableOffer& offer) { consider(offer); };
    conditions_.reach = kept_.roomy_reach(std::max(work_.top, history_.top), in_stream() ? history_.queries : 0);
    methods_.offer(conditions_, offers);
    if (best_.builds || !offered_ || smallest_.setup.bytes <= conditions_.budget) return;
    conditions_.reach = work_.top;  // Even the smallest was too large, so give up the room to grow.
    methods_.offer(conditions_, offers);
  }

  /// Pricing the tables takes as long as a cheap query, so a stream of cheap queries prices them only now and then.
  bool worth_pricing() const {
    const u64 noted = kept_.noted(work_.top);
    const bool its_turn = noted < 4 || (noted + 1) % 32 == 0 || kept_.review_due(work_.top);
    return conditions_.worth_ns > 2 * planning_ns && (lowest_ns_ > 20 * planning_ns || its_turn);
  }

  void consider(const TableOffer& offer) {
    if (!offered_ || offer.bytes() < smallest_.bytes()) smallest_ = offer;
    offered_ = true;
    const double each = methods_.query_ns(offer);
    const double now_ns = offer.setup.ns + work_.count * each;
    const double charged_ns =
        work_.spent_ns + offer.setup.ns - history_weight_ * history_.saving(each) + horizon_ * each;
    const bool late = now_ns > kept_.context.options.max_seconds * 1e9 && now_ns > best_.estimate.ns;
    const bool fits = offer.bytes() <= conditions_.budget && offer.reach >= work_.top;
    if (!fits || late || soon_outgrown(offer.setup.ns, each)) return;
    if (each > worthwhile * present_ns_ || charged_ns >= lowest_ns_) return;
    if (present_ns_ < impossible_ns && offer.setup.ns > work_.left * (present_ns_ - each)) return;
    lowest_ns_ = charged_ns;
    take(offer);
  }

  /// Whether the query at hand is one of a stream of single queries.
  bool in_stream() const { return work_.count == 1 && history_.queries >= 2 && best_.estimate.ns < impossible_ns; }

  /// Whether a stream should pass over an offer, because the last offer that was not passed over costs little more to
  /// build and answers much sooner.
  bool soon_outgrown(double setup_ns, double query_ns) {
    if (in_stream() && quicker_setup_ns_ < 3 * setup_ns && 3 * quicker_query_ns_ < query_ns) return true;
    quicker_setup_ns_ = setup_ns;
    quicker_query_ns_ = query_ns;
    return false;
  }

  void take(const TableOffer& offer) {
    const double each = offer.reach >= work_.top ? methods_.query_ns(offer) : impossible_ns;
    const double ns = offer.setup.ns + work_.count * each;
    best_ = {{offer.method, offer.reason, ns, offer.setup.bytes, offer.work_bytes}, each, nullptr, true, offer};
  }

  const Workload& work_;
  const TableMethods& methods_;
  const KeptTables& kept_;
  Conditions conditions_;
  Choice best_;
  History history_;
  double history_weight_ = 1;
  double horizon_ = 0;
  double present_ns_ = 0;  ///< The time of one query, with no new table.
  double lowest_ns_ = 0;   ///< The charge for the best choice so far.
  double quicker_setup_ns_ = impossible_ns;
  double quicker_query_ns_ = impossible_ns;
  bool offered_ = false;
  TableOffer smallest_;
};

}  // namespace modcomb::detail
