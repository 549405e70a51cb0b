// Checks tests/data on every instruction set. Then it answers seeded queries in many ways, which must all agree: each
// method, instruction set and thread count, in batches and singly, and through Table, CompactEngine and PrimeEngine.
//
//   modcomb_soak DATA_FOLDER [ANSWERS [SEED]]      ANSWERS is how many to compare: 100000000 unless given
//
// A run of under 10^7 answers leaves out the slowest reference values.
// Its last line is a checksum of the answers, which the linked and the header-only builds must agree on.
// Unless MODCOMB_SOAK_WIDE adds moduli past a word, it needs no GMP, so that it can be cross-compiled by itself.
#include <cstdio>
#include <map>
#include <optional>

#include "rounds.hpp"
#include "stirling_rounds.hpp"
#ifdef MODCOMB_SOAK_WIDE
#include "formula_rounds.hpp"
#include "wide_rounds.hpp"
#endif

namespace {

using namespace modcomb;
using namespace modcomb::test;
using std::to_string;

/// One way to answer a round.
struct Way {
  Options options;
  Isa isa = Isa::scalar;
  bool singly = false;
  double seconds_each = 0;  ///< Added to the time limit for each query.
};

/// The answers to as many of the first `count` queries as the way's time limit allows.
Words answer(const Round& round, size_t count, const Way& way) {
  detail::set_isa(way.isa);
  return affordable<Words>(count, [&](size_t taken) {
    const std::span<const u64> ns(round.ns.data(), taken), ks(round.ks.data(), taken);
    Words out(taken);
    Options options = way.options;
    options.max_seconds += way.seconds_each * static_cast<double>(taken);
    batch(Engine(round.m, options), round.function, ns, ks, out, round.q);
    if (!way.singly) return out;
    // The batch has shown that so many are affordable. Single sums share no work.
    out.resize(std::min<size_t>(taken, round.function == Function::binom_sum ? 20 : 300));
    options.max_seconds = std::max(options.max_seconds, 1.0);
    const Engine engine(round.m, options);
    for (size_t i = 0; i < out.size(); ++i) out[i] = single(engine, round.function, ns[i], ks[i], round.q);
    return out;
  });
}

/// C(n, k) one factor at a time, with the primes of m counted apart. It shares no arithmetic with the methods.
u64 plain_binom(u64 n, u64 k, u64 m) {
  std::map<u64, int> exponents;
  for (const PrimePower& factor : factorize(m)) exponents[factor.prime] = 0;
  const auto unit = [&](u64 x, int sign) {
    for (auto& [p, exponent] : exponents) {
      for (; x % p == 0; x /= p) exponent += sign;
    }
    return x;
  };
  u64 above = 1, below = 1;
  for (u64 i = 0; i < std::min(k, n - k); ++i) {
    above = mul_mod(above, unit(n - i, 1), m);
    below = mul_mod(below, unit(i + 1, -1), m);
  }
  for (auto [p, exponent] : exponents) {
    while (exponent-- > 0) above = mul_mod(above, p, m);
  }
  return mul_mod(above, inverse_mod(below, m), m);
}

class Soak {
 public:
  explicit Soak(u64 seed) : random_(seed) {}

  void run(u64 wanted) {
    // A short run takes small rounds, so that it still meets many moduli.
    const u64 most_queries = std::clamp<u64>(wanted / 500, 600, 400000);
    for (; compared_ < wanted; ++rounds_) {
      round_ = draw_round(random_, most_queries);
      // Most rounds leave the slow methods only a few queries.
      const double seconds = seconds_for(random_.one_in(8) ? most_queries : 0);
      expected_ =
          answer(round_, round_.ns.size(), {{.max_seconds = 4 * seconds}, isas_.back(), false, 4 * seconds_each});
      if (expected_.empty()) continue;
      for (const Method method : all_methods) try_method(method, seconds);
      if (round_.function == Function::binom) try_small_headers();
      if (rounds_ % 8 == 0) try_many_moduli(most_queries / 2);
#ifdef MODCOMB_SOAK_WIDE
      if (rounds_ % 16 == 4) try_wide(std::min<u64>(most_queries / 4, 15000));
#endif
    }
    std::printf("%s answers agree in %s rounds, and %s of them are not 0\n", to_string(compared_).c_str(),
                to_string(rounds_).c_str(), to_string(nonzero_).c_str());
    for (const auto& [label, count] : counts_) std::printf("  %-14s %s\n", label.c_str(), to_string(count).c_str());
    if (wanted >= 100000) check_coverage();
    std::printf("checksum %s\n", to_string(checksum_).c_str());
  }

 private:
  static constexpr double seconds_each = 1.5e-7;

  /// Limits are held against estimates and not against the clock, so a seed always gives the same run on one machine.
  static double seconds_for(u64 queries) { return 1e-3 + 2e-7 * static_cast<double>(std::min<u64>(queries, 60000)); }

  void try_method(Method method, double seconds) {
    for (const Isa isa : isas_) {
      Way way{{.max_seconds = seconds, .method = method}, isa, random_.one_in(4), seconds_each};
      way.options.threads = random_.pick(std::array{1U, 2U, 3U, 8U});
      if (random_.one_in(4)) way.options.max_memory = u64{1} << (14 + random_.up_to(10));
      if (random_.one_in(4)) way.options.expected_queries = random_.of_any_size(24);
      const Words found = answer(round_, expected_.size(), way);
      compare(found, {std::string(modcomb::to_string(method)), name_of(isa), way.singly ? "singly" : "batch",
                      "threads " + to_string(way.options.threads)});
    }
  }

  /// A round of its own, with a modulus for each query, against an engine for each.
  void try_many_moduli(u64 most_queries) {
    const Function function = random_.pick(ratio_functions);
    const u64 top = 100 + random_.of_any_size(16);
    const u64 start = random_.one_in(3) ? random_.up_to(most_queries) : 0;  // The tree jumps to it.
    round_ = {0, function};
    Words ms;
    expected_.clear();
    while (ms.size() < std::min<u64>(most_queries, 2000)) {
      const u64 n = start + random_.up_to(top);
      const u64 p =
          prime_at_least(2 + (function == Function::factorial ? n / 2 + random_.up_to(n) : random_.up_to(2 * n)));
      round_.ns.push_back(n);
      round_.ks.push_back(random_.up_to(n));
      ms.push_back(fitting_power(p, 1 + random_.up_to(2)) * (1 + random_.of_any_size(4)));
      expected_.push_back(single(Engine(ms.back()), function, n, round_.ks.back()));
    }
    for (const Isa isa : isas_) {
      detail::set_isa(isa);
      const Options options{
          .threads = random_.pick(std::array{1U, 2U, 3U}),
          .method = isa == isas_.back() ? Method::tree : random_.pick(std::array{Method::automatic, Method::tree})};
      Words found(ms.size());
      MODCOMB_MANY(modcomb, function, round_.ns, round_.ks, ms, found, 0, options);
      compare(found, {"many moduli", name_of(isa)});
    }
  }

#ifdef MODCOMB_SOAK_WIDE
  /// A round of its own. The answers are compared modulo a prime of 64 bits.
  void try_wide(u64 most_queries) {
    constexpr u64 print = max_word - 58;
    const WideRound wide = draw_wide_round(random_, most_queries);
    round_ = wide.queries;
    const double seconds = 0.01 + 4 * seconds_for(most_queries);
    const Numbers automatic = wide_answers(wide, round_.ns.size(), {.max_seconds = 4 * seconds});
    expected_ = residues_of(automatic, print);
    try {
      for (const Method method : all_methods) {
        detail::set_isa(random_.pick(isas_));
        const Options options{
            .threads = random_.pick(std::array{1U, 2U, 3U}), .max_seconds = seconds, .method = method};
        compare(residues_of(wide_answers(wide, expected_.size(), options), print), {"wide"});
      }
      round_.m = wide.word_divisor;
      expected_ = residues_of(automatic, round_.m);
      if (round_.m != 1) compare(answer(round_, expected_.size(), {{.max_seconds = seconds}, isas_.back()}), {"wide"});
    } catch (const std::exception& error) {
      throw std::runtime_error("modulo " + wide.m.get_str() + ", " + error.what());
    }
  }
#endif

  void try_small_headers() {
    const Isa isa = random_.pick(isas_);
    detail::set_isa(isa);
    const u64 m = round_.m;
    if (m <= 1 << 21) {
      Words found(expected_.size());
      CompactEngine(m).binom({round_.ns.data(), found.size()}, {round_.ks.data(), found.size()}, found);
      compare(found, {"CompactEngine", name_of(isa)});
    }
    if (round_.short_products && is_prime(m)) {
      DynamicModInt<>::set_mod(m);
      OwnMint<unsigned>::modulus = static_cast<unsigned>(m);
      compare(m >> 32 == 0 ? from_table<OwnMint<unsigned>>() : from_table<DynamicModInt<>>(), {"Table", name_of(isa)});
      Words found(std::min<size_t>(expected_.size(), 3000));
      PrimeEngine(m).binom({round_.ns.data(), found.size()}, {round_.ks.data(), found.size()}, found);
      compare(found, {"PrimeEngine", name_of(isa)});
    }
    Words once;
    for (size_t i = 0; i < std::min<size_t>(expected_.size(), 300) && round_.ns[i] < 5000; ++i)
      once.push_back(binom(round_.ns[i], round_.ks[i], m));
    compare(once, {"one-shot"});
    Words plain;
    for (size_t i = 0; i < std::min<size_t>(expected_.size(), 8); ++i) {
      const u64 n = round_.ns[i], k = round_.ks[i];
      if (k <= n && std::min(k, n - k) > 5000) break;
      plain.push_back(k > n ? 0 : plain_binom(n, k, m));
    }
    compare(plain, {"plain product"});
  }

  template <class Mint>
  Words from_table() {
    Table<Mint> table;
    Words found(std::min<size_t>(expected_.size(), 3000));
    const size_t together = random_.one_in(2) ? found.size() : 0;
    table.binom(std::span(round_.ns.data(), together), std::span(round_.ks.data(), together),
                std::span(found.data(), together));
    for (size_t i = together; i < found.size(); ++i) found[i] = table.binom(round_.ns[i], round_.ks[i]).val();
    return found;
  }

  void compare(const Words& found, const std::vector<std::string>& labels) {
    for (size_t i = 0; i < found.size(); ++i) {
      nonzero_ += found[i] != 0;
      checksum_ = checksum_ * 0x9e3779b97f4a7c15 + found[i];
      if (found[i] == expected_[i]) continue;
      std::ostringstream message;
      message << "round " << rounds_ << ", query " << i << " of " << found.size() << ": " << name_of(round_.function)
              << " n=" << round_.ns[i] << " k=" << round_.ks[i] << " q=" << round_.q << " m=" << round_.m << " is "
              << expected_[i] << " by an automatic batch, and " << found[i] << " by";
      for (const std::string& label : labels) message << " [" << label << "]";
      throw std::runtime_error(message.str());
    }
    compared_ += found.size();
    for (const std::string& label : labels) counts_[label] += found.size();
  }

  void check_coverage() const {
    if (nonzero_ < compared_ / 2) throw std::runtime_error("most answers were 0, which tests little");
    for (const auto& [label, count] : counts_) {
      if (count == 0) throw std::runtime_error("nothing was answered by " + label);
    }
  }

  const std::vector<Isa> isas_ = supported_isas();
  Random random_;
  Round round_;
  Words expected_;
  u64 rounds_ = 0, compared_ = 0, nonzero_ = 0, checksum_ = 0;
  std::map<std::string, u64> counts_;
};

void check_references(const std::string& folder, double max_seconds) {
  size_t right = 0, left_out = 0;
  for (const Isa isa : supported_isas()) {
    detail::set_isa(isa);
    for (const char* file : word_files) {
      for (const auto& [n, k, m, value, line] : read_references(folder + "/" + file)) {
        if (Engine(m).explain(n, k).seconds > max_seconds) {
          ++left_out;
          continue;
        }
        const u64 found = binom(n, k, m, {.threads = 2});
        if (found != value) throw std::runtime_error(line + ": " + name_of(isa) + " gave " + to_string(found));
        ++right;
      }
    }
  }
  std::printf("%s reference values are right, and %s slow ones were left out\n", to_string(right).c_str(),
              to_string(left_out).c_str());
}

std::optional<u64> whole_number(const std::string& text) {
  if (text.empty() || text.size() > 19 || text.find_first_not_of("0123456789") != std::string::npos) return {};
  return std::stoull(text);
}

}  // namespace

int main(int argc, char** argv) {
  const std::optional<u64> answers = whole_number(argc > 2 ? argv[2] : "100000000");
  const std::optional<u64> seed = whole_number(argc > 3 ? argv[3] : "1");
  if (argc < 2 || argc > 4 || !answers || !seed) {
    std::fputs("usage: modcomb_soak DATA_FOLDER [ANSWERS [SEED]], with the numbers in plain digits\n", stderr);
    return 2;
  }
  try {
    check_references(argv[1], *answers < 10000000 ? 0.04 : INFINITY);
    StirlingSoak(*seed).run(*answers / 10);
    Soak(*seed).run(*answers);
#ifdef MODCOMB_SOAK_WIDE
    soak_formulas(*seed, *answers / 5000);
#endif
  } catch (const std::exception& error) {
    std::fprintf(stderr, "failed with seed %s: %s\n", to_string(*seed).c_str(), error.what());
    return 1;
  }
}
