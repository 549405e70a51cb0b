/* The C interface: C99, for n, k and m up to 2^64 - 1. Link libmodcomb. docs/c.md is its manual. */
#ifndef MODCOMB_MODCOMB_H
#define MODCOMB_MODCOMB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if !defined(MODCOMB_BUILDING)
#define MODCOMB_C_API
#elif defined(_WIN32) || defined(__CYGWIN__)
#define MODCOMB_C_API __attribute__((dllexport))
#else
#define MODCOMB_C_API __attribute__((visibility("default")))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The numbers are fixed. Later versions may add more. After an error, the outputs of all but a batch are untouched. */
typedef enum modcomb_status {
  MODCOMB_OK = 0,
  MODCOMB_ERROR_ARGUMENT = 1, /* A null pointer, or too small a capacity. */
  MODCOMB_ERROR_DOMAIN = 2,   /* The arguments have no answer, or a forced method cannot apply. */
  MODCOMB_ERROR_OVERFLOW = 3, /* A value does not fit 64 bits. */
  MODCOMB_ERROR_TIME = 4,     /* The work is past the time limit. */
  MODCOMB_ERROR_MEMORY = 5,   /* The work is past the memory limit, or an allocation failed. */
  MODCOMB_ERROR_SIZE = 6,     /* The work is past a fixed limit. */
  MODCOMB_ERROR_CANCELLED = 7,
  MODCOMB_ERROR_OTHER = 8
} modcomb_status;

/* The cause of this thread's latest error, or "". The next error overwrites it. */
MODCOMB_C_API const char* modcomb_last_error(void);

MODCOMB_C_API const char* modcomb_version(void);

/* The counting functions modulo m. These forms keep nothing between calls. */

MODCOMB_C_API modcomb_status modcomb_binom(uint64_t n, uint64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_binom_extended(int64_t n, int64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_factorial(uint64_t n, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_stripped_factorial(uint64_t n, uint64_t base, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_double_factorial(uint64_t n, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_rational_binom(int64_t a, int64_t b, uint64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_perm(uint64_t n, uint64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_multinomial(const uint64_t* ks, size_t count, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_catalan(uint64_t n, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_multichoose(uint64_t n, uint64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_qbinom(uint64_t n, uint64_t k, uint64_t q, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_binom_sum(uint64_t n, uint64_t k, uint64_t m, uint64_t* out);
/* Writes n + 1 values. A capacity is the number of elements that `out` has room for. */
MODCOMB_C_API modcomb_status modcomb_row(uint64_t n, uint64_t m, uint64_t* out, size_t capacity);
/* Writes rows (rows + 1) / 2 values, with C(n, k) at index n (n + 1) / 2 + k. */
MODCOMB_C_API modcomb_status modcomb_triangle(uint64_t rows, uint64_t m, uint64_t* out, size_t capacity);

/* C(n, k) itself. */
MODCOMB_C_API modcomb_status modcomb_binom_exact(uint64_t n, uint64_t k, uint64_t* out);

/* Options, for making engines. */

typedef struct modcomb_options modcomb_options;

/* Called on the calling thread during a long call. Returning false cancels the call. */
typedef bool (*modcomb_progress)(double fraction, double seconds, void* context);

MODCOMB_C_API modcomb_status modcomb_options_new(modcomb_options** out);
/* Does nothing with a null pointer. */
MODCOMB_C_API void modcomb_options_free(modcomb_options* options);

MODCOMB_C_API modcomb_status modcomb_options_set_threads(modcomb_options* options, uint32_t threads);
MODCOMB_C_API modcomb_status modcomb_options_set_max_memory(modcomb_options* options, uint64_t bytes);
MODCOMB_C_API modcomb_status modcomb_options_set_max_seconds(modcomb_options* options, double seconds);
MODCOMB_C_API modcomb_status modcomb_options_set_method(modcomb_options* options, const char* name);
MODCOMB_C_API modcomb_status modcomb_options_set_expected_queries(modcomb_options* options, uint64_t queries);
/* A null `progress` removes the callback. `context` is only passed on to it. */
MODCOMB_C_API modcomb_status modcomb_options_set_progress(modcomb_options* options, modcomb_progress progress,
                                                          void* context);

/* An engine answers many queries for one modulus, and builds tables as they come to pay. Threads may share it. */

typedef struct modcomb_engine modcomb_engine;

/* Copies the options. A null `options` stands for the defaults. */
MODCOMB_C_API modcomb_status modcomb_engine_new(uint64_t m, const modcomb_options* options, modcomb_engine** out);
/* Does nothing with a null pointer. */
MODCOMB_C_API void modcomb_engine_free(modcomb_engine* engine);

/* Builds now what suits many queries with n <= max_n. */
MODCOMB_C_API modcomb_status modcomb_engine_reserve(const modcomb_engine* engine, uint64_t max_n);
MODCOMB_C_API modcomb_status modcomb_engine_modulus(const modcomb_engine* engine, uint64_t* out);
/* The bytes held in tables. */
MODCOMB_C_API modcomb_status modcomb_engine_memory_used(const modcomb_engine* engine, uint64_t* out);

MODCOMB_C_API modcomb_status modcomb_engine_binom(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_binom_extended(const modcomb_engine* engine, int64_t n, int64_t k,
                                                           uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_factorial(const modcomb_engine* engine, uint64_t n, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_stripped_factorial(const modcomb_engine* engine, uint64_t n, uint64_t base,
                                                               uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_double_factorial(const modcomb_engine* engine, uint64_t n, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_rational_binom(const modcomb_engine* engine, int64_t a, int64_t b,
                                                           uint64_t k, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_perm(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_multinomial(const modcomb_engine* engine, const uint64_t* ks, size_t count,
                                                        uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_catalan(const modcomb_engine* engine, uint64_t n, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_multichoose(const modcomb_engine* engine, uint64_t n, uint64_t k,
                                                        uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_qbinom(const modcomb_engine* engine, uint64_t n, uint64_t k, uint64_t q,
                                                   uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_binom_sum(const modcomb_engine* engine, uint64_t n, uint64_t k,
                                                      uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_row(const modcomb_engine* engine, uint64_t n, uint64_t* out,
                                                size_t capacity);
MODCOMB_C_API modcomb_status modcomb_engine_triangle(const modcomb_engine* engine, uint64_t rows, uint64_t* out,
                                                     size_t capacity);

/* Batches. Each array has `count` elements, and `out` may be the very same array as an operand. */

MODCOMB_C_API modcomb_status modcomb_engine_binom_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                        const uint64_t* ks, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_factorial_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                            uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_stripped_factorial_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                                     uint64_t base, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_double_factorial_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                                   uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_perm_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                       const uint64_t* ks, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_catalan_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                          uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_multichoose_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                              const uint64_t* ks, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_qbinom_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                         const uint64_t* ks, uint64_t q, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_binom_sum_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                            const uint64_t* ks, uint64_t* out, size_t count);

/* Batches with a modulus for each query. `out` may also be `ms`, and a null `options` stands for the defaults. */

MODCOMB_C_API modcomb_status modcomb_binom_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms,
                                                 uint64_t* out, size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_factorial_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out,
                                                     size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_stripped_factorial_batch(const uint64_t* ns, uint64_t base, const uint64_t* ms,
                                                              uint64_t* out, size_t count,
                                                              const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_double_factorial_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out,
                                                            size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_perm_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms,
                                                uint64_t* out, size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_catalan_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                                   const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_multichoose_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms,
                                                       uint64_t* out, size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_qbinom_batch(const uint64_t* ns, const uint64_t* ks, uint64_t q,
                                                  const uint64_t* ms, uint64_t* out, size_t count,
                                                  const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_binom_sum_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms,
                                                     uint64_t* out, size_t count, const modcomb_options* options);

/* Arithmetic. */

typedef struct modcomb_prime_power {
  uint64_t prime;
  uint32_t exponent;
} modcomb_prime_power;

/* x = residue (mod modulus). */
typedef struct modcomb_congruence {
  uint64_t residue;
  uint64_t modulus;
} modcomb_congruence;

/* No 64-bit integer has more distinct primes. */
#define MODCOMB_MAX_PRIME_POWERS 15

MODCOMB_C_API modcomb_status modcomb_pow_mod(uint64_t a, uint64_t b, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_inverse_mod(uint64_t a, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_divide_mod(uint64_t a, uint64_t b, uint64_t m, uint64_t* out);
/* Writes n + 1 values: 0, and then 1 / i at index i. */
MODCOMB_C_API modcomb_status modcomb_inverses(uint64_t n, uint64_t m, uint64_t* out, size_t capacity);
MODCOMB_C_API modcomb_status modcomb_is_prime(uint64_t n, bool* out);
/* Writes the prime powers of n by ascending prime, and how many they are. */
MODCOMB_C_API modcomb_status modcomb_factorize(uint64_t n, modcomb_prime_power* out, size_t capacity, size_t* count);
MODCOMB_C_API modcomb_status modcomb_crt(const modcomb_congruence* congruences, size_t count, modcomb_congruence* out);
MODCOMB_C_API modcomb_status modcomb_factorial_valuation(uint64_t n, uint64_t p, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_binom_valuation(uint64_t n, uint64_t k, uint64_t p, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_nonzero_count(uint64_t n, uint64_t p, uint64_t* out);

#ifdef __cplusplus
}
#endif

#endif
