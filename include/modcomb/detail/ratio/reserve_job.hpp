// The job that builds tables ahead of time, for many single queries up to a given top.
#pragma once

#include <vector>

#include "modcomb/detail/ratio/ratio_job.hpp"

namespace modcomb::detail {

class ReserveJob final : public Job {
 public:
  ReserveJob(WordModulus& modulus, u64 top) : modulus_(modulus), top_(top), choices_(modulus.size()) {}

  void plan(Steps& steps) override {
    constexpr double many = 4e6;
    Workload work{.top = top_, .expected = modulus_.context.options.expected_queries != 0 ? 0 : many};
    if (whole_.forced(modulus_)) return whole_.plan(modulus_, steps, 0, work, 0, true);
    for (size_t i = 0; i < choices_.size(); ++i) {
      const Component<u64>& component = modulus_.component(i);
      work.digits = real(digit_count(top_, component.factor.p));
      const Conditions conditions = RatioPlanner<u64>::conditions(problem(i), modulus_.context, steps.budget());
      choices_[i] = RatioPlanner<u64>::choose(problem(i), {}, work, component.tables, conditions);
      Estimate setup = choices_[i].estimate;
      setup.ns = choices_[i].setup_ns();
      steps.add(component.factor, setup);
    }
    ns_ = steps.total().ns;
  }

  void run(const Task& task) override {
    if (whole_.chosen()) whole_.obtain(modulus_, task);
    for (size_t i = 0; i < choices_.size(); ++i) {
      const Task part = task.part(choices_[i].setup_ns(), ns_);
      RatioPlanner<u64>::obtain(problem(i), choices_[i], top_, modulus_.component(i).tables, part);
    }
  }

 private:
  RatioProblem<u64> problem(size_t i) const {
    const Component<u64>& component = modulus_.component(i);
    return {component.factor, component.costs, top_ < component.factor.p};
  }

  WordModulus& modulus_;
  u64 top_;
  std::vector<Choice> choices_;
  WholeTable<u64> whole_;
  double ns_ = 0;
};

inline void reserve_tables(WordModulus& modulus, Integer max_n) {
  ReserveJob job(modulus, max_n.negative ? 0 : max_n.bits);
  modulus.context.run(job);
}

}  // namespace modcomb::detail
