// What the timed programs share. Each reads queries in the judge format from standard input, writes the answers to
// standard output, and writes its own figures to standard error as one JSON object.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <vector>

namespace bench {

using u32 = std::uint32_t;
using u64 = std::uint64_t;

class Reader {
 public:
  /// 0 at the end of the input.
  u64 next() {
    int c = get();
    while (c != EOF && c < '0') c = get();
    u64 value = 0;
    for (; c >= '0'; c = get()) value = value * 10 + static_cast<u64>(c - '0');
    return value;
  }

 private:
  int get() {
    if (at_ == end_) {
      at_ = 0;
      end_ = std::fread(buffer_, 1, sizeof buffer_, stdin);
    }
    return at_ == end_ ? EOF : buffer_[at_++];
  }

  char buffer_[1 << 16];
  std::size_t at_ = 0, end_ = 0;
};

class Writer {
 public:
  ~Writer() { flush(); }

  void put(u64 value, char after) {
    if (at_ + 21 > sizeof buffer_) flush();
    char digits[20];
    int count = 0;
    do digits[count++] = static_cast<char>('0' + value % 10);
    while (value /= 10);
    while (count > 0) buffer_[at_++] = digits[--count];
    buffer_[at_++] = after;
  }

 private:
  void flush() { std::fwrite(buffer_, 1, at_, stdout), at_ = 0; }

  char buffer_[1 << 16];
  std::size_t at_ = 0;
};

struct Queries {
  u64 m = 1, q = 0;
  std::vector<u64> ns, ks;
};

inline Queries read_queries(bool with_k = true, bool with_q = false) {
  Reader reader;
  Queries queries;
  const u64 count = reader.next();
  queries.m = reader.next();
  if (with_q) queries.q = reader.next();
  queries.ns.reserve(count);
  queries.ks.reserve(count);
  for (u64 i = 0; i < count; ++i) {
    queries.ns.push_back(reader.next());
    queries.ks.push_back(with_k ? reader.next() : 0);
  }
  return queries;
}

inline void write_answers(const std::vector<u64>& answers) {
  Writer writer;
  for (const u64 answer : answers) writer.put(answer, '\n');
}

struct Times {
  double wall = 0, cpu = 0;
};

inline double cpu_seconds() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

template <class Work>
Times timed(const Work& work) {
  const double cpu = cpu_seconds();
  const auto start = std::chrono::steady_clock::now();
  work();
  return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), cpu_seconds() - cpu};
}

inline void report(Times times) { std::fprintf(stderr, "{\"wall\": %.9f, \"cpu\": %.9f}\n", times.wall, times.cpu); }

}  // namespace bench
