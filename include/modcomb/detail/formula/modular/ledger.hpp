// What a forecast adds up: the time of each node of a formula, and the steps of its Plan.
#pragma once

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "modcomb/detail/base/method_names.hpp"
#include "modcomb/detail/formula/modular/pass.hpp"
#include "modcomb/detail/plan/costs.hpp"

namespace modcomb::detail {

class Ledger {
 public:
  // These are complete after `close`.
  NodeCosts costs;
  std::vector<Plan::Step> steps;
  double ns = 0;
  u64 bytes = 0;

 protected:
  explicit Ledger(const Syntax& syntax)
      : costs{std::vector<double>(syntax.nodes), std::vector<double>(syntax.nodes, impossible_ns)}, syntax_(syntax) {}

  void spend(const Node& node, double time_ns) { costs.ns[node.id] += std::min(time_ns, 1e290); }

  void add_plan(const Node& node, const Plan& plan, double times) {
    spend(node, plan.seconds * 1e9 * times);
    for (size_t i = 0; i < plan.steps.size(); ++i) add_line(node, i + 1, plan.steps[i], times);
  }

  void add_line(const Node& node, size_t number, Plan::Step step, double times) {
    Line& line = lines_[{node.id, number}];
    step.seconds *= times;
    const double seconds = line.step.seconds + step.seconds;
    if (step.seconds > line.slowest) {
      step.base = formatted("%s, for %s", power_text(abridged(step.base), step.exponent).c_str(),
                            syntax_.excerpt(node).c_str());
      step.exponent = 1;
      line = {step, step.seconds};
    }
    line.step.seconds = seconds;
  }

  void close() {
    std::replace(costs.term_ns.begin(), costs.term_ns.end(), impossible_ns, 0.0);
    ns = add_up(syntax_.root);
    for (auto& [key, line] : lines_) {
      bytes = std::max(bytes, line.step.bytes);
      steps.push_back(std::move(line.step));
    }
  }

 private:
  /// A step of the plan. It has the time of all the samples, and the method of the slowest.
  struct Line {
    Plan::Step step;
    double slowest = -1;
  };

  double add_up(const Node& node) {
    for (const Node& operand : node.operands) costs.ns[node.id] += add_up(operand);
    return costs.ns[node.id];
  }

  const Syntax& syntax_;
  std::map<std::pair<size_t, size_t>, Line> lines_;  ///< By the node's id, and the step's place in its plans.
};

}  // namespace modcomb::detail
