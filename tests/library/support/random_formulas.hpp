// Seeded random formulas, each with its value straight from the definitions, on GMP's fractions.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "support/oracles.hpp"

namespace modcomb::test {

using Ratio = mpq_class;
using Values = std::map<std::string, Ratio>;

/// Thrown where exact arithmetic gives no value.
struct Undefined {};

struct Written {
  std::string text;
  std::function<Ratio(const Values&)> value;

  std::optional<Ratio> at(const Values& values) const {
    try {
      return value(values);
    } catch (const Undefined&) {
      return std::nullopt;
    }
  }
};

inline Big whole_of(const Ratio& x) { return x.get_den() == 1 ? x.get_num() : throw Undefined{}; }
inline Ratio quotient(const Ratio& a, const Ratio& b) { return b != 0 ? Ratio(a / b) : throw Undefined{}; }

inline Ratio rounded_down(const Ratio& x) {
  return Big((x.get_num() - reduced(x.get_num(), x.get_den())) / x.get_den());
}

inline Ratio ratio_power(const Ratio& base, const Big& exponent) {
  Ratio power = 1;
  for (Big i = 0; i < abs(exponent); ++i) power *= base;
  return exponent < 0 ? quotient(1, power) : power;
}

inline Written number(long x) {
  return {x < 0 ? "(" + std::to_string(x) + ")" : std::to_string(x), [x](const Values&) { return Ratio(x); }};
}
inline Written named(const std::string& name) {
  return {name, [name](const Values& values) { return values.at(name); }};
}

using Binary = std::function<Ratio(const Ratio&, const Ratio&)>;

/// `pattern` has a # for each of the two parts, or only for the first.
inline Written joined(std::string pattern, const Written& a, const Written& b, const Binary& join) {
  pattern.replace(pattern.find('#'), 1, a.text);
  if (const size_t at = pattern.find('#'); at != std::string::npos) pattern.replace(at, 1, b.text);
  return {pattern, [=](const Values& values) { return join(a.value(values), b.value(values)); }};
}

inline Written operator+(const Written& a, const Written& b) { return joined("(#+#)", a, b, std::plus<Ratio>()); }
inline Written operator-(const Written& a, const Written& b) { return joined("(#-#)", a, b, std::minus<Ratio>()); }
inline Written operator*(const Written& a, const Written& b) { return joined("(#*#)", a, b, std::multiplies<Ratio>()); }
inline Written operator/(const Written& a, const Written& b) { return joined("(#/#)", a, b, quotient); }

inline Written power_of(const Written& base, const Written& exponent) {
  return joined("((#)^#)", base, exponent, [](const Ratio& x, const Ratio& y) { return ratio_power(x, whole_of(y)); });
}

inline Written factorial_of(const Written& n) {
  return joined("(#)!", n, number(0), [](const Ratio& x, const Ratio&) {
    return x >= 0 ? Ratio(exact_factorial(whole_of(x))) : throw Undefined{};
  });
}

inline Written binomial_of(const Written& top, const Written& k) {
  return joined("binomial(#,#)", top, k, [](const Ratio& x, const Ratio& y) {
    return exact_rational(x.get_num(), x.get_den(), whole_of(y).get_si());
  });
}

inline Written binom_of(const Written& top, const Written& k) {
  return joined("C(#,#)", top, k, [](const Ratio& x, const Ratio& y) {
    return x.get_den() == 1 ? Ratio(exact_binom(x.get_num(), whole_of(y)))
                            : exact_rational(x.get_num(), x.get_den(), whole_of(y).get_si());
  });
}

inline Written loop_of(bool sum, const std::string& name, const Written& first, const Written& last,
                       const Written& body) {
  return {(sum ? "sum(" : "prod(") + name + "=" + first.text + ".." + last.text + "," + body.text + ")",
          [=](Values values) {
            Ratio total = sum ? 0 : 1;
            const Big begin = whole_of(first.value(values)), end = whole_of(last.value(values));
            for (Big k = begin; k <= end; ++k) {
              values[name] = k;
              total = sum ? Ratio(total + body.value(values)) : Ratio(total * body.value(values));
            }
            return total;
          }};
}

/// The formulas are in the variables n and r, which should be from 0 to about 40.
class FormulaWriter {
 public:
  explicit FormulaWriter(Random& random) : random_(random) {}

  Written formula(unsigned depth) {
    if (depth == 0) return random_.one_in(3) ? linear() : call();
    const Written a = formula(depth - 1);
    switch (random_.up_to(9)) {
      case 0:
        return a + formula(depth - 1);
      case 1:
        return a - formula(depth - 1);
      case 2:
      case 3:
        return a * formula(depth - 1);
      case 4:
      case 5:
        return a / formula(depth - 1);
      case 6:
        return power_of(a, between(-2, 3));
      case 7:
        return a * power_of(random_.one_in(2) ? between(-6, 6) : between(1, 6) / between(2, 6), linear());
      case 8:
        return cancelling(a);
      default:
        return names_.size() < 4 ? loop(depth - 1) : a;
    }
  }

 private:
  Written between(long least, long most) {
    return number(least + static_cast<long>(random_.up_to(static_cast<u64>(most - least))));
  }

  /// A linear form, which is seldom negative.
  Written linear() {
    Written form = named(random_.one_in(2) ? names_.back() : random_.pick(names_));
    if (random_.one_in(3)) form = between(2, 3) * form;
    if (random_.one_in(3))
      form = random_.one_in(3) ? named(random_.pick(names_)) - form : form + named(random_.pick(names_));
    return random_.one_in(2) ? form + between(-1, 4) : form;
  }

  Written call() {
    const Written x = linear(), y = linear();
    const auto on_integers = [&](const char* pattern, const std::function<Big(const Big&, const Big&)>& value) {
      return joined(pattern, x, y,
                    [value](const Ratio& a, const Ratio& b) { return Ratio(value(a.get_num(), b.get_num())); });
    };
    const auto of_family = [&](const char* pattern, Function function, u64 q) {
      return on_integers(pattern, [=](const Big& n, const Big& k) {
        const bool factorial = function == Function::double_factorial || function == Function::stripped_factorial;
        if (factorial && n < (function == Function::double_factorial ? -1 : 0)) throw Undefined{};
        return exact(function, n, k, wide(q));
      });
    };
    switch (random_.up_to(19)) {
      case 0:
        return binomial_of(x - y, y);
      case 1:
        return binomial_of(between(-5, 5) / between(2, 6), y);
      case 2:
        return binom_of(x / between(2, 3), y);
      case 3:
        return of_family("perm(#,#)", Function::perm, 0);
      case 4:
        return of_family("catalan(#)", Function::catalan, 0);
      case 5:
        return of_family("multichoose(#,#)", Function::multichoose, 0);
      case 6:
        return of_family("double_factorial(#)", Function::double_factorial, 0);
      case 7:
        return of_family("stripped_factorial(#,10)", Function::stripped_factorial, 10);
      case 8:
        return of_family("binom_sum(#,#)", Function::binom_sum, 0);
      case 9:
        return of_family("qbinom(#,#,2)", Function::qbinom, 2);
      case 10:
        return on_integers("binom_extended(-#,#)", [](const Big& n, const Big& k) { return exact_extended(-n, k); });
      case 11:
        return on_integers("multinomial(#,#,3)", [](const Big& a, const Big& b) -> Big {
          return a < 0 || b < 0 ? Big(0) : exact_binom(a + b, a) * exact_binom(a + b + 3, 3);
        });
      case 12:
        return joined("(#//#)", x, y - number(3),
                      [](const Ratio& a, const Ratio& b) { return rounded_down(quotient(a, b)); });
      case 13:
        return joined("(#%#)", x, y / number(2),
                      [](const Ratio& a, const Ratio& b) { return Ratio(a - b * rounded_down(quotient(a, b))); });
      case 14:
        return on_integers("gcd(#,#)", [](const Big& a, const Big& b) { return Big(gcd(a, b)); });
      case 15:
      case 16:
      case 17:
        return factorial_of(x);
      default:
        return binom_of(x + y, random_.one_in(2) ? y : linear());
    }
  }

  /// The same value, after a sum in which many digits cancel.
  Written cancelling(const Written& value) {
    const Written scale = power_of(number(random_.pick(std::array{2, 3, 6, 10, 101})), between(5, 90));
    const Written other = call();
    return random_.one_in(2) ? (value * scale + other - other) / scale
                             : number(1) / ((scale + other - other) / scale) * value;
  }

  Written loop(unsigned depth) {
    const Written first = between(-2, 3);
    const bool sum = !random_.one_in(4);
    const Written last = sum && names_.size() == 2 ? linear() : between(0, 6);
    names_.push_back(names_.size() == 2 ? "k" : "j");
    const Written body = formula(depth);
    const std::string name = names_.back();
    names_.pop_back();
    return loop_of(sum, name, first, last, body);
  }

  Random& random_;
  std::vector<std::string> names_{"n", "r"};
};

/// The residue, or nothing if the value is undefined or its denominator is not prime to m.
inline std::optional<Big> residue_of(const std::optional<Ratio>& value, const Big& m) {
  if (!value || gcd(value->get_den(), m) != 1) return std::nullopt;
  return reduced_fraction(*value, m);
}

}  // namespace modcomb::test
