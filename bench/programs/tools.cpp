// The harness's helpers.
//
//   tools generate COLUMNS COUNT M MAX_N LIVE_PRIME [Q]   seeded queries in the judge format
//   tools move BYTES                                      reads the input and writes so many bytes: the floor for I/O
//   tools launch REPORT PROGRAM ARGUMENT...               runs a program, and writes its times and peak memory to
//   REPORT
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <string>

#include "generate.hpp"

namespace {

using namespace bench;

int print_queries(const std::vector<u64>& given) {
  const u64 columns = given.at(0), count = given.at(1), m = given.at(2), max_n = given.at(3);
  const Queries queries = generate(m, count, {0, max_n, 0, max_n, given.at(4)});
  const bool with_q = given.size() > 5;
  Writer writer;
  writer.put(count, ' ');
  writer.put(m, with_q ? ' ' : '\n');
  if (with_q) writer.put(given[5], '\n');
  for (u64 i = 0; i < count; ++i) {
    if (columns == 2) writer.put(queries.ns[i], ' ');
    writer.put(columns == 2 ? queries.ks[i] : queries.ns[i], '\n');
  }
  return 0;
}

int move_bytes(u64 bytes) {
  static char block[1 << 16], zeros[1 << 16];
  while (read(0, block, sizeof block) > 0) {
  }
  while (bytes > 0) {
    const ssize_t written = write(1, zeros, std::min<u64>(bytes, sizeof zeros));
    if (written <= 0) return 1;
    bytes -= static_cast<u64>(written);
  }
  return 0;
}

// A child's peak memory starts from its parent's, so the parent must be a small program and not Python.
int launch(const char* report_path, char** command) {
  int status = 0;
  rusage usage{};
  const Times times = timed([&] {
    const pid_t child = fork();
    if (child == 0) {
      execvp(*command, command);
      std::perror(*command);
      _exit(127);
    }
    if (child < 0 || wait4(child, &status, 0, &usage) < 0) status = -1;
  });
  const auto seconds = [](timeval t) { return static_cast<double>(t.tv_sec) + 1e-6 * static_cast<double>(t.tv_usec); };
  std::FILE* file = std::fopen(report_path, "w");
  if (!file) {
    std::perror(report_path);
    return 1;
  }
  std::fprintf(file, "{\"wall\": %.9f, \"cpu\": %.9f, \"peak\": %ld}\n", times.wall,
               seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss * 1024);
  std::fclose(file);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string job = argc > 1 ? argv[1] : "";
  if (job == "launch" && argc > 3) return launch(argv[2], argv + 3);
  std::vector<u64> numbers;
  for (int i = 2; i < argc; ++i) numbers.push_back(std::stoull(argv[i]));
  if (job == "generate") return print_queries(numbers);
  if (job == "move") return move_bytes(numbers.at(0));
  std::fputs("usage: tools generate|move|launch ARGUMENT...\n", stderr);
  return 2;
}
