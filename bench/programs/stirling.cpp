// Stirling numbers and their relatives by modcomb, in process on one thread. The time includes making the engine.
//
//   stirling stirling1|stirling2|bell|derangements
//   stirling factorials      every factorial up to the one n modulo 998244353, as a measure for the single values
#include <string>

#include "modcomb/modcomb.hpp"
#include "protocol.hpp"

int main(int argc, char** argv) {
  const std::string job = argc > 1 ? argv[1] : "";
  const bench::Queries in = bench::read_queries(job.starts_with("stirling"));
  std::vector<bench::u64> out(in.ns.size());
  bench::report(bench::timed([&] {
    if (job == "factorials") {
      out[0] = modcomb::Table<bench::u32, 998244353>().factorials(in.ns[0]).back();
      return;
    }
    const modcomb::Engine engine(in.m, {.threads = 1});
    if (job == "stirling1") engine.stirling1(in.ns, in.ks, out);
    if (job == "stirling2") engine.stirling2(in.ns, in.ks, out);
    if (job == "bell") engine.bell(in.ns, out);
    if (job == "derangements") engine.derangements(in.ns, out);
  }));
  bench::write_answers(out);
}
