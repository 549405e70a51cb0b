// A program that gives the modints its own input, order, hash and format, in each of the usual ways. They must win.
#include <cassert>
#include <map>
#include <modcomb/dynamic_modint.hpp>
#include <modcomb/modint.hpp>
#include <sstream>

using One = modcomb::ModInt<7>;
using Other = modcomb::ModInt<11>;
using Changing = modcomb::DynamicModInt<>;

std::istream& operator>>(std::istream& in, One& x) {
  x = 1;
  return in;
}

template <std::uint64_t M>
std::istream& operator>>(std::istream& in, modcomb::ModInt<M>& x) {
  x = 2;
  return in;
}

template <class Stream, int Id>
Stream& operator>>(Stream& in, modcomb::DynamicModInt<Id>& x) {
  x = 3;
  return in;
}

bool operator<(const One& a, const One& b) { return a.val() > b.val(); }
bool operator!(One) { return true; }

template <class T, class = decltype(T::mod())>
bool operator>(T a, T b) {
  return a.val() < b.val();
}

template <>
struct std::less<Other> {
  bool operator()(Other a, Other b) const { return a.val() > b.val(); }
};

template <>
struct std::hash<One> {
  std::size_t operator()(One) const { return 100; }
};

template <std::uint64_t M>
struct std::hash<modcomb::ModInt<M>> {
  std::size_t operator()(modcomb::ModInt<M>) const { return 200; }
};

template <class Modulus>
struct std::hash<modcomb::detail::Residue<Modulus>> {
  std::size_t operator()(modcomb::detail::Residue<Modulus>) const { return 300; }
};

#ifdef __cpp_lib_format
template <std::uint64_t M>
struct std::formatter<modcomb::ModInt<M>> : std::formatter<int> {
  auto format(modcomb::ModInt<M>, auto& context) const { return std::formatter<int>::format(-1, context); }
};
#endif

int main() {
  One a;
  Other b;
  Changing c;
  std::istringstream in("5 5 5");
  in >> a >> b >> c;
  assert(a == 1 && b == 2 && c == 3);
  assert(One(2) < a && !a && b > Other(3));
  const std::map<Other, int> map{{1, 0}, {2, 0}};
  assert(map.begin()->first == 2);
  assert(std::hash<One>()(a) == 100 && std::hash<Other>()(b) == 200 && std::hash<Changing>()(c) == 300);
#ifdef __cpp_lib_format
  assert(std::format("{} {:03}", a, c) == "-1 003");
#endif
}
