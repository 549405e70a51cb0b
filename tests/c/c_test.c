/* Every function of the C interface, from C, against exact values. */
#include <modcomb/modcomb.h>
#include <pthread.h>
#include <string.h>

#include "check.h"

#define P 1000000007

static const uint64_t parts[] = {1, 4, 4, 2};

static void one_shot_functions_give_exact_values(void) {
  uint64_t list[6];
  GIVES(modcomb_binom(60, 30, P, &out), 118264581564861424 % P);
  GIVES(modcomb_binom(UINT64_MAX, 1, UINT64_MAX - 1, &out), 1);
  GIVES(modcomb_binom(3, 5, P, &out), 0);
  GIVES(modcomb_binom_extended(-5, 3, P, &out), P - 35);
  GIVES(modcomb_factorial(20, P, &out), 2432902008176640000 % P);
  GIVES(modcomb_perm(10, 3, 100, &out), 20);
  GIVES(modcomb_multinomial(parts, 4, 1000, &out), 650);
  GIVES(modcomb_multinomial(NULL, 0, P, &out), 1);
  GIVES(modcomb_catalan(10, 1000, &out), 796);
  GIVES(modcomb_stirling1(10, 3, 1000, &out), 700);
  GIVES(modcomb_stirling2(10, 3, 1000, &out), 330);
  GIVES(modcomb_bell(10, 1000, &out), 975);
  GIVES(modcomb_derangements(10, 1000, &out), 961);
  GIVES(modcomb_multichoose(10, 3, 100, &out), 20);
  GIVES(modcomb_multichoose(5, 3, P, &out), 35);
  GIVES(modcomb_stripped_factorial(10, 10, 1000, &out), 288);
  GIVES(modcomb_double_factorial(9, 1000, &out), 945);
  GIVES(modcomb_rational_binom(-1, 2, 2, 101, &out), 13);
  GIVES(modcomb_qbinom(4, 2, 3, 101, &out), 130 % 101);
  GIVES(modcomb_binom_sum(10, 3, 100, &out), 76);
  GIVES(modcomb_binom_exact(67, 33, &out), 14226520737620288370u);
  WRITES(modcomb_row(5, 7, list, 6), list, 1, 5, 3, 3, 5, 1);
  WRITES(modcomb_triangle(3, 7, list, 6), list, 1, 1, 1, 1, 2, 1);
  SUCCEEDS(modcomb_triangle(0, 7, NULL, 0));
}

static void an_engine_gives_exact_values(const modcomb_engine* engine) {
  uint64_t list[6];
  GIVES(modcomb_engine_modulus(engine, &out), P);
  GIVES(modcomb_engine_binom(engine, 60, 30, &out), 118264581564861424 % P);
  GIVES(modcomb_engine_binom_extended(engine, -5, 3, &out), P - 35);
  GIVES(modcomb_engine_factorial(engine, 20, &out), 2432902008176640000 % P);
  GIVES(modcomb_engine_perm(engine, 10, 3, &out), 720);
  GIVES(modcomb_engine_multinomial(engine, parts, 4, &out), 34650);
  GIVES(modcomb_engine_catalan(engine, 10, &out), 16796);
  GIVES(modcomb_engine_stirling1(engine, 10, 3, &out), 1172700);
  GIVES(modcomb_engine_stirling2(engine, 10, 3, &out), 9330);
  GIVES(modcomb_engine_bell(engine, 10, &out), 115975);
  GIVES(modcomb_engine_derangements(engine, 10, &out), 1334961);
  GIVES(modcomb_engine_multichoose(engine, 10, 3, &out), 220);
  GIVES(modcomb_engine_stripped_factorial(engine, 6, 12, &out), 5);
  GIVES(modcomb_engine_double_factorial(engine, 6, &out), 48);
  GIVES(modcomb_engine_rational_binom(engine, -6, 2, 2, &out), 6);
  GIVES(modcomb_engine_qbinom(engine, 4, 2, 3, &out), 130);
  GIVES(modcomb_engine_binom_sum(engine, 10, 3, &out), 176);
  WRITES(modcomb_engine_row(engine, 5, list, 6), list, 1, 5, 10, 10, 5, 1);
  WRITES(modcomb_engine_triangle(engine, 3, list, 6), list, 1, 1, 1, 1, 2, 1);
  SUCCEEDS(modcomb_engine_reserve(engine, 100000));
  SUCCEEDS(modcomb_engine_memory_used(engine, &out));
  CHECK(out >= 400000 && out < 4000000);
}

static void each_query_may_have_a_modulus(void) {
  const uint64_t ns[] = {4, 5, 10};
  const uint64_t ks[] = {2, 1, 3};
  const uint64_t ms[] = {5, 1000, 11};
  uint64_t list[3];
  WRITES(modcomb_binom_batch(ns, ks, ms, list, 3, NULL), list, 1, 5, 10);
  WRITES(modcomb_factorial_batch(ns, ms, list, 3, NULL), list, 4, 120, 10);
  WRITES(modcomb_stripped_factorial_batch(ns, 10, ms, list, 3, NULL), list, 4, 12, 36288 % 11);
  WRITES(modcomb_double_factorial_batch(ns, ms, list, 3, NULL), list, 3, 15, 3840 % 11);
  WRITES(modcomb_perm_batch(ns, ks, ms, list, 3, NULL), list, 2, 5, 720 % 11);
  WRITES(modcomb_catalan_batch(ns, ms, list, 3, NULL), list, 4, 42, 16796 % 11);
  WRITES(modcomb_stirling1_batch(ns, ks, ms, list, 3, NULL), list, 11 % 5, 24, 1172700 % 11);
  WRITES(modcomb_stirling2_batch(ns, ks, ms, list, 3, NULL), list, 7 % 5, 1, 9330 % 11);
  WRITES(modcomb_bell_batch(ns, ms, list, 3, NULL), list, 15 % 5, 52, 115975 % 11);
  WRITES(modcomb_derangements_batch(ns, ms, list, 3, NULL), list, 9 % 5, 44, 1334961 % 11);
  WRITES(modcomb_multichoose_batch(ns, ks, ms, list, 3, NULL), list, 0, 5, 220 % 11);
  WRITES(modcomb_qbinom_batch(ns, ks, 2, ms, list, 3, NULL), list, 0, 31, 6347715 % 11);
  WRITES(modcomb_binom_sum_batch(ns, ks, ms, list, 3, NULL), list, 1, 6, 176 % 11);
  FAILS(modcomb_binom_batch(ns, ks, NULL, list, 3, NULL), ARGUMENT, "ms");
}

static void batches_give_exact_values(const modcomb_engine* engine) {
  uint64_t ns[] = {4, 5, 2};
  const uint64_t ks[] = {2, 1, 3};
  uint64_t list[3];
  WRITES(modcomb_engine_binom_batch(engine, ns, ks, list, 3), list, 6, 5, 0);
  WRITES(modcomb_engine_stripped_factorial_batch(engine, ns, 2, list, 3), list, 3, 15, 1);
  WRITES(modcomb_engine_double_factorial_batch(engine, ns, list, 3), list, 8, 15, 2);
  WRITES(modcomb_engine_factorial_batch(engine, ns, list, 3), list, 24, 120, 2);
  WRITES(modcomb_engine_perm_batch(engine, ns, ks, list, 3), list, 12, 5, 0);
  WRITES(modcomb_engine_catalan_batch(engine, ns, list, 3), list, 14, 42, 2);
  WRITES(modcomb_engine_stirling1_batch(engine, ns, ks, list, 3), list, 11, 24, 0);
  WRITES(modcomb_engine_stirling2_batch(engine, ns, ks, list, 3), list, 7, 1, 0);
  WRITES(modcomb_engine_bell_batch(engine, ns, list, 3), list, 15, 52, 2);
  WRITES(modcomb_engine_derangements_batch(engine, ns, list, 3), list, 9, 44, 1);
  WRITES(modcomb_engine_multichoose_batch(engine, ns, ks, list, 3), list, 10, 5, 4);
  WRITES(modcomb_engine_qbinom_batch(engine, ns, ks, 3, list, 3), list, 130, 121, 0);
  WRITES(modcomb_engine_binom_sum_batch(engine, ns, ks, list, 3), list, 11, 6, 4);
  WRITES(modcomb_engine_binom_batch(engine, ns, ks, ns, 3), ns, 6, 5, 0);
  SUCCEEDS(modcomb_engine_binom_batch(engine, NULL, NULL, NULL, 0));
  FAILS(modcomb_engine_binom_batch(engine, ns, ks, ns + 1, 2), DOMAIN, "overlap");
}

static void a_kept_triangle_serves_only_binomials(void) {
  enum { count = 10000 };
  static uint64_t ns[count];
  static uint64_t ks[count];
  static uint64_t list[count];
  modcomb_engine* engine = NULL;
  for (int i = 0; i < count; ++i) {
    ns[i] = 5;
    ks[i] = 2;
  }
  SUCCEEDS(modcomb_engine_new(1001, NULL, &engine));
  WRITES(modcomb_engine_binom_batch(engine, ns, ks, list, count), list, 10, 10);
  WRITES(modcomb_engine_factorial_batch(engine, ns, list, count), list, 120, 120);
  WRITES(modcomb_engine_perm_batch(engine, ns, ks, list, count), list, 20, 20);
  modcomb_engine_free(engine);
}

static void arithmetic_gives_exact_values(void) {
  const modcomb_congruence congruences[] = {{3, 4}, {5, 6}};
  modcomb_congruence all = {0, 0};
  modcomb_prime_power factors[MODCOMB_MAX_PRIME_POWERS];
  uint64_t list[4];
  size_t count = 0;
  bool prime = false;
  GIVES(modcomb_pow_mod(2, 10, 1000, &out), 24);
  GIVES(modcomb_inverse_mod(3, 10, &out), 7);
  GIVES(modcomb_divide_mod(4, 3, 10, &out), 8);
  GIVES(modcomb_factorial_valuation(100, 5, &out), 24);
  GIVES(modcomb_binom_valuation(8, 3, 2, &out), 3);
  GIVES(modcomb_nonzero_count(10, 3, &out), 4);
  WRITES(modcomb_inverses(3, 7, list, 4), list, 0, 1, 4, 5);
  CHECK(modcomb_is_prime(P, &prime) == MODCOMB_OK && prime);
  CHECK(modcomb_is_prime(561, &prime) == MODCOMB_OK && !prime);
  SUCCEEDS(modcomb_crt(congruences, 2, &all));
  CHECK(all.residue == 11 && all.modulus == 12);
  SUCCEEDS(modcomb_factorize(8 * 614889782588491410, factors, MODCOMB_MAX_PRIME_POWERS, &count));
  CHECK(count == 15 && factors[0].prime == 2 && factors[0].exponent == 4 && factors[14].prime == 47);
  FAILS(modcomb_factorize(105, factors, 2, &count), ARGUMENT, "length is 3");
  CHECK(count == 15 && factors[0].prime == 2);
}

static void errors_name_their_cause_and_write_nothing(const modcomb_engine* engine) {
  modcomb_engine* none = NULL;
  FAILS(modcomb_binom(5, 2, 0, &out), DOMAIN, "modulus");
  FAILS(modcomb_engine_new(0, NULL, &none), DOMAIN, "modulus");
  CHECK(none == NULL);
  FAILS(modcomb_inverse_mod(26, 39, &out), DOMAIN, "13");
  FAILS(modcomb_binom_exact(68, 34, &out), OVERFLOW, "64 bits");
  FAILS(modcomb_row(1, P, &out, 1), ARGUMENT, "length is 2");
  FAILS(modcomb_row(UINT64_MAX, P, &out, 1), ARGUMENT, "2^64");
  FAILS(modcomb_triangle(UINT64_MAX, P, &out, 1), ARGUMENT, "2^64");
  FAILS(modcomb_inverses(UINT64_MAX, P, &out, 1), ARGUMENT, "2^64");
  FAILS(modcomb_inverses(P - 1, P, &out, SIZE_MAX / sizeof out), SIZE, "4 GiB");

  FAILS(modcomb_binom(5, 2, P, NULL), ARGUMENT, "out is a null");
  FAILS(modcomb_row(5, P, NULL, 6), ARGUMENT, "out is a null");
  FAILS(modcomb_multinomial(NULL, 2, P, &out), ARGUMENT, "ks is a null");
  FAILS(modcomb_factorize(1, NULL, 0, NULL), ARGUMENT, "count is a null");
  FAILS(modcomb_engine_new(P, NULL, NULL), ARGUMENT, "out is a null");
  FAILS(modcomb_engine_binom(NULL, 5, 2, &out), ARGUMENT, "engine is a null");
  FAILS(modcomb_engine_binom_batch(engine, parts, NULL, &out, 1), ARGUMENT, "ks is a null");
  FAILS(modcomb_options_set_threads(NULL, 1), ARGUMENT, "options is a null");
  modcomb_engine_free(NULL);
  modcomb_options_free(NULL);
}

/* C(n, n / 2) mod m, by a new engine. */
static modcomb_status central_binom(const modcomb_options* options, uint64_t n, uint64_t m) {
  modcomb_engine* engine = NULL;
  modcomb_status status = modcomb_engine_new(m, options, &engine);
  if (status == MODCOMB_OK) status = modcomb_engine_binom(engine, n, n / 2, &out);
  modcomb_engine_free(engine);
  return status;
}

static bool cancel(double fraction, double seconds, void* calls) {
  CHECK(fraction >= 0 && fraction <= 1 && seconds > 0);
  ++*(int*)calls;
  return false;
}

static void options_reach_the_engine(void) {
  const uint64_t mersenne = (UINT64_C(1) << 61) - 1;
  modcomb_options* options = NULL;
  int calls = 0;
  SUCCEEDS(modcomb_options_new(&options));
  FAILS(modcomb_options_set_method(options, "guess"), DOMAIN, "lucas");
  FAILS(modcomb_options_set_method(options, NULL), ARGUMENT, "name is a null");

  SUCCEEDS(modcomb_options_set_method(options, "direct"));
  SUCCEEDS(modcomb_options_set_threads(options, 2));
  SUCCEEDS(modcomb_options_set_progress(options, cancel, &calls));
  FAILS(central_binom(options, 20000000000, mersenne), CANCELLED, "cancel");
  CHECK(calls == 1);
  SUCCEEDS(modcomb_options_set_progress(options, NULL, NULL));
  SUCCEEDS(modcomb_options_set_max_seconds(options, 0.01));
  FAILS(central_binom(options, 20000000000, mersenne), TIME, "max_seconds");

  SUCCEEDS(modcomb_options_set_max_seconds(options, 600));
  SUCCEEDS(modcomb_options_set_method(options, "pascal"));
  SUCCEEDS(modcomb_options_set_max_memory(options, 100000));
  FAILS(central_binom(options, 2000, P), MEMORY, "max_memory");
  GIVES(central_binom(options, 20, P), 184756);
  modcomb_options_free(options);
}

static void expected_queries_bring_a_table_at_once(void) {
  modcomb_options* options = NULL;
  modcomb_engine* engine = NULL;
  SUCCEEDS(modcomb_options_new(&options));
  SUCCEEDS(modcomb_options_set_expected_queries(options, 1000000));
  SUCCEEDS(modcomb_engine_new(P, options, &engine));
  modcomb_options_free(options);
  GIVES(modcomb_engine_binom(engine, 100000, 99000, &out), 680835847);
  SUCCEEDS(modcomb_engine_memory_used(engine, &out));
  CHECK(out >= 400000);
  modcomb_engine_free(engine);
}

static void* fail_elsewhere(void* unused) {
  CHECK(strcmp(modcomb_last_error(), "") == 0);
  FAILS(modcomb_binom_exact(68, 34, &out), OVERFLOW, "64 bits");
  return unused;
}

static void each_thread_has_its_own_error(void) {
  pthread_t thread;
  FAILS(modcomb_binom(5, 2, 0, &out), DOMAIN, "modulus");
  CHECK(pthread_create(&thread, NULL, fail_elsewhere, NULL) == 0 && pthread_join(thread, NULL) == 0);
  CHECK(strstr(modcomb_last_error(), "modulus") != NULL);
}

int main(void) {
  modcomb_engine* engine = NULL;
  SUCCEEDS(modcomb_engine_new(P, NULL, &engine));
  one_shot_functions_give_exact_values();
  each_query_may_have_a_modulus();
  an_engine_gives_exact_values(engine);
  batches_give_exact_values(engine);
  a_kept_triangle_serves_only_binomials();
  arithmetic_gives_exact_values();
  errors_name_their_cause_and_write_nothing(engine);
  options_reach_the_engine();
  expected_queries_bring_a_table_at_once();
  each_thread_has_its_own_error();
  modcomb_engine_free(engine);
  return failures != 0;
}
