// Bell numbers at any n modulo a small prime, by Touchard's congruence: B(n + p^t) = B(n + 1) + t B(n) modulo p.
//
// It moves p consecutive Bell numbers on by p^t places in p products, so each digit of n in base p takes up to p^2. A
// batch goes from each n to the next larger. See docs/algorithms.md, "Stirling and Bell numbers".
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "modcomb/detail/stirling/stirling_recurrence.hpp"

namespace modcomb::detail {

/// It has the name of the reduction in stirling_lucas.hpp, which does the same for Stirling numbers, and its obstacle.
struct BellTouchard : Tableless {
  static constexpr Method name = Method::lucas;

  template <class Problem>
  static const char* obstacle(const Problem& problem) {
    return problem.factor.prime && problem.factor.e == 1 ? nullptr : "it needs a prime";
  }

  template <class Problem>
  static Estimate estimate(const Problem& problem, const Conditions& conditions) {
    const u64 p = saturate(problem.factor.p);
    if (problem.kind != StirlingKind::bell || p == max_u64 || (problem.top_n < p && !conditions.forced())) return {};
    const double length = real(std::min(p, problem.top_n));
    const double ns = bell_numbers_ns(problem.costs, length) + moves_ns(problem);
    return {name, "Touchard's congruence", std::min(ns, impossible_ns), 0, 4 * length * problem.costs.value_bytes};
  }

  template <class Int, class Index>
  static std::vector<Int> solve(const StirlingProblem<Int, Index>& problem, const Conditions&, const Task& task) {
    const auto queries = problem.queries;
    std::vector<size_t> order(queries.size());
    std::iota(order.begin(), order.end(), size_t{0});
    std::sort(order.begin(), order.end(), [&](size_t i, size_t j) { return queries[i].n < queries[j].n; });
    std::vector<Int> residues(queries.size());
    const u64 p = saturate(problem.factor.p);
    const u64 last = std::min(p, problem.top_n);
    const double first_ns = bell_numbers_ns(problem.costs, real(last));
    const double ns = first_ns + moves_ns(problem);
    Rings<u64>::narrowest(p, [&](const auto& ring) {
      // B(start + i) is at last - i, where start is p times `passed`.
      auto numbers = bell_numbers(ring, last, task.part(first_ns, ns));
      std::reverse(numbers.begin(), numbers.end());
      auto next = numbers;
      Index passed = 0;
      std::vector<u64> digits;
      for (const size_t i : order) {
        const Index high = queries[i].n / convert<Index>(p);
        digits.clear();
        append_digits(Index(high - passed), p, digits);
        const Task each_move = task.part(ns - first_ns, ns * real(order.size()))
                                   .part(1, std::accumulate(digits.begin(), digits.end(), u64{0}));
        for (size_t place = 0; place < digits.size(); ++place) {
          const auto t = ring.from(place + 1);
          for (u64 move = 0; move < digits[place]; ++move, numbers.swap(next)) {
            stirling_step(ring, numbers.data(), next.data() + 1, p, decltype(&t){}, t);
            next[0] = ring.add(next[p], next[p - 1]);
            if (move % 64 == 0) each_move.advance(std::min<u64>(64, digits[place] - move), 1);
          }
        }
        passed = high;
        residues[i] = convert<Int>(ring.to(numbers[last - saturate(Index(queries[i].n % convert<Index>(p)))]));
      }
    });
    return residues;
  }

 private:
  /// The queries are taken to be evenly spread, and a digit to be p / 2.
  template <class Problem>
  static double moves_ns(const Problem& problem) {
    const double p = real(saturate(problem.factor.p));
    const auto moves = [&](double bits) {
      const double digits = std::floor(bits / std::log2(p));
      return digits < 1 ? 0 : (digits - 1) * p / 2 + std::exp2(bits - digits * std::log2(p));
    };
    const double steps = problem.one_n ? 0 : problem.count * (1 + moves(problem.n_bits - std::log2(problem.count)));
    const double total = std::min(moves(problem.n_bits) + steps, std::exp2(problem.n_bits) / p);
    return recurrence_ns(problem.costs, total, total * p) + problem.count * (100 + problem.n_bits);
  }
};

}  // namespace modcomb::detail
