/* Counts the shortest paths across square grids, modulo 10^9 + 7. */
#include <inttypes.h>
#include <modcomb/modcomb.h>
#include <stdio.h>

enum { grids = 3 };

int main(void) {
  const uint64_t sides[grids] = {2, 20, 100000};
  uint64_t steps[grids];
  uint64_t paths[grids];
  for (int i = 0; i < grids; ++i) steps[i] = 2 * sides[i];

  modcomb_engine* engine = NULL;
  modcomb_status status = modcomb_engine_new(1000000007, NULL, &engine);
  if (status == MODCOMB_OK) status = modcomb_engine_binom_batch(engine, steps, sides, paths, grids);
  modcomb_engine_free(engine);
  if (status != MODCOMB_OK) {
    fprintf(stderr, "modcomb %s: %s\n", modcomb_version(), modcomb_last_error());
    return 1;
  }

  for (int i = 0; i < grids; ++i) printf("%" PRIu64 "\n", paths[i]);
  return 0;
}
