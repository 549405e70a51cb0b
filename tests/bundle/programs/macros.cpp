// A contestant's macros above the includes, with no standard header before them.
// clang-format off
#define int long long
#define double long double
#define u64 unsigned long long
#define mod 998244353
#define M 100
#define N 5
#define p 7
#define x first
#define y second
#define size(v) ((int)(v).size())
#define all(v) (v).begin(), (v).end()
#define max(a, b) ((a) < (b) ? (b) : (a))
#define sum(a, b) ((a) + (b))
#define endl '\n'
#define CHOOSE(table, n, k) table.bi##nom(n, k)
// clang-format on

#include <modcomb/compact.hpp>
#include <modcomb/dynamic_modint.hpp>
#include <modcomb/io.hpp>
#include <modcomb/table.hpp>

static_assert(sizeof(int) == 8 && sizeof(double) == sizeof(0.0L) && sizeof(u64) == 8);

signed main() {
  modcomb::Reader in;
  modcomb::Writer out;
  const int n = in.read<int>();
  const int k = in.read<int>();
  modcomb::Table<modcomb::ModInt<mod>> fixed;
  modcomb::DynamicModInt<>::set_mod(p);
  modcomb::Table<modcomb::DynamicModInt<>> changing;
  const modcomb::CompactEngine engine(M);
  out << CHOOSE(fixed, n, k) << endl << CHOOSE(changing, n, k) << endl << CHOOSE(engine, n, k) << endl;
  out << sum(N, k) << endl << max(N, k) << endl;
}
