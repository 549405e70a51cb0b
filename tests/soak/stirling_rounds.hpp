// The soak test's rounds of Stirling numbers, Bell numbers and derangements. Each method and instruction set must give
// what the recurrences give, in batches and singly.
#pragma once

#include <cstdio>
#include <set>

#include "rounds.hpp"

namespace modcomb::test {

class StirlingSoak {
 public:
  explicit StirlingSoak(u64 seed) : random_(seed) {}

  void run(u64 wanted) {
    while (compared_ < wanted || answered_.size() < 4) {
      m_ = random_.one_in(4) ? prime_at_least(2 + random_.of_any_size(9)) : draw_modulus(random_);
      const u64 rows = 2 + random_.of_any_size(10);
      for (const Function function : {Function::stirling1, Function::stirling2}) {
        triangle_round(function, rows);
        huge_round(function);
      }
      derangement_round();
    }
    std::printf("%s Stirling numbers, Bell numbers and derangements agree, with the checksum %s\n",
                std::to_string(compared_).c_str(), std::to_string(checksum_).c_str());
  }

 private:
  /// Queries that are scattered over a triangle, or that fill its last row. The second kind's rows sum to Bell numbers.
  void triangle_round(Function function, u64 rows) {
    std::vector<Words> triangle{{1}};
    Words sums{1};
    for (u64 n = 1; n < rows; ++n) {
      Words row(n + 1, 1);
      row[0] = 0;
      for (u64 k = 1; k < n; ++k) row[k] = next_entry(function, n, k, triangle[n - 1][k - 1], triangle[n - 1][k]);
      sums.push_back(0);
      for (const u64 entry : row) sums[n] = add_mod(sums[n], entry, m_);
      triangle.push_back(std::move(row));
    }
    const bool one_row = random_.one_in(3);
    Words ns, ks, expected, bells;
    for (u64 i = one_row ? rows + 1 : 1 + random_.of_any_size(11); i-- > 0;) {
      const u64 n = one_row ? rows - 1 : random_.up_to(rows - 1);
      const u64 k = one_row ? i : random_.up_to(n + 1);
      ns.push_back(n);
      ks.push_back(k);
      expected.push_back(k > n ? 0 : triangle[n][k]);
      bells.push_back(sums[n]);
    }
    check(function, ns, ks, expected);
    if (function == Function::stirling2) check(Function::bell, ns, ns, bells);
  }

  /// Entries far down the triangle, where they are affordable, against the two entries above each.
  void huge_round(Function function) {
    const u64 n = 300 + random_.of_any_size(63);
    const u64 k = random_.pick(std::array{1 + random_.up_to(200), n - random_.up_to(40), 1 + random_.up_to(n - 1)});
    const Words above = answers(function, {n - 1, n - 1}, {k - 1, k}, {.max_seconds = 0.002}, false);
    if (above.size() == 2) check(function, {n}, {k}, {next_entry(function, n, k, above[0], above[1])});
  }

  void derangement_round() {
    Words values{1, 0};
    for (const u64 count = 2 + random_.of_any_size(17); values.size() < count;) {
      const u64 n = values.size();
      values.push_back(mul_mod(n - 1, add_mod(values[n - 1], values[n - 2], m_), m_));
    }
    // The period is 2m.
    const u64 periods = m_ >> 62 == 0 && random_.one_in(2) ? random_.up_to(max_word / 4 / m_) : 0;
    const u64 range = random_.up_to(values.size() - 1);
    Words ns, expected;
    for (u64 left = 1 + random_.of_any_size(11); left > 0; --left) {
      const u64 n = values.size() - 1 - random_.up_to(range);
      ns.push_back(n + periods * 2 * m_);
      expected.push_back(values[n]);
    }
    check(Function::derangements, ns, ns, expected);
  }

  u64 next_entry(Function function, u64 n, u64 k, u64 above_left, u64 above) const {
    return add_mod(above_left, mul_mod(function == Function::stirling1 ? n - 1 : k, above, m_), m_);
  }

  /// The answers to as many of the first queries as the options allow.
  Words answers(Function function, const Words& ns, const Words& ks, const Options& options, bool singly) const {
    return affordable<Words>(singly ? std::min<size_t>(ns.size(), 20) : ns.size(), [&](size_t count) {
      const Engine engine(m_, options);
      Words out(count);
      if (singly) {
        for (size_t i = 0; i < count; ++i) out[i] = single(engine, function, ns[i], ks[i]);
      } else {
        batch(engine, function, std::span(ns.data(), count), std::span(ks.data(), count), out);
      }
      return out;
    });
  }

  void check(Function function, const Words& ns, const Words& ks, const Words& expected) {
    for (const Method method : all_methods) {
      const Isa isa = random_.pick(isas_);
      detail::set_isa(isa);
      Options options{.threads = random_.pick(std::array{1U, 2U, 3U}), .max_seconds = 0.01, .method = method};
      if (random_.one_in(4)) options.max_memory = u64{1} << (14 + random_.up_to(10));
      if (random_.one_in(4)) options.expected_queries = random_.of_any_size(24);
      const bool singly = random_.one_in(4);
      const Words found = answers(function, ns, ks, options, singly);
      for (size_t i = 0; i < found.size(); ++i) {
        checksum_ = checksum_ * 0x9e3779b97f4a7c15 + found[i];
        if (found[i] == expected[i]) continue;
        std::ostringstream message;
        message << "query " << i << " of " << found.size() << ": " << name_of(function) << " n=" << ns[i]
                << " k=" << ks[i] << " m=" << m_ << " is " << expected[i] << " by the recurrence, and " << found[i]
                << " by [" << to_string(method) << "] [" << name_of(isa) << "] [" << (singly ? "singly]" : "batch]");
        throw std::runtime_error(message.str());
      }
      compared_ += found.size();
      if (!found.empty()) answered_.insert(function);
    }
  }

  const std::vector<Isa> isas_ = supported_isas();
  Random random_;
  u64 m_ = 1, compared_ = 0, checksum_ = 0;
  std::set<Function> answered_;
};

}  // namespace modcomb::test
