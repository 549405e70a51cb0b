// No answer depends on what an engine was asked before, whichever tables that left it with.
#include "support/cases.hpp"

namespace modcomb::test {
namespace {

/// One engine that is asked at random. A fresh one, which has no table to mistake, gives the expected answers.
class History {
 public:
  History(u64 m, u64 seed) : m_(m), random_(seed), engine_(m) {}

  void step() {
    const u64 bound = random_.pick(std::array<u64, 6>{12, 60, 60, 300, 3000, 70000});
    switch (random_.up_to(9)) {
      case 0:
        return engine_.reserve(bound);
      case 1:
        return row(random_.up_to(std::min<u64>(bound, 3000)));
      default:
        return queries(random_.one_in(3) ? Function::binom : random_.pick(batch_functions), bound);
    }
  }

 private:
  void row(u64 n) {
    const Words found = engine_.row(n);
    const u64 k = random_.up_to(n);
    ASSERT_EQ(found, Engine(m_).row(n)) << n;
    ASSERT_EQ(found[k], exact_binom(n, k, m_)) << n << " " << k;
    ASSERT_EQ(engine_.multinomial({k, 3, n}), reduced(exact_multinomial({wide(k), 3, wide(n)}), m_)) << n << " " << k;
  }

  void queries(Function function, u64 bound) {
    if (function == Function::qbinom && !is_prime(m_)) return;
    if (function == Function::binom_sum) bound = std::min<u64>(bound, 300);
    SCOPED_TRACE(name_of(function));
    const u64 q = 2 + random_.up_to(2);
    Queries asked;
    for (u64 count = random_.pick(std::array<u64, 3>{2, 40, 1500}); count > 0; --count) {
      const u64 n = random_.up_to(bound);
      asked.add(n, random_.up_to(n + 1), 0);
    }
    asked.expected = answers(Engine(m_), function, asked.ns, asked.ks, q);
    if (bound <= 60) {
      ASSERT_EQ(asked.expected[0], reduced(exact(function, wide(asked.ns[0]), wide(asked.ks[0]), wide(q)), m_));
    }
    const bool singly = random_.one_in(2);
    Words found = singly ? Words{} : answers(engine_, function, asked.ns, asked.ks, q);
    for (size_t i = found.size(); i < asked.ns.size(); ++i) {
      found.push_back(single(engine_, function, asked.ns[i], asked.ks[i], q));
    }
    ASSERT_TRUE(asked.match(found)) << (singly ? "singly" : "in a batch");
  }

  u64 m_;
  Random random_;
  Engine engine_;
};

TEST(Histories, EveryFunctionIsRightAfterEveryOther) {
  for (const u64 m : varied_moduli()) {
    SCOPED_TRACE(m);
    for (u64 seed = 0; seed < 1 + 4 / thinning; ++seed) {
      History history(m, m + seed);
      for (int i = 0; i < 14 && !HasFailure(); ++i) history.step();
    }
  }
}

TEST(Histories, AKeptTriangleServesBinomialsOnly) {
  const Engine engine(720720);
  const Words ns(5000, 4);
  const Words ks(5000, 2);
  EXPECT_EQ(answers(engine, Function::binom, ns, ks), Words(5000, 6));
  EXPECT_EQ(engine.explain(Function::binom, {4, 2}, 5000).steps.at(0).method, Method::pascal);
  EXPECT_EQ(answers(engine, Function::factorial, ns, ks), Words(5000, 24));
  EXPECT_EQ(answers(engine, Function::perm, ns, ks), Words(5000, 12));
}

}  // namespace
}  // namespace modcomb::test
