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
  MODCOMB_ERROR_ARGUMENT = 1, /* A null pointer, too small a capacity, or a negative count. */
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
/* The first kind is unsigned: it counts permutations. */
MODCOMB_C_API modcomb_status modcomb_stirling1(uint64_t n, uint64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_stirling2(uint64_t n, uint64_t k, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_bell(uint64_t n, uint64_t m, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_derangements(uint64_t n, uint64_t m, uint64_t* out);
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
MODCOMB_C_API modcomb_status modcomb_engine_stirling1(const modcomb_engine* engine, uint64_t n, uint64_t k,
                                                      uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_stirling2(const modcomb_engine* engine, uint64_t n, uint64_t k,
                                                      uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_bell(const modcomb_engine* engine, uint64_t n, uint64_t* out);
MODCOMB_C_API modcomb_status modcomb_engine_derangements(const modcomb_engine* engine, uint64_t n, uint64_t* out);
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
MODCOMB_C_API modcomb_status modcomb_engine_stirling1_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                            const uint64_t* ks, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_stirling2_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                            const uint64_t* ks, uint64_t* out, size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_bell_batch(const modcomb_engine* engine, const uint64_t* ns, uint64_t* out,
                                                       size_t count);
MODCOMB_C_API modcomb_status modcomb_engine_derangements_batch(const modcomb_engine* engine, const uint64_t* ns,
                                                               uint64_t* out, size_t count);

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
MODCOMB_C_API modcomb_status modcomb_stirling1_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms,
                                                     uint64_t* out, size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_stirling2_batch(const uint64_t* ns, const uint64_t* ks, const uint64_t* ms,
                                                     uint64_t* out, size_t count, const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_bell_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out, size_t count,
                                                const modcomb_options* options);
MODCOMB_C_API modcomb_status modcomb_derangements_batch(const uint64_t* ns, const uint64_t* ms, uint64_t* out,
                                                        size_t count, const modcomb_options* options);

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

/*
 * The rest is internal. A prototype would turn -1 into 2^64 - 1, so in C a call goes through a macro to an inline
 * function with 128-bit parameters, and from there to the library. (modcomb_binom)(...) calls the function above.
 */

/* high 2^64 + low. Compilers disagree on how an __int128 is passed. */
typedef struct modcomb_detail_integer {
  uint64_t low;
  int64_t high;
} modcomb_detail_integer;

/* X(name, parameters, arguments). U, S and Z stand for uint64_t, int64_t and size_t, and V passes one of them on. */
#define MODCOMB_DETAIL_FUNCTIONS(X, U, S, Z, V)                                                                    \
  X(binom, (U n, U k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                               \
  X(binom_extended, (S n, S k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                      \
  X(factorial, (U n, U m, uint64_t * out), (V(n), V(m), out))                                                      \
  X(stripped_factorial, (U n, U base, U m, uint64_t * out), (V(n), V(base), V(m), out))                            \
  X(double_factorial, (U n, U m, uint64_t * out), (V(n), V(m), out))                                               \
  X(rational_binom, (S a, S b, U k, U m, uint64_t * out), (V(a), V(b), V(k), V(m), out))                           \
  X(perm, (U n, U k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                                \
  X(multinomial, (const uint64_t* ks, size_t count, U m, uint64_t* out), (ks, count, V(m), out))                   \
  X(catalan, (U n, U m, uint64_t * out), (V(n), V(m), out))                                                        \
  X(multichoose, (U n, U k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                         \
  X(qbinom, (U n, U k, U q, U m, uint64_t * out), (V(n), V(k), V(q), V(m), out))                                   \
  X(binom_sum, (U n, U k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                           \
  X(stirling1, (U n, U k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                           \
  X(stirling2, (U n, U k, U m, uint64_t * out), (V(n), V(k), V(m), out))                                           \
  X(bell, (U n, U m, uint64_t * out), (V(n), V(m), out))                                                           \
  X(derangements, (U n, U m, uint64_t * out), (V(n), V(m), out))                                                   \
  X(row, (U n, U m, uint64_t * out, Z capacity), (V(n), V(m), out, V(capacity)))                                   \
  X(triangle, (U rows, U m, uint64_t * out, Z capacity), (V(rows), V(m), out, V(capacity)))                        \
  X(binom_exact, (U n, U k, uint64_t * out), (V(n), V(k), out))                                                    \
  X(engine_new, (U m, const modcomb_options* options, modcomb_engine** out), (V(m), options, out))                 \
  X(engine_reserve, (const modcomb_engine* engine, U max_n), (engine, V(max_n)))                                   \
  X(engine_binom, (const modcomb_engine* engine, U n, U k, uint64_t* out), (engine, V(n), V(k), out))              \
  X(engine_binom_extended, (const modcomb_engine* engine, S n, S k, uint64_t* out), (engine, V(n), V(k), out))     \
  X(engine_factorial, (const modcomb_engine* engine, U n, uint64_t* out), (engine, V(n), out))                     \
  X(engine_stripped_factorial, (const modcomb_engine* engine, U n, U base, uint64_t* out),                         \
    (engine, V(n), V(base), out))                                                                                  \
  X(engine_double_factorial, (const modcomb_engine* engine, U n, uint64_t* out), (engine, V(n), out))              \
  X(engine_rational_binom, (const modcomb_engine* engine, S a, S b, U k, uint64_t* out),                           \
    (engine, V(a), V(b), V(k), out))                                                                               \
  X(engine_perm, (const modcomb_engine* engine, U n, U k, uint64_t* out), (engine, V(n), V(k), out))               \
  X(engine_catalan, (const modcomb_engine* engine, U n, uint64_t* out), (engine, V(n), out))                       \
  X(engine_multichoose, (const modcomb_engine* engine, U n, U k, uint64_t* out), (engine, V(n), V(k), out))        \
  X(engine_qbinom, (const modcomb_engine* engine, U n, U k, U q, uint64_t* out), (engine, V(n), V(k), V(q), out))  \
  X(engine_binom_sum, (const modcomb_engine* engine, U n, U k, uint64_t* out), (engine, V(n), V(k), out))          \
  X(engine_stirling1, (const modcomb_engine* engine, U n, U k, uint64_t* out), (engine, V(n), V(k), out))          \
  X(engine_stirling2, (const modcomb_engine* engine, U n, U k, uint64_t* out), (engine, V(n), V(k), out))          \
  X(engine_bell, (const modcomb_engine* engine, U n, uint64_t* out), (engine, V(n), out))                          \
  X(engine_derangements, (const modcomb_engine* engine, U n, uint64_t* out), (engine, V(n), out))                  \
  X(engine_row, (const modcomb_engine* engine, U n, uint64_t* out, Z capacity), (engine, V(n), out, V(capacity)))  \
  X(engine_triangle, (const modcomb_engine* engine, U rows, uint64_t* out, Z capacity),                            \
    (engine, V(rows), out, V(capacity)))                                                                           \
  X(engine_stripped_factorial_batch,                                                                               \
    (const modcomb_engine* engine, const uint64_t* ns, U base, uint64_t* out, size_t count),                       \
    (engine, ns, V(base), out, count))                                                                             \
  X(engine_qbinom_batch,                                                                                           \
    (const modcomb_engine* engine, const uint64_t* ns, const uint64_t* ks, U q, uint64_t* out, size_t count),      \
    (engine, ns, ks, V(q), out, count))                                                                            \
  X(stripped_factorial_batch,                                                                                      \
    (const uint64_t* ns, U base, const uint64_t* ms, uint64_t* out, size_t count, const modcomb_options* options), \
    (ns, V(base), ms, out, count, options))                                                                        \
  X(qbinom_batch,                                                                                                  \
    (const uint64_t* ns, const uint64_t* ks, U q, const uint64_t* ms, uint64_t* out, size_t count,                 \
     const modcomb_options* options),                                                                              \
    (ns, ks, V(q), ms, out, count, options))                                                                       \
  X(pow_mod, (U a, U b, U m, uint64_t * out), (V(a), V(b), V(m), out))                                             \
  X(inverse_mod, (U a, U m, uint64_t * out), (V(a), V(m), out))                                                    \
  X(divide_mod, (U a, U b, U m, uint64_t * out), (V(a), V(b), V(m), out))                                          \
  X(inverses, (U n, U m, uint64_t * out, Z capacity), (V(n), V(m), out, V(capacity)))                              \
  X(is_prime, (U n, bool* out), (V(n), out))                                                                       \
  X(factorize, (U n, modcomb_prime_power * out, Z capacity, size_t * count), (V(n), out, V(capacity), count))      \
  X(factorial_valuation, (U n, U p, uint64_t * out), (V(n), V(p), out))                                            \
  X(binom_valuation, (U n, U k, U p, uint64_t * out), (V(n), V(k), V(p), out))                                     \
  X(nonzero_count, (U n, U p, uint64_t * out), (V(n), V(p), out))

#define MODCOMB_DETAIL_DECLARE(name, parameters, arguments) \
  MODCOMB_C_API modcomb_status modcomb_detail_##name parameters;
MODCOMB_DETAIL_FUNCTIONS(MODCOMB_DETAIL_DECLARE, modcomb_detail_integer, modcomb_detail_integer, modcomb_detail_integer,
                         unused)

#ifdef __cplusplus
}
#elif defined(__GNUC__) && defined(__SIZEOF_INT128__)

__extension__ typedef __int128 modcomb_detail_wide;

/* Not static, since C forbids a program's own inline function to call a static one. */
#define MODCOMB_DETAIL_INLINE extern __inline__ __attribute__((__gnu_inline__, __always_inline__))

MODCOMB_DETAIL_INLINE modcomb_detail_integer modcomb_detail_split(modcomb_detail_wide value) {
  modcomb_detail_integer halves;
  halves.low = (uint64_t)value;
  halves.high = (int64_t)(value >> 64);
  return halves;
}

#define MODCOMB_DETAIL_WIDEN(name, parameters, arguments) \
  MODCOMB_DETAIL_INLINE modcomb_status modcomb_detail_wide_##name parameters { return modcomb_detail_##name arguments; }
MODCOMB_DETAIL_FUNCTIONS(MODCOMB_DETAIL_WIDEN, modcomb_detail_wide, modcomb_detail_wide, modcomb_detail_wide,
                         modcomb_detail_split)

/* The arguments are not named, since a compound literal among them has commas of its own. */
#define modcomb_binom(...) modcomb_detail_wide_binom(__VA_ARGS__)
#define modcomb_binom_extended(...) modcomb_detail_wide_binom_extended(__VA_ARGS__)
#define modcomb_factorial(...) modcomb_detail_wide_factorial(__VA_ARGS__)
#define modcomb_stripped_factorial(...) modcomb_detail_wide_stripped_factorial(__VA_ARGS__)
#define modcomb_double_factorial(...) modcomb_detail_wide_double_factorial(__VA_ARGS__)
#define modcomb_rational_binom(...) modcomb_detail_wide_rational_binom(__VA_ARGS__)
#define modcomb_perm(...) modcomb_detail_wide_perm(__VA_ARGS__)
#define modcomb_multinomial(...) modcomb_detail_wide_multinomial(__VA_ARGS__)
#define modcomb_catalan(...) modcomb_detail_wide_catalan(__VA_ARGS__)
#define modcomb_multichoose(...) modcomb_detail_wide_multichoose(__VA_ARGS__)
#define modcomb_qbinom(...) modcomb_detail_wide_qbinom(__VA_ARGS__)
#define modcomb_binom_sum(...) modcomb_detail_wide_binom_sum(__VA_ARGS__)
#define modcomb_stirling1(...) modcomb_detail_wide_stirling1(__VA_ARGS__)
#define modcomb_stirling2(...) modcomb_detail_wide_stirling2(__VA_ARGS__)
#define modcomb_bell(...) modcomb_detail_wide_bell(__VA_ARGS__)
#define modcomb_derangements(...) modcomb_detail_wide_derangements(__VA_ARGS__)
#define modcomb_row(...) modcomb_detail_wide_row(__VA_ARGS__)
#define modcomb_triangle(...) modcomb_detail_wide_triangle(__VA_ARGS__)
#define modcomb_binom_exact(...) modcomb_detail_wide_binom_exact(__VA_ARGS__)
#define modcomb_engine_new(...) modcomb_detail_wide_engine_new(__VA_ARGS__)
#define modcomb_engine_reserve(...) modcomb_detail_wide_engine_reserve(__VA_ARGS__)
#define modcomb_engine_binom(...) modcomb_detail_wide_engine_binom(__VA_ARGS__)
#define modcomb_engine_binom_extended(...) modcomb_detail_wide_engine_binom_extended(__VA_ARGS__)
#define modcomb_engine_factorial(...) modcomb_detail_wide_engine_factorial(__VA_ARGS__)
#define modcomb_engine_stripped_factorial(...) modcomb_detail_wide_engine_stripped_factorial(__VA_ARGS__)
#define modcomb_engine_double_factorial(...) modcomb_detail_wide_engine_double_factorial(__VA_ARGS__)
#define modcomb_engine_rational_binom(...) modcomb_detail_wide_engine_rational_binom(__VA_ARGS__)
#define modcomb_engine_perm(...) modcomb_detail_wide_engine_perm(__VA_ARGS__)
#define modcomb_engine_catalan(...) modcomb_detail_wide_engine_catalan(__VA_ARGS__)
#define modcomb_engine_multichoose(...) modcomb_detail_wide_engine_multichoose(__VA_ARGS__)
#define modcomb_engine_qbinom(...) modcomb_detail_wide_engine_qbinom(__VA_ARGS__)
#define modcomb_engine_binom_sum(...) modcomb_detail_wide_engine_binom_sum(__VA_ARGS__)
#define modcomb_engine_stirling1(...) modcomb_detail_wide_engine_stirling1(__VA_ARGS__)
#define modcomb_engine_stirling2(...) modcomb_detail_wide_engine_stirling2(__VA_ARGS__)
#define modcomb_engine_bell(...) modcomb_detail_wide_engine_bell(__VA_ARGS__)
#define modcomb_engine_derangements(...) modcomb_detail_wide_engine_derangements(__VA_ARGS__)
#define modcomb_engine_row(...) modcomb_detail_wide_engine_row(__VA_ARGS__)
#define modcomb_engine_triangle(...) modcomb_detail_wide_engine_triangle(__VA_ARGS__)
#define modcomb_engine_stripped_factorial_batch(...) modcomb_detail_wide_engine_stripped_factorial_batch(__VA_ARGS__)
#define modcomb_engine_qbinom_batch(...) modcomb_detail_wide_engine_qbinom_batch(__VA_ARGS__)
#define modcomb_stripped_factorial_batch(...) modcomb_detail_wide_stripped_factorial_batch(__VA_ARGS__)
#define modcomb_qbinom_batch(...) modcomb_detail_wide_qbinom_batch(__VA_ARGS__)
#define modcomb_pow_mod(...) modcomb_detail_wide_pow_mod(__VA_ARGS__)
#define modcomb_inverse_mod(...) modcomb_detail_wide_inverse_mod(__VA_ARGS__)
#define modcomb_divide_mod(...) modcomb_detail_wide_divide_mod(__VA_ARGS__)
#define modcomb_inverses(...) modcomb_detail_wide_inverses(__VA_ARGS__)
#define modcomb_is_prime(...) modcomb_detail_wide_is_prime(__VA_ARGS__)
#define modcomb_factorize(...) modcomb_detail_wide_factorize(__VA_ARGS__)
#define modcomb_factorial_valuation(...) modcomb_detail_wide_factorial_valuation(__VA_ARGS__)
#define modcomb_binom_valuation(...) modcomb_detail_wide_binom_valuation(__VA_ARGS__)
#define modcomb_nonzero_count(...) modcomb_detail_wide_nonzero_count(__VA_ARGS__)

#endif

#endif
