// The middle product modulo a GMP integer, by Kronecker substitution. Each sequence is packed into one integer, so the
// cost is one long product and a reduction for each term.
//
// See docs/algorithms.md, "sqrt".
#pragma once

#include <algorithm>

#include "modcomb/detail/big/ring.hpp"
#include "modcomb/detail/poly/middle_product.hpp"

namespace modcomb::detail {

template <>
class MiddleProduct<BigRing> {
 public:
  using Scratch = mpz_class;

  struct Fixed {
    mpz_class packed;
    size_t terms = 0;
  };

  MiddleProduct(BigRing ring, size_t max_size)
      : ring_(std::move(ring)),
        slot_((2 * mpz_sizeinbase(ring_.modulus().get_mpz_t(), 2) + bit_length(max_size)) / GMP_NUMB_BITS + 1) {}

  void fix(Fixed& fixed, const mpz_class* a, size_t terms, size_t, const Task& task) const {
    fixed.terms = terms;
    pack(a, terms, fixed.packed);
    task.advance(1, 1);
  }

  void slide(const Fixed& fixed, const mpz_class* b, size_t count, mpz_class* out, Scratch& product,
             const Task& task) const {
    pack(b, count + fixed.terms - 1, product);
    with_stack_for(bits_of(product), [&] { product *= fixed.packed; });
    unpack(fixed, product, count, out, task);
  }

  void fix_long(Fixed& fixed, const mpz_class* b, size_t length, size_t size, const Task& task) const {
    fix(fixed, b, length, size, task);
  }

  void slide(const Fixed& fixed, const Fixed& b, size_t count, mpz_class* out, Scratch& product,
             const Task& task) const {
    with_stack_for(bits_of(b.packed), [&] { product = b.packed * fixed.packed; });
    unpack(fixed, product, count, out, task);
  }

 private:
  void unpack(const Fixed& fixed, const mpz_class& product, size_t count, mpz_class* out, const Task& task) const {
    const size_t size = mpz_size(product.get_mpz_t());
    const mp_limb_t* limbs = mpz_limbs_read(product.get_mpz_t());
    for (size_t i = 0; i < count; ++i) {
      const size_t begin = std::min(size, (i + fixed.terms - 1) * slot_);
      mpz_t term;
      mpz_roinit_n(term, limbs + begin, static_cast<mp_size_t>(std::min(slot_, size - begin)));
      mpz_mod(out[i].get_mpz_t(), term, ring_.modulus().get_mpz_t());
    }
    task.advance(1, 1);
  }

  void pack(const mpz_class* values, size_t count, mpz_class& packed) const {
    const auto size = static_cast<mp_size_t>(count * slot_);
    mp_limb_t* limbs = mpz_limbs_write(packed.get_mpz_t(), size);
    std::fill_n(limbs, size, 0);
    for (size_t i = 0; i < count; ++i)
      std::copy_n(mpz_limbs_read(values[i].get_mpz_t()), mpz_size(values[i].get_mpz_t()), limbs + i * slot_);
    mpz_limbs_finish(packed.get_mpz_t(), size);
  }

  BigRing ring_;
  size_t slot_;  ///< The limbs that hold any sum of products.
};

}  // namespace modcomb::detail
