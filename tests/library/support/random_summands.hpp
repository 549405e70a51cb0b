// Seeded random sums and products whose summands are hypergeometric, with every kind of edge in their ranges.
#pragma once

#include "support/random_formulas.hpp"

namespace modcomb::test {

/// The loops are in k. They may use n, which should be about as large as `size`, and r, which should be 1, 2 or 3.
class SummandWriter {
 public:
  SummandWriter(Random& random, long size) : random_(random), size_(size) {}

  /// With `fixed`, only the last value of k uses n.
  Written loop(bool fixed) {
    fixed_ = fixed;
    const bool sum = !random_.one_in(6);
    Written body = sum ? factor() : polynomial();
    for (u64 more = random_.up_to(3); more > 0; --more) {
      const Written next = sum ? factor() : random_.one_in(4) ? between(-3, 3) : polynomial();
      body = random_.one_in(4) ? body / next : sum && random_.one_in(10) ? body - next : body * next;
    }
    const Written last = random_.one_in(8)   ? between(-3, size_)
                         : random_.one_in(3) ? named("n") + between(-1, 9)
                                             : named("n");
    return loop_of(sum, "k", random_.one_in(2) ? between(0, 1) : between(-6, 6), last, body);
  }

 private:
  Written between(long least, long most) {
    return number(least + static_cast<long>(random_.up_to(static_cast<u64>(most - least))));
  }
  Written constant() { return !fixed_ && random_.one_in(2) ? named("n") : between(0, size_); }

  /// A linear form that rises from about 0.
  Written rising() {
    const Written form = random_.one_in(3) ? between(2, 3) * named("k") : named("k");
    return random_.one_in(2) ? form : form + (random_.one_in(2) ? between(-2, 7) : constant());
  }

  Written linear() { return random_.one_in(2) ? rising() : random_.one_in(2) ? constant() : constant() - rising(); }

  Written polynomial() {
    const Written k = named("k");
    switch (random_.up_to(5)) {
      case 0:
        return k * k + between(1, 30);
      case 1:
        return k * k - between(0, 3) * k * constant() + between(-4, 4);
      case 2:
        return power_of(rising(), random_.one_in(2) ? named("r") : between(2, 3));
      case 3:
        return rising() + between(-3, 3) / between(2, 6);
      case 4:
        return k - constant();
      default:
        return rising() + number(7);
    }
  }

  Written factor() {
    const auto of_family = [&](const char* pattern, Function function, const Written& x) {
      return joined(pattern, x, linear(), [=](const Ratio& n, const Ratio& k) {
        if (function == Function::double_factorial && n < -1) throw Undefined{};
        return Ratio(function == Function::binom_extended ? exact_extended(n.get_num(), k.get_num())
                                                          : exact(function, n.get_num(), k.get_num()));
      });
    };
    switch (random_.up_to(17)) {
      case 0:
      case 1:
      case 2:
        return polynomial();
      case 3:
      case 4:
        return power_of(random_.pick(std::array{between(-7, 7), between(1, 13) / between(2, 13), number(-1)}),
                        linear());
      case 5:
        return factorial_of(rising() + number(6));
      case 6:
        return factorial_of(linear());
      case 7:
        return binomial_of(random_.one_in(2) ? between(-5, 5) / between(2, 6) : linear() + between(0, 1) / number(2),
                           linear());
      case 8:
        return binomial_of(between(-9, 0) - linear(), linear());
      case 9:
        return of_family("perm(#,#)", Function::perm, linear());
      case 10:
        return of_family("catalan(#)", Function::catalan, linear());
      case 11:
        return of_family("multichoose(#,#)", Function::multichoose, linear());
      case 12:
        return of_family("binom_extended(#,#)", Function::binom_extended, linear() - constant());
      case 13:
        return of_family("double_factorial(#)", Function::double_factorial, number(2) * linear() + between(-1, 0));
      case 14:
        return power_of(binom_of(number(2) * named("k"), named("k")), random_.one_in(2) ? named("r") : between(-2, 3));
      default:
        return binom_of(linear(), linear());
    }
  }

  Random& random_;
  long size_;
  bool fixed_ = false;
};

}  // namespace modcomb::test
