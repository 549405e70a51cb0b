// Reads a count and that many pairs n and k, with n up to 9 * 10^6. Answers them by each class that builds large
// tables, and prints a line for each: the first answer and the last.
#include <modcomb/io.hpp>
#include <modcomb/modcomb.hpp>
#include <vector>

modcomb::Reader in;
modcomb::Writer out;

int main() {
  constexpr unsigned p = 998244353;
  std::vector<std::uint64_t> ns(in.read<std::size_t>());
  std::vector<std::uint64_t> ks(ns.size());
  std::vector<std::uint64_t> answers(ns.size());
  in.columns(ns.size(), ns.data(), ks.data());
  const auto show = [&](auto&& engine) {
    engine.binom(ns, ks, answers);
    out << answers.front() << ' ' << answers.back() << '\n';
  };
  show(modcomb::Table<modcomb::ModInt<p>>(9'000'000));
  show(modcomb::PrimeEngine(p));
  show(modcomb::CompactEngine(9'999'991));

  const modcomb::Engine engine(p);
  engine.reserve(9'000'000);
  show(engine);
  out << engine.row(1'000'000)[2] << ' ' << modcomb::factorial(p - 1, p) << '\n';
  try {
    engine.row(1'000'000'000'000);
  } catch (const modcomb::LimitError&) {
    out << "refused\n";
  }
}
