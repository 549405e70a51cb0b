/* Every name of modcomb.h at version 0.2.0, with its type or its number. tests/c checks the functions' values. */
#include <modcomb/modcomb.h>

const char* (*const released_last_error)(void) = modcomb_last_error;
const char* (*const released_version)(void) = modcomb_version;
modcomb_status (*const released_binom)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_binom;
modcomb_status (*const released_binom_extended)(int64_t, int64_t, uint64_t, uint64_t*) = modcomb_binom_extended;
modcomb_status (*const released_factorial)(uint64_t, uint64_t, uint64_t*) = modcomb_factorial;
modcomb_status (*const released_stripped_factorial)(uint64_t, uint64_t, uint64_t,
                                                    uint64_t*) = modcomb_stripped_factorial;
modcomb_status (*const released_double_factorial)(uint64_t, uint64_t, uint64_t*) = modcomb_double_factorial;
modcomb_status (*const released_rational_binom)(int64_t, int64_t, uint64_t, uint64_t,
                                                uint64_t*) = modcomb_rational_binom;
modcomb_status (*const released_perm)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_perm;
modcomb_status (*const released_multinomial)(const uint64_t*, size_t, uint64_t, uint64_t*) = modcomb_multinomial;
modcomb_status (*const released_catalan)(uint64_t, uint64_t, uint64_t*) = modcomb_catalan;
modcomb_status (*const released_multichoose)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_multichoose;
modcomb_status (*const released_qbinom)(uint64_t, uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_qbinom;
modcomb_status (*const released_binom_sum)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_binom_sum;
modcomb_status (*const released_row)(uint64_t, uint64_t, uint64_t*, size_t) = modcomb_row;
modcomb_status (*const released_triangle)(uint64_t, uint64_t, uint64_t*, size_t) = modcomb_triangle;
modcomb_status (*const released_binom_exact)(uint64_t, uint64_t, uint64_t*) = modcomb_binom_exact;
modcomb_status (*const released_options_new)(modcomb_options**) = modcomb_options_new;
void (*const released_options_free)(modcomb_options*) = modcomb_options_free;
modcomb_status (*const released_options_set_threads)(modcomb_options*, uint32_t) = modcomb_options_set_threads;
modcomb_status (*const released_options_set_max_memory)(modcomb_options*, uint64_t) = modcomb_options_set_max_memory;
modcomb_status (*const released_options_set_max_seconds)(modcomb_options*, double) = modcomb_options_set_max_seconds;
modcomb_status (*const released_options_set_method)(modcomb_options*, const char*) = modcomb_options_set_method;
modcomb_status (*const released_options_set_expected_queries)(modcomb_options*,
                                                              uint64_t) = modcomb_options_set_expected_queries;
modcomb_status (*const released_options_set_progress)(modcomb_options*, modcomb_progress,
                                                      void*) = modcomb_options_set_progress;
modcomb_status (*const released_engine_new)(uint64_t, const modcomb_options*, modcomb_engine**) = modcomb_engine_new;
void (*const released_engine_free)(modcomb_engine*) = modcomb_engine_free;
modcomb_status (*const released_engine_reserve)(const modcomb_engine*, uint64_t) = modcomb_engine_reserve;
modcomb_status (*const released_engine_modulus)(const modcomb_engine*, uint64_t*) = modcomb_engine_modulus;
modcomb_status (*const released_engine_memory_used)(const modcomb_engine*, uint64_t*) = modcomb_engine_memory_used;
modcomb_status (*const released_engine_binom)(const modcomb_engine*, uint64_t, uint64_t,
                                              uint64_t*) = modcomb_engine_binom;
modcomb_status (*const released_engine_binom_extended)(const modcomb_engine*, int64_t, int64_t,
                                                       uint64_t*) = modcomb_engine_binom_extended;
modcomb_status (*const released_engine_factorial)(const modcomb_engine*, uint64_t,
                                                  uint64_t*) = modcomb_engine_factorial;
modcomb_status (*const released_engine_stripped_factorial)(const modcomb_engine*, uint64_t, uint64_t,
                                                           uint64_t*) = modcomb_engine_stripped_factorial;
modcomb_status (*const released_engine_double_factorial)(const modcomb_engine*, uint64_t,
                                                         uint64_t*) = modcomb_engine_double_factorial;
modcomb_status (*const released_engine_rational_binom)(const modcomb_engine*, int64_t, int64_t, uint64_t,
                                                       uint64_t*) = modcomb_engine_rational_binom;
modcomb_status (*const released_engine_perm)(const modcomb_engine*, uint64_t, uint64_t,
                                             uint64_t*) = modcomb_engine_perm;
modcomb_status (*const released_engine_multinomial)(const modcomb_engine*, const uint64_t*, size_t,
                                                    uint64_t*) = modcomb_engine_multinomial;
modcomb_status (*const released_engine_catalan)(const modcomb_engine*, uint64_t, uint64_t*) = modcomb_engine_catalan;
modcomb_status (*const released_engine_multichoose)(const modcomb_engine*, uint64_t, uint64_t,
                                                    uint64_t*) = modcomb_engine_multichoose;
modcomb_status (*const released_engine_qbinom)(const modcomb_engine*, uint64_t, uint64_t, uint64_t,
                                               uint64_t*) = modcomb_engine_qbinom;
modcomb_status (*const released_engine_binom_sum)(const modcomb_engine*, uint64_t, uint64_t,
                                                  uint64_t*) = modcomb_engine_binom_sum;
modcomb_status (*const released_engine_row)(const modcomb_engine*, uint64_t, uint64_t*, size_t) = modcomb_engine_row;
modcomb_status (*const released_engine_triangle)(const modcomb_engine*, uint64_t, uint64_t*,
                                                 size_t) = modcomb_engine_triangle;
modcomb_status (*const released_engine_binom_batch)(const modcomb_engine*, const uint64_t*, const uint64_t*, uint64_t*,
                                                    size_t) = modcomb_engine_binom_batch;
modcomb_status (*const released_engine_factorial_batch)(const modcomb_engine*, const uint64_t*, uint64_t*,
                                                        size_t) = modcomb_engine_factorial_batch;
modcomb_status (*const released_engine_stripped_factorial_batch)(const modcomb_engine*, const uint64_t*, uint64_t,
                                                                 uint64_t*,
                                                                 size_t) = modcomb_engine_stripped_factorial_batch;
modcomb_status (*const released_engine_double_factorial_batch)(const modcomb_engine*, const uint64_t*, uint64_t*,
                                                               size_t) = modcomb_engine_double_factorial_batch;
modcomb_status (*const released_engine_perm_batch)(const modcomb_engine*, const uint64_t*, const uint64_t*, uint64_t*,
                                                   size_t) = modcomb_engine_perm_batch;
modcomb_status (*const released_engine_catalan_batch)(const modcomb_engine*, const uint64_t*, uint64_t*,
                                                      size_t) = modcomb_engine_catalan_batch;
modcomb_status (*const released_engine_multichoose_batch)(const modcomb_engine*, const uint64_t*, const uint64_t*,
                                                          uint64_t*, size_t) = modcomb_engine_multichoose_batch;
modcomb_status (*const released_engine_qbinom_batch)(const modcomb_engine*, const uint64_t*, const uint64_t*, uint64_t,
                                                     uint64_t*, size_t) = modcomb_engine_qbinom_batch;
modcomb_status (*const released_engine_binom_sum_batch)(const modcomb_engine*, const uint64_t*, const uint64_t*,
                                                        uint64_t*, size_t) = modcomb_engine_binom_sum_batch;
modcomb_status (*const released_binom_batch)(const uint64_t*, const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                             const modcomb_options*) = modcomb_binom_batch;
modcomb_status (*const released_factorial_batch)(const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                                 const modcomb_options*) = modcomb_factorial_batch;
modcomb_status (*const released_stripped_factorial_batch)(const uint64_t*, uint64_t, const uint64_t*, uint64_t*, size_t,
                                                          const modcomb_options*) = modcomb_stripped_factorial_batch;
modcomb_status (*const released_double_factorial_batch)(const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                                        const modcomb_options*) = modcomb_double_factorial_batch;
modcomb_status (*const released_perm_batch)(const uint64_t*, const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                            const modcomb_options*) = modcomb_perm_batch;
modcomb_status (*const released_catalan_batch)(const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                               const modcomb_options*) = modcomb_catalan_batch;
modcomb_status (*const released_multichoose_batch)(const uint64_t*, const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                                   const modcomb_options*) = modcomb_multichoose_batch;
modcomb_status (*const released_qbinom_batch)(const uint64_t*, const uint64_t*, uint64_t, const uint64_t*, uint64_t*,
                                              size_t, const modcomb_options*) = modcomb_qbinom_batch;
modcomb_status (*const released_binom_sum_batch)(const uint64_t*, const uint64_t*, const uint64_t*, uint64_t*, size_t,
                                                 const modcomb_options*) = modcomb_binom_sum_batch;
modcomb_status (*const released_pow_mod)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_pow_mod;
modcomb_status (*const released_inverse_mod)(uint64_t, uint64_t, uint64_t*) = modcomb_inverse_mod;
modcomb_status (*const released_divide_mod)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_divide_mod;
modcomb_status (*const released_inverses)(uint64_t, uint64_t, uint64_t*, size_t) = modcomb_inverses;
modcomb_status (*const released_is_prime)(uint64_t, bool*) = modcomb_is_prime;
modcomb_status (*const released_factorize)(uint64_t, modcomb_prime_power*, size_t, size_t*) = modcomb_factorize;
modcomb_status (*const released_crt)(const modcomb_congruence*, size_t, modcomb_congruence*) = modcomb_crt;
modcomb_status (*const released_factorial_valuation)(uint64_t, uint64_t, uint64_t*) = modcomb_factorial_valuation;
modcomb_status (*const released_binom_valuation)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_binom_valuation;
modcomb_status (*const released_nonzero_count)(uint64_t, uint64_t, uint64_t*) = modcomb_nonzero_count;

bool (*const released_progress)(double, double, void*) = (modcomb_progress)0;

int main(void) {
  const modcomb_status statuses[] = {
      MODCOMB_OK,           MODCOMB_ERROR_ARGUMENT, MODCOMB_ERROR_DOMAIN,    MODCOMB_ERROR_OVERFLOW, MODCOMB_ERROR_TIME,
      MODCOMB_ERROR_MEMORY, MODCOMB_ERROR_SIZE,     MODCOMB_ERROR_CANCELLED, MODCOMB_ERROR_OTHER};
  const struct modcomb_prime_power power = {7, 2};
  const struct modcomb_congruence congruence = {3, 4};
  const uint64_t* words[] = {&power.prime, &congruence.residue, &congruence.modulus};
  const uint32_t* exponent = &power.exponent;
  uint64_t value = 0;
  for (int i = 0; i < 9; ++i) {
    if ((int)statuses[i] != i) return 1;
  }
  if (*words[0] != 7 || *exponent != 2 || *words[1] != 3 || *words[2] != 4) return 2;
  if (MODCOMB_MAX_PRIME_POWERS != 15) return 3;
  return released_binom(10, 3, 101, &value) == MODCOMB_OK && value == 19 ? 0 : 4;
}
