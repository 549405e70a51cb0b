/* Checks for the C tests. A call writes its result to `out`. */
#pragma once

#include <modcomb/modcomb.h>
#include <stdio.h>
#include <string.h>

#define UNTOUCHED 0xDEADBEEF

static int failures;
static uint64_t out;

static void check(bool holds, const char* text, int line) {
  if (holds) return;
  fprintf(stderr, "line %d: %s\n  last error: %s\n", line, text, modcomb_last_error());
  ++failures;
}

static bool failed_with(modcomb_status status, modcomb_status expected, const char* cause) {
  return status == expected && out == UNTOUCHED && strstr(modcomb_last_error(), cause) != NULL;
}

#define CHECK(condition) check(condition, #condition, __LINE__)
#define SUCCEEDS(call) check((call) == MODCOMB_OK, #call, __LINE__)
#define GIVES(call, value) check((out = UNTOUCHED, call) == MODCOMB_OK && out == (value), #call, __LINE__)
#define FAILS(call, status, cause) \
  check(failed_with((out = UNTOUCHED, call), MODCOMB_ERROR_##status, cause), #call, __LINE__)
#define WRITES(call, array, ...)                                                                                  \
  check((call) == MODCOMB_OK && memcmp(array, (uint64_t[]){__VA_ARGS__}, sizeof((uint64_t[]){__VA_ARGS__})) == 0, \
        #call, __LINE__)
