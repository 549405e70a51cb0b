#include <modcomb/modcomb.h>

int main(void) {
  uint64_t value = 0;
  return modcomb_binom(20, 10, 1000, &value) == MODCOMB_OK && value == 756 ? 0 : 1;
}
