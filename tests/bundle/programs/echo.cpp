// Reads a count and that many values in the way that its argument names, and writes them back, one a line.
#include <modcomb/io.hpp>
#include <modcomb/modint.hpp>
#include <vector>

modcomb::Reader in;
modcomb::Writer out;

template <class T>
void singles(std::size_t count) {
  for (T value{}; count > 0; --count) {
    in >> value;
    out << value << '\n';
  }
}

/// Each piece of rows comes back as its first column and then its second.
template <class T>
void pairs(std::size_t count) {
  constexpr std::size_t piece = 1000;
  std::vector<T> first(piece);
  std::vector<T> second(piece);
  for (std::size_t done = 0; done < count; done += piece) {
    const std::size_t rows = count - done < piece ? count - done : piece;
    in.columns(rows, first.data(), second.data());
    out.lines(first.data(), rows);
    out.lines(second.data(), rows);
  }
}

void dialogue(std::size_t count) {
  for (std::uint64_t value = 0; count > 0; --count) {
    in.columns(1, &value);
    out << "got " << value << std::string("\n");
    out.flush();
  }
}

int main(int, char** argv) try {
  const std::string_view way = argv[1];
  const auto count = in.read<std::size_t>();
  if (way == "bool") singles<bool>(count);
  if (way == "i8") singles<std::int8_t>(count);
  if (way == "u32") singles<std::uint32_t>(count);
  if (way == "i64") singles<std::int64_t>(count);
  if (way == "u64") singles<std::uint64_t>(count);
  if (way == "i128") singles<__int128_t>(count);
  if (way == "u128") singles<__uint128_t>(count);
  if (way == "modint") singles<modcomb::ModInt<998244353>>(count);
  if (way == "pairs") pairs<std::uint64_t>(count);
  if (way == "signed pairs") pairs<int>(count);
  if (way == "dialogue") dialogue(count);
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
