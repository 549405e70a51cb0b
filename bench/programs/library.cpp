// modcomb in process. The time runs from before the engine exists until the answers are in memory.
//
//   library binom|factorial|qbinom|binom-sum THREADS
//   library big-binom|exact-binom|exact-factorial
//   library planner wall|cpu MAX_SECONDS
#include <string>

#include "exact.hpp"
#include "modcomb/big.hpp"
#include "planner.hpp"

namespace {

using namespace bench;
using modcomb::Function;

void solve(Function function, const modcomb::Engine& engine, const Queries& in, std::vector<u64>& out) {
  if (function == Function::qbinom) return engine.qbinom(in.ns, in.ks, in.q, out);
  if (function == Function::binom_sum) return engine.binom_sum(in.ns, in.ks, out);
  if (out.size() > 1)
    return function == Function::binom ? engine.binom(in.ns, in.ks, out) : engine.factorial(in.ns, out);
  out[0] = function == Function::binom ? engine.binom(in.ns[0], in.ks[0]) : engine.factorial(in.ns[0]);
}

void run_words(Function function, unsigned threads) {
  const Queries in = read_queries(function != Function::factorial, function == Function::qbinom);
  const modcomb::Options options{.threads = threads};
  std::vector<u64> out(in.ns.size());
  const heap::Peak peak;
  const Times times = timed([&] { solve(function, modcomb::Engine(in.m, options), in, out); });
  const std::size_t bytes = peak.bytes();

  const auto top = static_cast<std::size_t>(std::ranges::max_element(in.ns) - in.ns.begin());
  std::vector<u64> operands{in.ns[top], in.ks[top], in.q};
  operands.resize(function == Function::factorial ? 1 : function == Function::qbinom ? 3 : 2);
  const modcomb::Plan plan = modcomb::Engine(in.m, options).explain(function, operands, out.size());
  std::fprintf(
      stderr,
      "{\"wall\": %.9f, \"cpu\": %.9f, \"bytes\": %zu, \"estimated_seconds\": %.9f, \"estimated_bytes\": %llu}\n",
      times.wall, times.cpu, bytes, plan.seconds, static_cast<unsigned long long>(plan.bytes));
  write_answers(out);
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const std::string& job = arguments.at(0);
  if (job == "planner") {
    sweep_planner(arguments.at(1) == "cpu" ? &Times::cpu : &Times::wall, std::stod(arguments.at(2)));
  } else if (job == "big-binom" || job.starts_with("exact-")) {
    run_big([&](const mpz_class& n, const mpz_class& k, const mpz_class& m) {
      if (job == "big-binom") return modcomb::big::binom(n, k, m);
      return job == "exact-binom" ? modcomb::big::binom(n, k) : modcomb::big::factorial(n);
    });
  } else {
    run_words(job == "binom"       ? Function::binom
              : job == "factorial" ? Function::factorial
              : job == "qbinom"    ? Function::qbinom
                                   : Function::binom_sum,
              static_cast<unsigned>(std::stoul(arguments.at(1))));
  }
}
