// The library as the bindings need it: one integer type, sent to the word engine wherever that can take it. Nothing
// here touches Python, and every Options given here has a progress callback.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "modcomb/options.hpp"

namespace modcomb::python {

using Word = std::uint64_t;
using Words = std::vector<Word>;
using Number = mpz_class;
using Numbers = std::vector<Number>;

/// A count, a row or a triangle.
using Value = std::variant<Number, Words, Numbers, std::vector<Words>, std::vector<Numbers>>;

/// An array of 64-bit integers.
struct Column {
  std::span<const Word> bits;
  bool is_signed = false;
};

/// The word engine and the GMP engine for one modulus. Only `lookup` is sure not to block.
class Engines {
 public:
  Engines(Number m, Numbers divisors, Options given);
  ~Engines();

  const Number modulus;
  const Numbers factors;
  const Options options;

  /// The answer, if it takes no planning. A function of one operand takes it as both n and k.
  std::optional<Word> lookup(Function function, Word n, Word k) const;
  Value count(Function function, const Numbers& operands) const;

  // In a batch, a function of one operand takes it as both columns, and only qbinom reads q.
  void batch(Function function, Column ns, Column ks, const Number& q, std::span<Word> out) const;
  Numbers batch(Function function, const Numbers& ns, const Numbers& ks, const Number& q) const;

  Plan explain(Function function, const Numbers& operands, Word queries) const;
  void reserve(const Number& max_n) const;
  Word memory_used() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

Value count_once(Function function, const Numbers& operands, const Number& m, const Numbers& factors,
                 const Options& options);
Value count_exactly(Function function, const Numbers& operands, const Options& options);

/// The function of modcomb::big that has this name: pow_mod, is_prime and the like.
Value arithmetic(std::string_view name, const Numbers& operands, const Options& options);
Value inverses(const Number& n, const Number& m, const Options& options);
std::vector<std::pair<Number, unsigned>> factorize(const Number& n, const Options& options);

}  // namespace modcomb::python
