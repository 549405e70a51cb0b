// Every public name of io.hpp at version 0.2.0. This must pass against that version's headers too.
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <modcomb/io.hpp>
#include <modcomb/modint.hpp>
#include <string>

#include "../check.hpp"

int main() {
  std::ofstream("input.txt") << "-5 7 102\n1 2\n3 4\n";
  CHECK(std::freopen("input.txt", "r", stdin) != nullptr && std::freopen("output.txt", "w", stdout) != nullptr);

  modcomb::Reader in;
  unsigned seven = 0;
  modcomb::ModInt<101> one;
  std::uint64_t firsts[2];
  int seconds[2];
  const int negative = in.read<int>();
  in >> seven >> one;
  in.columns(2, firsts, seconds);
  CHECK_THROWS(modcomb::DomainError, in.read<int>());

  modcomb::Writer out;
  out << negative << ' ' << seven << " and " << one << std::string("\n");
  out.lines(firsts, 2);
  out.lines(seconds, 2);
  out.flush();
  std::ifstream written("output.txt");
  CHECK(std::string(std::istreambuf_iterator<char>(written), {}) == "-5 7 and 1\n1\n3\n2\n4\n");
}
