#include "consumer.hpp"

int main() {
  Mint::set_mod(1009);  // the other translation unit must see this
  report();
}
