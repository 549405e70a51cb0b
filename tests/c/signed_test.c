/* Every integer operand of the C interface is taken at its value, whatever its type. */
#include "check.h"

#define M 101
#define HUGE_N UINT64_MAX /* 78 modulo M, and the same bits as -1. */

static modcomb_engine* engine;
static uint64_t list[8];

/* The one-shot form and the engine's. */
#define BOTH_GIVE(value, name, ...)                   \
  GIVES(modcomb_##name(__VA_ARGS__, M, &out), value); \
  GIVES(modcomb_engine_##name(engine, __VA_ARGS__, &out), value)
#define BOTH_REFUSE(name, ...)                             \
  FAILS(modcomb_##name(__VA_ARGS__, M, &out), DOMAIN, ""); \
  FAILS(modcomb_engine_##name(engine, __VA_ARGS__, &out), DOMAIN, "")
#define REFUSES_MODULUS(call) FAILS(call, DOMAIN, "modulus")

static void negative_operands_of_counting_functions(void) {
  int n = 0;
  BOTH_GIVE(0, binom, n - 1, 3);
  BOTH_GIVE(0, binom, HUGE_N, (signed char)-1);
  BOTH_GIVE(0, perm, -1L, 3);
  BOTH_GIVE(0, perm, HUGE_N, -1);
  BOTH_GIVE(0, catalan, INT64_MIN);
  BOTH_GIVE(0, stirling1, -1, -1);
  BOTH_GIVE(0, stirling2, -1, 1);
  BOTH_GIVE(0, bell, -1);
  BOTH_GIVE(0, derangements, -2);
  BOTH_GIVE(0, multichoose, -1, 1);
  BOTH_GIVE(0, multichoose, 1, -1);
  BOTH_GIVE(0, binom_sum, -1, 1);
  BOTH_GIVE(0, binom_sum, 3, -1);
  BOTH_GIVE(0, qbinom, -1, 0, 2);
  BOTH_GIVE(0, qbinom, HUGE_N, -1, 2);
  BOTH_GIVE(3, qbinom, 6, 2, -1);
  BOTH_GIVE(1, double_factorial, -1);
  BOTH_GIVE(0, rational_binom, 1, 2, -1);
  BOTH_REFUSE(factorial, -1);
  BOTH_REFUSE(double_factorial, -2);
  BOTH_REFUSE(stripped_factorial, -1, 10);
  BOTH_REFUSE(stripped_factorial, 5, -10);
  GIVES(modcomb_binom_exact(-1, 1, &out), 0);
  GIVES(modcomb_binom_exact(HUGE_N, -1, &out), 0);
  FAILS(modcomb_row(-1, M, list, 8), DOMAIN, "");
  FAILS(modcomb_triangle(-1, M, list, 8), DOMAIN, "");
  FAILS(modcomb_engine_row(engine, -1, list, 8), DOMAIN, "");
  FAILS(modcomb_engine_triangle(engine, -1, list, 8), DOMAIN, "");
}

static void large_unsigned_operands_stay_positive(void) {
  BOTH_GIVE(78, binom, HUGE_N, 1);
  BOTH_GIVE(78, binom_extended, HUGE_N, 1);
  BOTH_GIVE(1, binom_extended, -1, HUGE_N - 1);
  BOTH_GIVE(78, rational_binom, HUGE_N, 1, 1);
  BOTH_GIVE(1, rational_binom, 78, HUGE_N, 1);
  BOTH_GIVE(UINT32_MAX % M, binom, UINT32_MAX, 1);
}

static void negative_parameters_of_batches(void) {
  const uint64_t ns[] = {6};
  const uint64_t ks[] = {2};
  const uint64_t ms[] = {M};
  GIVES(modcomb_engine_qbinom_batch(engine, ns, ks, -1, &out, 1), 3);
  GIVES(modcomb_qbinom_batch(ns, ks, -1, ms, &out, 1, NULL), 3);
  FAILS(modcomb_engine_stripped_factorial_batch(engine, ns, -2, &out, 1), DOMAIN, "base");
  FAILS(modcomb_stripped_factorial_batch(ns, -2, ms, &out, 1, NULL), DOMAIN, "base");
}

static void negative_operands_of_arithmetic(void) {
  modcomb_prime_power powers[MODCOMB_MAX_PRIME_POWERS];
  size_t count = 0;
  bool prime = true;
  GIVES(modcomb_pow_mod(-2, 3, M, &out), M - 8);
  GIVES(modcomb_pow_mod(2, -1, M, &out), 51);
  GIVES(modcomb_inverse_mod(-2, M, &out), 50);
  GIVES(modcomb_divide_mod(-6, 2, M, &out), M - 3);
  GIVES(modcomb_divide_mod(6, -2, M, &out), M - 3);
  /* 2^64 - 59 is prime. */
  CHECK(modcomb_is_prime(-59, &prime) == MODCOMB_OK && !prime);
  FAILS(modcomb_inverses(-1, M, list, 8), DOMAIN, "");
  FAILS(modcomb_factorize(-6, powers, MODCOMB_MAX_PRIME_POWERS, &count), DOMAIN, "");
  FAILS(modcomb_factorial_valuation(-1, 2, &out), DOMAIN, "");
  FAILS(modcomb_factorial_valuation(5, -59, &out), DOMAIN, "");
  FAILS(modcomb_binom_valuation(-1, 1, 2, &out), DOMAIN, "");
  FAILS(modcomb_binom_valuation(HUGE_N, -1, 2, &out), DOMAIN, "");
  FAILS(modcomb_binom_valuation(5, 1, -59, &out), DOMAIN, "");
  FAILS(modcomb_nonzero_count(-2, 2, &out), DOMAIN, "");
  FAILS(modcomb_nonzero_count(5, -59, &out), DOMAIN, "");
}

static void negative_moduli_are_refused(void) {
  modcomb_engine* refused = NULL;
  REFUSES_MODULUS(modcomb_binom(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_binom_extended(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_factorial(5, -7, &out));
  REFUSES_MODULUS(modcomb_stripped_factorial(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_double_factorial(5, -7, &out));
  REFUSES_MODULUS(modcomb_rational_binom(5, 2, 1, -7, &out));
  REFUSES_MODULUS(modcomb_perm(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_multinomial(NULL, 0, -7, &out));
  REFUSES_MODULUS(modcomb_catalan(5, -7, &out));
  REFUSES_MODULUS(modcomb_stirling1(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_stirling2(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_bell(5, -7, &out));
  REFUSES_MODULUS(modcomb_derangements(5, -7, &out));
  REFUSES_MODULUS(modcomb_multichoose(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_qbinom(5, 2, 3, -7, &out));
  REFUSES_MODULUS(modcomb_binom_sum(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_row(2, -7, list, 8));
  REFUSES_MODULUS(modcomb_triangle(2, -7, list, 8));
  REFUSES_MODULUS(modcomb_engine_new(-7, NULL, &refused));
  REFUSES_MODULUS(modcomb_pow_mod(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_inverse_mod(5, -7, &out));
  REFUSES_MODULUS(modcomb_divide_mod(5, 2, -7, &out));
  REFUSES_MODULUS(modcomb_inverses(2, -7, list, 8));
}

static void negative_lengths_are_refused(void) {
  const size_t minus_one = (size_t)-1;
  modcomb_prime_power powers[1];
  modcomb_congruence congruence = {0, 1};
  size_t count = 0;
  FAILS(modcomb_row(2, M, list, -1), ARGUMENT, "negative");
  FAILS(modcomb_triangle(2, M, list, -1), ARGUMENT, "negative");
  FAILS(modcomb_engine_row(engine, 2, list, -1), ARGUMENT, "negative");
  FAILS(modcomb_engine_triangle(engine, 2, list, -1), ARGUMENT, "negative");
  FAILS(modcomb_inverses(2, M, list, -1), ARGUMENT, "negative");
  FAILS(modcomb_factorize(2, powers, -1, &count), ARGUMENT, "negative");
  FAILS(modcomb_multinomial(list, minus_one, M, &out), ARGUMENT, "negative");
  FAILS(modcomb_engine_factorial_batch(engine, list, list, minus_one), ARGUMENT, "negative");
  FAILS(modcomb_catalan_batch(list, list, list, minus_one, NULL), ARGUMENT, "negative");
  FAILS(modcomb_crt(&congruence, minus_one, &congruence), ARGUMENT, "negative");
  WRITES(modcomb_row(2, M, list, SIZE_MAX), list, 1, 2, 1);
}

static void a_negative_bound_reserves_no_large_table(void) {
  modcomb_engine* fresh = NULL;
  SUCCEEDS(modcomb_engine_new(1000003, NULL, &fresh));
  SUCCEEDS(modcomb_engine_reserve(fresh, -1));
  CHECK(modcomb_engine_memory_used(fresh, &out) == MODCOMB_OK && out < 100000);
  SUCCEEDS(modcomb_engine_reserve(fresh, HUGE_N));
  CHECK(modcomb_engine_memory_used(fresh, &out) == MODCOMB_OK && out > 100000);
  modcomb_engine_free(fresh);
}

/* C forbids an inline function that is not static to call a static one. */
inline modcomb_status from_an_inline_function(uint64_t* result) { return modcomb_binom(10, 3, M, result); }
extern modcomb_status from_an_inline_function(uint64_t* result);

static void calls_still_behave_as_those_of_functions(void) {
  __extension__ const __int128 too_wide = (__int128)1 << 64;
  modcomb_status (*const pointer)(uint64_t, uint64_t, uint64_t, uint64_t*) = modcomb_binom;
  int n = 10;
  unsigned k = 3;
  long m = M;
  uint64_t* next = &out;
  GIVES(modcomb_binom(n++, k++, m++, next++), 19);
  CHECK(n == 11 && k == 4 && m == M + 1 && next == &out + 1);
  GIVES(modcomb_multinomial((const uint64_t[]){1, 2, 3}, 3, M, &out), 60);
  GIVES(modcomb_binom(20, 10, 1e5, &out), 84756);
  GIVES(from_an_inline_function(&out), 19);
  GIVES(pointer(HUGE_N, 1, M, &out), 78);
  GIVES((modcomb_binom_extended)(-1, 1, M, &out), M - 1);
  FAILS(modcomb_binom(too_wide, 1, M, &out), OVERFLOW, "64 bits");
  FAILS(modcomb_row(too_wide, M, list, 8), OVERFLOW, "64 bits");
}

int main(void) {
  SUCCEEDS(modcomb_engine_new(M, NULL, &engine));
  negative_operands_of_counting_functions();
  large_unsigned_operands_stay_positive();
  negative_parameters_of_batches();
  negative_operands_of_arithmetic();
  negative_moduli_are_refused();
  negative_lengths_are_refused();
  a_negative_bound_reserves_no_large_table();
  calls_still_behave_as_those_of_functions();
  modcomb_engine_free(engine);
  return failures != 0;
}
