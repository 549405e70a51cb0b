// Reads a count and that many values in the way that its argument names, and writes them back, one a line.
#include <sys/time.h>

#include <csignal>
#include <modcomb/io.hpp>
#include <modcomb/modint.hpp>
#include <ostream>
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
    out << "got " << value << std::string(" ");
    if (count % 2 == 0) {
      out << std::endl;
    } else {
      out << '\n';
      out.flush();
    }
  }
}

template <class T>
void to_the_end() {
  while (in.more()) out << in.read<T>() << '\n';
}

/// Every third value goes by printf.
void mixed(std::size_t count) {
  for (unsigned long long value = 0; count > 0; --count) {
    in >> value;
    if (count % 3 == 0) {
      std::printf("%llu\n", value);
    } else {
      out << value << "" << '\n';
    }
  }
}

void to_files(std::size_t count) {
  for (const char* name : {"first.txt", "second.txt"}) {
    if (std::freopen(name, "w", stdout) == nullptr) throw std::runtime_error("no file");
    mixed(count);
  }
  std::fclose(stdout);
}

void reals() {
  out << 0.5 << ' ' << -2.25F << ' ' << 1 / 3.0 << ' ' << 1e20 << ' ' << 1e-9 << ' ' << 1000000000000000001.0L;
  out << std::flush << std::ends << std::endl;
}

/// From now on a signal interrupts any system call that waits.
void start_interrupting() {
  struct sigaction action {};
  action.sa_handler = [](int) { [[maybe_unused]] const auto written = write(2, "!", 1); };
  sigaction(SIGALRM, &action, nullptr);
  const itimerval often{{0, 2000}, {0, 2000}};
  setitimer(ITIMER_REAL, &often, nullptr);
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
  if (way == "string") singles<std::string>(count);
  if (way == "char") singles<char>(count);
  if (way == "all numbers") to_the_end<int>();
  if (way == "all strings") to_the_end<std::string>();
  if (way == "reals") reals();
  if (way == "unbuffered") std::setvbuf(stdout, nullptr, _IONBF, 0);
  if (way == "by lines") std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  if (way == "mixed" || way == "unbuffered" || way == "by lines") mixed(count);
  if (way == "files") to_files(count);
  if (way == "lost") {
    out << 1;
    std::fflush(stdout);
  }
  if (way == "interrupted") {
    start_interrupting();
    for (std::size_t i = 0; i < count; ++i) out << i << '\n';
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
