// Stirling numbers and their relatives as a contestant writes them, modulo m < 2^31. It shares no code with modcomb.
//
//   stirling_plain triangle1|triangle2      the triangle of the first or the second kind, up to the largest n
//   stirling_plain lucas1|lucas2            modulo a small prime p: p rows of the triangle, and Lucas's theorem
//   stirling_plain sum2|bell                one value modulo a larger prime, as a sum of powers
//   stirling_plain derangements             a table up to the largest n
#include <algorithm>
#include <string>

#include "protocol.hpp"

namespace {

using namespace bench;

/// Barrett's reduction, as contest libraries have it.
struct Modulus {
  u32 m;
  u64 reciprocal = ~u64{0} / m + 1;

  /// For x below 2^32 m.
  u32 reduce(u64 x) const {
    __extension__ using u128 = unsigned __int128;
    const auto rest = static_cast<u32>(x - static_cast<u64>(u128{x} * reciprocal >> 64) * m);
    return rest >= m ? rest + m : rest;
  }

  u32 times(u64 a, u64 b) const { return reduce(a * b); }
  u32 negated_if(bool negative, u32 x) const { return negative && x != 0 ? m - x : x; }

  u32 power(u64 base, u64 exponent) const {
    u32 result = 1;
    for (; exponent != 0; exponent /= 2, base = times(base, base)) {
      if (exponent % 2 != 0) result = times(result, base);
    }
    return result;
  }
};

class Triangle {
 public:
  Triangle(bool first_kind, u64 rows, Modulus modulus) : entries_(start(rows)) {
    entries_[0] = 1;
    for (u64 n = 1; n < rows; ++n) {
      const u32* above = &entries_[start(n - 1)];
      u32* row = &entries_[start(n)];
      for (u64 k = 1; k < n; ++k) row[k] = modulus.reduce(above[k - 1] + (first_kind ? n - 1 : k) * above[k]);
      row[n] = 1;
    }
  }

  u32 at(u64 n, u64 k) const { return k > n ? 0 : entries_[start(n) + k]; }

 private:
  static u64 start(u64 n) { return n * (n + 1) / 2; }

  std::vector<u32> entries_;
};

struct Factorials {
  Modulus modulus;
  std::vector<u32> of, inverse;

  Factorials(u64 last, Modulus prime) : modulus(prime), of(last + 1, 1), inverse(last + 1) {
    for (u64 i = 1; i <= last; ++i) of[i] = modulus.times(of[i - 1], i);
    inverse[last] = modulus.power(of[last], modulus.m - 2);
    for (u64 i = last; i > 0; --i) inverse[i - 1] = modulus.times(inverse[i], i);
  }

  u32 lucas(u64 n, u64 k) const {
    u32 result = 1;
    for (const u64 p = modulus.m; k != 0; n /= p, k /= p) {
      const u64 top = n % p, bottom = k % p;
      if (bottom > top) return 0;
      result = modulus.times(modulus.times(result, of[top]), modulus.times(inverse[bottom], inverse[top - bottom]));
    }
    return result;
  }
};

/// From x (x+1) ... (x+p-1) = x^p - x.
u32 first_kind(const Triangle& triangle, const Factorials& factorials, u64 n, u64 k) {
  const Modulus& modulus = factorials.modulus;
  const u64 p = modulus.m, a = n / p, r = n % p;
  const u64 lowest = r != 0;  // The lowest power of x in row r.
  if (k > n || k < a + lowest) return 0;
  const u64 i = (k - a - lowest) / (p - 1), j = k - a - i * (p - 1);
  return modulus.negated_if((a - i) % 2 != 0, modulus.times(factorials.lucas(a, i), triangle.at(r, j)));
}

/// From (1 - x) (1 - 2x) ... (1 - px) = 1 - x^(p-1).
u32 second_kind(const Triangle& triangle, const Factorials& factorials, u64 n, u64 k) {
  if (k >= n || k == 0) return k == n;
  const u64 p = factorials.modulus.m, a = k / p, r = k % p, rest = n - a * p;
  if (r == 0) return rest % (p - 1) == 0 ? factorials.lucas(a - 1 + rest / (p - 1), a - 1) : 0;
  const u64 i = (rest - 1) / (p - 1);
  return factorials.modulus.times(factorials.lucas(a + i, i), triangle.at(rest - i * (p - 1), r));
}

/// S(n, k), or with `all` the sum of S(n, 0) to S(n, k).
u32 power_sum(u64 n, u64 k, bool all, Modulus modulus) {
  const Factorials factorials(k, modulus);
  u64 sum = 0, weight = 0;
  for (u64 i = 0; i <= k; ++i) {
    weight = modulus.reduce((all ? weight : 0) + modulus.negated_if(i % 2 != 0, factorials.inverse[i]));
    sum = modulus.reduce(sum + weight * modulus.times(modulus.power(k - i, n), factorials.inverse[k - i]));
  }
  return static_cast<u32>(sum);
}

void answer(const std::string& job, const Queries& in, std::vector<u64>& out) {
  const Modulus modulus{static_cast<u32>(in.m)};
  const u64 largest = *std::max_element(in.ns.begin(), in.ns.end());
  const bool first = job.ends_with('1');
  if (job.starts_with("triangle")) {
    const Triangle triangle(first, largest + 1, modulus);
    for (size_t i = 0; i < out.size(); ++i) out[i] = triangle.at(in.ns[i], in.ks[i]);
  } else if (job.starts_with("lucas")) {
    const Triangle triangle(first, in.m, modulus);
    const Factorials factorials(in.m - 1, modulus);
    for (size_t i = 0; i < out.size(); ++i)
      out[i] = (first ? first_kind : second_kind)(triangle, factorials, in.ns[i], in.ks[i]);
  } else if (job == "derangements") {
    std::vector<u32> table(largest + 1, 1);
    for (u64 n = 1; n <= largest; ++n) table[n] = modulus.reduce(n * table[n - 1] + (n % 2 == 0 ? 1 : in.m - 1));
    for (size_t i = 0; i < out.size(); ++i) out[i] = table[in.ns[i]];
  } else {
    out[0] = power_sum(largest, job == "bell" ? largest : in.ks[0], job == "bell", modulus);
  }
}

}  // namespace

int main(int argc, char** argv) {
  const std::string job = argc > 1 ? argv[1] : "";
  const Queries in = read_queries(job != "bell" && job != "derangements");
  std::vector<u64> out(in.ns.size());
  report(timed([&] { answer(job, in, out); }));
  write_answers(out);
}
